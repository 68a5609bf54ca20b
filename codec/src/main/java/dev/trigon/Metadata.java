package dev.trigon;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a picture carries besides its samples. Immutable: arrays are copied in and out.
 *
 * <p>The codec stores these blocks as they are. Samples are always stored upright, so whoever turns
 * a picture by its Exif orientation also resets that tag.
 */
public final class Metadata {
  /** No metadata at all. */
  public static final Metadata NONE =
      new Metadata(null, null, null, null, null, List.of(), null, false);

  /** The most texts that a picture can carry. */
  public static final int MAX_TEXTS = 1 << 16;

  /**
   * A text with a keyword, as in PNG's text chunks.
   *
   * @param keyword what the text is, such as "Title" or "Copyright"; a JPEG comment has "Comment"
   * @param language a language tag such as "de-CH", or empty if it is not known
   * @param translatedKeyword the keyword in that language, or empty
   * @param text the text itself
   */
  public record Text(String keyword, String language, String translatedKeyword, String text) {
    /** Checks that no part is null. */
    public Text {
      Objects.requireNonNull(keyword, "keyword");
      Objects.requireNonNull(language, "language");
      Objects.requireNonNull(translatedKeyword, "translatedKeyword");
      Objects.requireNonNull(text, "text");
    }

    /** Creates a text in no stated language. */
    public Text(String keyword, String text) {
      this(keyword, "", "", text);
    }
  }

  /**
   * A colour space in the coding-independent code points of ITU-T H.273, as in PNG's cICP chunk.
   *
   * @param primaries 0 to 255; 1 is BT.709 and sRGB, 9 is BT.2020, and 12 is Display P3
   * @param transfer 0 to 255; 8 is linear, 13 is sRGB, 16 is PQ, and 18 is HLG
   * @param matrix 0 to 255; 0 is RGB
   * @param fullRange whether black and white are the smallest and the largest sample
   */
  public record Cicp(int primaries, int transfer, int matrix, boolean fullRange) {
    /** Checks that each code point fits a byte. */
    public Cicp {
      Ranges.check("primaries", primaries, 0, 255);
      Ranges.check("transfer", transfer, 0, 255);
      Ranges.check("matrix", matrix, 0, 255);
    }
  }

  /** A change of metadata, for {@link TrigonFile#copy}. */
  @FunctionalInterface
  public interface Edit {
    /** Returns the new metadata of a page, counted from 0. */
    Metadata apply(int page, Metadata old) throws IOException;
  }

  private final byte @Nullable [] iccProfile;
  private final byte @Nullable [] exif;
  private final byte @Nullable [] xmp;
  private final @Nullable Density density;
  private final byte @Nullable [] iptc;
  private final List<Text> texts;
  private final @Nullable Cicp cicp;
  private final boolean oneBit;

  private Metadata(
      byte @Nullable [] iccProfile,
      byte @Nullable [] exif,
      byte @Nullable [] xmp,
      @Nullable Density density,
      byte @Nullable [] iptc,
      List<Text> texts,
      @Nullable Cicp cicp,
      boolean oneBit) {
    this.iccProfile = iccProfile;
    this.exif = exif;
    this.xmp = xmp;
    this.density = density;
    this.iptc = iptc;
    this.texts = texts;
    this.cicp = cicp;
    this.oneBit = oneBit;
  }

  /** Returns the ICC profile that gives the samples their meaning; without one they are sRGB. */
  public Optional<byte[]> iccProfile() {
    return Optional.ofNullable(copy(iccProfile));
  }

  /** Returns a copy with this ICC profile, or with none for null. */
  public Metadata withIccProfile(byte @Nullable [] iccProfile) {
    return new Metadata(copy(iccProfile), exif, xmp, density, iptc, texts, cicp, oneBit);
  }

  /** Returns the Exif block, starting at its TIFF header. */
  public Optional<byte[]> exif() {
    return Optional.ofNullable(copy(exif));
  }

  /** Returns a copy with this Exif block, or with none for null. */
  public Metadata withExif(byte @Nullable [] exif) {
    return new Metadata(iccProfile, copy(exif), xmp, density, iptc, texts, cicp, oneBit);
  }

  /** Returns the XMP packet, in UTF-8. */
  public Optional<byte[]> xmp() {
    return Optional.ofNullable(copy(xmp));
  }

  /** Returns a copy with this XMP packet, or with none for null. */
  public Metadata withXmp(byte @Nullable [] xmp) {
    return new Metadata(iccProfile, exif, copy(xmp), density, iptc, texts, cicp, oneBit);
  }

  /** Returns the pixel density. */
  public Optional<Density> density() {
    return Optional.ofNullable(density);
  }

  /** Returns a copy with this density, or with none for null. */
  public Metadata withDensity(@Nullable Density density) {
    return new Metadata(iccProfile, exif, xmp, density, iptc, texts, cicp, oneBit);
  }

  /** Returns the IPTC-IIM records, without the Photoshop resource that a JPEG wraps them in. */
  public Optional<byte[]> iptc() {
    return Optional.ofNullable(copy(iptc));
  }

  /** Returns a copy with these IPTC-IIM records, or with none for null. */
  public Metadata withIptc(byte @Nullable [] iptc) {
    return new Metadata(iccProfile, exif, xmp, density, copy(iptc), texts, cicp, oneBit);
  }

  /** Returns the texts in their order, as an unmodifiable list. */
  public List<Text> texts() {
    return texts;
  }

  /** Returns a copy with these texts, at most {@link #MAX_TEXTS}. Keywords may repeat. */
  public Metadata withTexts(List<Text> texts) {
    Ranges.check("the number of texts", texts.size(), 0, MAX_TEXTS);
    return new Metadata(
        iccProfile, exif, xmp, density, iptc, List.of(texts.toArray(new Text[0])), cicp, oneBit);
  }

  /** Returns the colour space as code points. It takes precedence over an ICC profile. */
  public Optional<Cicp> cicp() {
    return Optional.ofNullable(cicp);
  }

  /** Returns a copy with these code points, or with none for null. */
  public Metadata withCicp(@Nullable Cicp cicp) {
    return new Metadata(iccProfile, exif, xmp, density, iptc, texts, cicp, oneBit);
  }

  /**
   * Returns whether the source had one bit a pixel. Formats that have that depth are then written
   * in it, as long as the samples still allow that.
   */
  public boolean oneBit() {
    return oneBit;
  }

  /** Returns a copy that says whether the source had one bit a pixel. */
  public Metadata withOneBit(boolean oneBit) {
    return new Metadata(iccProfile, exif, xmp, density, iptc, texts, cicp, oneBit);
  }

  private static byte @Nullable [] copy(byte @Nullable [] block) {
    return block == null ? null : block.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metadata that
        && Arrays.equals(iccProfile, that.iccProfile)
        && Arrays.equals(exif, that.exif)
        && Arrays.equals(xmp, that.xmp)
        && Objects.equals(density, that.density)
        && Arrays.equals(iptc, that.iptc)
        && texts.equals(that.texts)
        && Objects.equals(cicp, that.cicp)
        && oneBit == that.oneBit;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        Arrays.hashCode(iccProfile),
        Arrays.hashCode(exif),
        Arrays.hashCode(xmp),
        density,
        Arrays.hashCode(iptc),
        texts,
        cicp,
        oneBit);
  }
}
