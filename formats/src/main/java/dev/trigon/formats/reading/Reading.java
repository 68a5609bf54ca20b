package dev.trigon.formats.reading;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.io.OverLimitException;
import dev.trigon.formats.io.OverLimitException.Quantity;
import dev.trigon.formats.io.Utf8;
import dev.trigon.formats.metadata.Attachments;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.ExifColour;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.metadata.Inches;
import dev.trigon.formats.metadata.Iptc;
import dev.trigon.formats.metadata.Orientation;
import dev.trigon.formats.metadata.Texts;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.PictureStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The limits on reading one file, and the metadata and notices that it yields on the way. */
public final class Reading {
  private static final String OBLONG_PIXELS =
      "the pixels are not square, and their aspect ratio of ";

  private static final int MAX_NOTICES = 32;

  public byte @Nullable [] profile;
  public byte @Nullable [] exif;
  public byte @Nullable [] xmp;
  public byte @Nullable [] iptc;
  public @Nullable Density density;
  public Metadata.@Nullable Cicp cicp;

  /** Whether the file says that it is sRGB, which overrides what Exif implies. */
  public boolean srgb;

  /** Whether the file has one bit a pixel. */
  public boolean oneBit;

  /** Where a reader that streams puts its rows. */
  public final PictureStore store;

  private final DecodeOptions limits;
  private final Consumer<Notice> notices;
  private final Map<Kind, Set<String>> noticed = new EnumMap<>(Kind.class);
  private final List<Metadata.Text> texts = new ArrayList<>();
  private long metadataBytes;
  private double pixelAspect = 1;

  public Reading(DecodeOptions limits, Consumer<Notice> notices, PictureStore store) {
    this.store = store;
    this.limits = limits;
    this.notices = notices;
  }

  /** Refuses a size that is impossible or over the limit. Comes before any large allocation. */
  public void checkSize(long width, long height) throws IOException {
    if (width < 1 || height < 1 || Math.max(width, height) > Integer.MAX_VALUE) {
      throw new DamagedException("a picture cannot be " + width + "x" + height);
    }
    if (width * height > limits.maxPixels()) {
      throw new OverLimitException(
          Quantity.PIXELS,
          width + "x" + height + " pixels is over the limit of " + limits.maxPixels() + " pixels");
    }
  }

  public Picture allocate(int width, int height, PixelFormat format) throws IOException {
    checkSize(width, height);
    return PictureSamples.allocate(width, height, format);
  }

  /** Counts bytes of metadata against the limit, before they are held. */
  public void countMetadata(long bytes) throws IOException {
    metadataBytes += bytes;
    if (metadataBytes > limits.maxMetadataBytes()) {
      throw new OverLimitException(
          Quantity.METADATA_BYTES,
          "the metadata is over the limit of " + limits.maxMetadataBytes() + " bytes");
    }
  }

  public byte[] metadataBlock(FileBytes input, long position, long length) throws IOException {
    input.require(position, length);
    countMetadata(length);
    return input.bytes(position, length);
  }

  /** Sets the density, unless a value is zero or otherwise says nothing. */
  public void setDensity(double horizontal, double vertical) {
    Density found = Inches.density(horizontal, vertical);
    if (found != null) {
      density = found;
    }
  }

  public void setDensityPerMetre(long horizontal, long vertical) {
    setDensity(Inches.fromPerMetre(horizontal), Inches.fromPerMetre(vertical));
  }

  /** Takes a pixel's width over its height, unless that is square or says nothing. */
  public void setPixelAspect(double ratio) {
    if (ratio > 0 && Double.isFinite(ratio) && ratio != 1) {
      pixelAspect = ratio;
    }
  }

  /** Returns whether a notice is of metadata that only describes, and leaves the look alone. */
  public static boolean isAboutDescription(Notice notice) {
    return notice.kind() == Kind.METADATA && !notice.message().startsWith(OBLONG_PIXELS);
  }

  /** Only a density can keep the shape of the pixels. */
  private void noticePixelAspect() {
    double kept = density == null ? 1 : density.vertical() / density.horizontal();
    if (pixelAspect != 1 && Math.abs(kept / pixelAspect - 1) > Inches.TOLERANCE) {
      notice(
          Kind.METADATA,
          OBLONG_PIXELS + Inches.inWords(pixelAspect) + ":1 is not kept without a density");
    }
  }

