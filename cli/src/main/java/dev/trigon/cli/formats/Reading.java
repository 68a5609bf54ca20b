package dev.trigon.cli.formats;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The limits on reading one file, and the metadata and notices that it yields on the way. */
final class Reading {
  byte @Nullable [] profile;
  byte @Nullable [] exif;
  byte @Nullable [] xmp;
  @Nullable Density density;

  private final DecodeOptions limits;
  private final Consumer<String> notices;
  private long metadataBytes;

  Reading(DecodeOptions limits, Consumer<String> notices) {
    this.limits = limits;
    this.notices = notices;
  }

  /** Refuses a size that is impossible or over the limit. Comes before any large allocation. */
  void checkSize(long width, long height) throws IOException {
    if (width < 1 || height < 1 || Math.max(width, height) > Integer.MAX_VALUE) {
      throw new DamagedException("a picture cannot be " + width + "x" + height);
    }
    if (width * height > limits.maxPixels()) {
      throw new IOException(
          width + "x" + height + " pixels is over the limit of " + limits.maxPixels() + " pixels");
    }
  }

  Picture allocate(int width, int height, PixelFormat format) throws IOException {
    checkSize(width, height);
    return Samples.allocate(width, height, format);
  }

  /** Counts bytes of metadata against the limit, before they are held. */
  void countMetadata(long bytes) throws IOException {
    metadataBytes += bytes;
    if (metadataBytes > limits.maxMetadataBytes()) {
      throw new IOException(
          "the metadata is over the limit of " + limits.maxMetadataBytes() + " bytes");
    }
  }

  byte[] metadataBlock(Input input, long position, long length) throws IOException {
    input.require(position, length);
    countMetadata(length);
    return input.bytes(position, length);
  }

  /** Sets the density, unless a value is zero or otherwise says nothing. */
  void setDensity(double horizontal, double vertical) {
    if (horizontal > 0 && vertical > 0 && Double.isFinite(horizontal + vertical)) {
      density = new Density(horizontal, vertical);
    }
  }

  void setDensityPerMetre(long horizontal, long vertical) {
    setDensity(Inches.fromPerMetre(horizontal), Inches.fromPerMetre(vertical));
  }

  void notice(String text) {
    notices.accept(text);
  }

  void noticeFirstOfSeveral() {
    notice("the file holds several pictures; only the first is used");
  }

  /** Returns a picture from a palette, in colour if it came out grey and has an RGB profile. */
  Picture suitProfile(Picture fromPalette) throws IOException {
    boolean rgb = profile != null && Profiles.describes(profile, Profiles.RGB);
    return rgb ? Samples.toColour(fromPalette) : fromPalette;
  }

  /** Returns the stored picture turned upright, with the metadata that was found. */
  Picture finish(Picture stored) throws IOException {
    if (profile != null && !Profiles.fits(profile, stored.format())) {
      notice(Profiles.LEFT_OUT);
      profile = null;
    }
    Metadata metadata = Metadata.NONE.withIccProfile(profile).withXmp(xmp);
    if (exif == null) {
      return stored.withMetadata(metadata.withDensity(density));
    }
    Exif block = new Exif(exif);
    if (density == null) {
      block.findDensity(this);
    }
    metadata = metadata.withExif(block.bytes()).withDensity(density);
    return Orientation.apply(stored.withMetadata(metadata), block);
  }
}
