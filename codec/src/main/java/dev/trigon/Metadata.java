package dev.trigon;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a picture carries besides its samples. Immutable: arrays are copied in and out.
 *
 * <p>The codec stores these blocks and does not interpret them. Samples are always stored upright,
 * so whoever turns a picture by its Exif orientation also resets that tag.
 */
public final class Metadata {
  /** No metadata at all. */
  public static final Metadata NONE = new Metadata(null, null, null, null);

  private final byte @Nullable [] iccProfile;
  private final byte @Nullable [] exif;
  private final byte @Nullable [] xmp;
  private final @Nullable Density density;

  private Metadata(
      byte @Nullable [] iccProfile,
      byte @Nullable [] exif,
      byte @Nullable [] xmp,
      @Nullable Density density) {
    this.iccProfile = iccProfile;
    this.exif = exif;
    this.xmp = xmp;
    this.density = density;
  }

  /** Returns the ICC profile that gives the samples their meaning; without one they are sRGB. */
  public Optional<byte[]> iccProfile() {
    return Optional.ofNullable(copy(iccProfile));
  }

  /** Returns a copy with this ICC profile, or with none for null. */
  public Metadata withIccProfile(byte @Nullable [] iccProfile) {
    return new Metadata(copy(iccProfile), exif, xmp, density);
  }

  /** Returns the Exif block, starting at its TIFF header. */
  public Optional<byte[]> exif() {
    return Optional.ofNullable(copy(exif));
  }

  /** Returns a copy with this Exif block, or with none for null. */
  public Metadata withExif(byte @Nullable [] exif) {
    return new Metadata(iccProfile, copy(exif), xmp, density);
  }

  /** Returns the XMP packet, in UTF-8. */
  public Optional<byte[]> xmp() {
    return Optional.ofNullable(copy(xmp));
  }

  /** Returns a copy with this XMP packet, or with none for null. */
  public Metadata withXmp(byte @Nullable [] xmp) {
    return new Metadata(iccProfile, exif, copy(xmp), density);
  }

  /** Returns the pixel density. */
  public Optional<Density> density() {
    return Optional.ofNullable(density);
  }

  /** Returns a copy with this density, or with none for null. */
  public Metadata withDensity(@Nullable Density density) {
    return new Metadata(iccProfile, exif, xmp, density);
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
        && Objects.equals(density, that.density);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        Arrays.hashCode(iccProfile), Arrays.hashCode(exif), Arrays.hashCode(xmp), density);
  }
}