  public void addText(Metadata.Text text) {
    if (texts.size() < Metadata.MAX_TEXTS) {
      texts.add(text);
    } else {
      notice(Kind.METADATA, "texts after the first " + Metadata.MAX_TEXTS + " are left out");
    }
  }

  /** Adds a comment of no stated charset, without the zeros that C programs end it with. */
  public void addComment(byte[] bytes) {
    int length = bytes.length;
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    if (length > 0) {
      addText(new Metadata.Text(Texts.COMMENT, Utf8.decodeOrLatin1(Arrays.copyOf(bytes, length))));
    }
  }

  /** Takes the IPTC records among Photoshop's resources, unless the file has given some. */
  public void addResources(byte[] resources) {
    byte[] records = Iptc.fromResources(resources, this::notice);
    // ImageMagick cuts a TIFF's own IPTC field short, and has all of it among the resources.
    if (iptc == null || (records != null && Arrays.mismatch(iptc, records) == iptc.length)) {
      iptc = records;
    }
  }

  /**
   * Passes each notice on once, and only so many of a kind, since a file may repeat a fault without
   * end.
   */
  public void notice(Notice notice) {
    Set<String> given = noticed.computeIfAbsent(notice.kind(), kind -> new HashSet<>());
    if (given.size() < MAX_NOTICES && given.add(notice.message())) {
      notices.accept(notice);
    }
  }

  public void notice(Kind kind, String message) {
    notice(new Notice(kind, message));
  }

  public void noticeExtraChannels(int count) {
    notice(
        Kind.CHANNEL,
        count == 1 ? "an extra channel is left out" : count + " extra channels are left out");
  }

  public void noticeNoEnd() {
    notice(Kind.IRREGULAR_SOURCE, "the file has no proper end, but all its pixels are there");
  }

  /** Says that bytes follow the end of the picture, if there are any. */
  public void noticeTrailer(long bytes) {
    if (bytes > 0) {
      notice(
          Kind.EXTRA_DATA,
          (bytes == 1 ? "1 byte" : bytes + " bytes")
              + " after the end of the picture "
              + (bytes == 1 ? "is" : "are")
              + " left out");
    }
  }

  public static Notice firstOfSeveral() {
    return new Notice(Kind.FRAMES, "the file holds several pictures; only the first is used");
  }

  public void noticeFirstOfSeveral() {
    notice(firstOfSeveral());
  }

  /** Returns a picture from a palette, in colour if it came out grey and has an RGB profile. */
  public Picture suitProfile(Picture fromPalette) throws IOException {
    boolean rgb = profile != null && IccProfiles.describes(profile, IccProfiles.RGB);
    return rgb ? PictureSamples.toColour(fromPalette) : fromPalette;
  }

  /** Returns the stored picture turned upright, with the metadata that was found. */
  public BandSource finish(BandSource stored) throws IOException {
    Metadata metadata = describeUpright(stored.width(), stored.height(), stored.format());
    return BandSources.withMetadata(Orientation.upright(stored, orientation(), store), metadata);
  }

  /** Returns Exif's number for how the picture is stored. */
  public int orientation() throws IOException {
    return exif == null ? 1 : new Exif(exif).orientation();
  }

  /** Returns the metadata that was found, as it suits a stored picture once that is upright. */
  public Metadata describeUpright(int width, int height, PixelFormat format) throws IOException {
    if (profile != null && !IccProfiles.fits(profile, format)) {
      notice(IccProfiles.LEFT_OUT);
      profile = null;
    }
    Exif block = exif == null ? null : new Exif(exif);
    if (block != null && density == null) {
      density = block.density();
      setPixelAspect(block.pixelAspect());
    }
    noticePixelAspect();
    Metadata metadata =
        Metadata.NONE
            .withIccProfile(profile)
            .withCicp(cicp)
            .withDensity(density)
            .withExif(block == null ? null : block.bytes())
            .withXmp(xmp == null ? null : Attachments.unlink(xmp, this::notice))
            .withIptc(iptc)
            .withTexts(texts)
            .withOneBit(oneBit);
    if (block == null) {
      return metadata;
    }
    Metadata described = srgb ? metadata : ExifColour.withImpliedProfile(metadata, format);
    return Orientation.upright(described, block, width, height);
  }
}
