package dev.trigon;

/**
 * The channels of a picture and the width of their samples. Alpha is last and not premultiplied.
 */
public enum PixelFormat {
  /** Grey, 8 bits. */
  GREY8(1, 8),
  /** Grey and alpha, 8 bits each. */
  GREY_ALPHA8(2, 8),
  /** Red, green and blue, 8 bits each. */
  RGB8(3, 8),
  /** Red, green, blue and alpha, 8 bits each. */
  RGBA8(4, 8),
  /** Grey, 16 bits. */
  GREY16(1, 16),
  /** Grey and alpha, 16 bits each. */
  GREY_ALPHA16(2, 16),
  /** Red, green and blue, 16 bits each. */
  RGB16(3, 16),
  /** Red, green, blue and alpha, 16 bits each. */
  RGBA16(4, 16);

  private final int channels;
  private final int bits;

  PixelFormat(int channels, int bits) {
    this.channels = channels;
    this.bits = bits;
  }

  /** Returns the format with 1 to 4 channels, alpha included, of 8 or 16 bits. */
  public static PixelFormat of(int channels, int bits) {
    for (PixelFormat format : values()) {
      if (format.channels == channels && format.bits == bits) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "no pixel format has " + channels + " channels of " + bits + " bits");
  }

  /** Returns the number of channels, alpha included. */
  public int channels() {
    return channels;
  }

  /** Returns 1 for grey and 3 for colour. */
  public int colourChannels() {
    return channels < 3 ? 1 : 3;
  }

  /** Returns whether the last channel is alpha. */
  public boolean hasAlpha() {
    return channels % 2 == 0;
  }

  /** Returns the bits in one sample: 8 or 16. */
  public int bits() {
    return bits;
  }

  /** Returns the largest sample value: 255 or 65535. */
  public int maxSample() {
    return (1 << bits) - 1;
  }
}
