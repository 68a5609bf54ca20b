package dev.trigon;

import java.util.Objects;

/**
 * An upright picture in memory: unsigned samples, interleaved, in rows from the top with no
 * padding.
 *
 * <p>A picture wraps its sample array and does not copy it, so that a large one is held only once.
 * The codec never writes to the array of a picture that it is given, except as a band to fill.
 */
public final class Picture implements BandSource {
  private static final byte[] NO_BYTES = {};
  private static final short[] NO_SHORTS = {};
  private static final int MAX_SAMPLES = Integer.MAX_VALUE - 8;

  private final int width;
  private final int height;
  private final PixelFormat format;
  private final byte[] bytes;
  private final short[] shorts;
  private final Metadata metadata;

  private Picture(
      int width, int height, PixelFormat format, byte[] bytes, short[] shorts, Metadata metadata) {
    int needed = sampleCount(width, height, format);
    int given = format.bits() == 8 ? bytes.length : shorts.length;
    if (given != needed) {
      throw new IllegalArgumentException(
          "%dx%d %s needs %d samples of %d bits, but got %d"
              .formatted(width, height, format, needed, format.bits(), given));
    }
    this.width = width;
    this.height = height;
    this.format = format;
    this.bytes = bytes;
    this.shorts = shorts;
    this.metadata = Objects.requireNonNull(metadata, "metadata");
  }

  /** Wraps the samples of an 8-bit picture. */
  public static Picture of(int width, int height, PixelFormat format, byte[] samples) {
    return new Picture(width, height, format, samples, NO_SHORTS, Metadata.NONE);
  }

  /** Wraps the samples of a 16-bit picture. */
  public static Picture of(int width, int height, PixelFormat format, short[] samples) {
    return new Picture(width, height, format, NO_BYTES, samples, Metadata.NONE);
  }

  /** Returns a new picture whose samples are all zero. */
  public static Picture blank(int width, int height, PixelFormat format) {
    int count = sampleCount(width, height, format);
    return format.bits() == 8
        ? of(width, height, format, new byte[count])
        : of(width, height, format, new short[count]);
  }

  private static int sampleCount(int width, int height, PixelFormat format) {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("a picture cannot be " + width + "x" + height);
    }
    if ((long) width * height > MAX_SAMPLES / format.channels()) {
      throw new IllegalArgumentException(
          width + "x" + height + " " + format + " has more samples than one array holds");
    }
    return width * height * format.channels();
  }

  /** Returns a picture that shares these samples and has other metadata. */
  public Picture withMetadata(Metadata metadata) {
    return new Picture(width, height, format, bytes, shorts, metadata);
  }

  /** Returns the width in pixels. */
  @Override
  public int width() {
    return width;
  }

  /** Returns the height in pixels. */
  @Override
  public int height() {
    return height;
  }

  /** Returns the channels and their depth. */
  @Override
  public PixelFormat format() {
    return format;
  }

  /** Returns the colour space, Exif, XMP, IPTC, texts and density. */
  @Override
  public Metadata metadata() {
    return metadata;
  }

  /** Returns the sample array of an 8-bit picture, not a copy. */
  public byte[] bytes() {
    if (format.bits() != 8) {
      throw new IllegalStateException(format + " samples are in shorts()");
    }
    return bytes;
  }

  /** Returns the sample array of a 16-bit picture, not a copy. */
  public short[] shorts() {
    if (format.bits() != 16) {
      throw new IllegalStateException(format + " samples are in bytes()");
    }
    return shorts;
  }

  /** Copies the rows from {@code top} on into a band of this width and format. */
  @Override
  public void read(int top, Picture band) {
    if (band.width != width || band.format != format) {
      throw new IllegalArgumentException("a band must be " + width + " wide and " + format);
    }
    int start = Objects.checkFromIndexSize(top, band.height, height) * width * format.channels();
    if (format.bits() == 8) {
      System.arraycopy(bytes, start, band.bytes, 0, band.bytes.length);
    } else {
      System.arraycopy(shorts, start, band.shorts, 0, band.shorts.length);
    }
  }

  /** Returns one sample, from 0 to {@link PixelFormat#maxSample()}. */
  public int sample(int x, int y, int channel) {
    int pixel = Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width);
    int index = pixel * format.channels() + Objects.checkIndex(channel, format.channels());
    return format.bits() == 8 ? bytes[index] & 0xFF : shorts[index] & 0xFFFF;
  }
}
