package dev.trigon.internal.colour;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.partition.PackedSamples;

/**
 * Converts between a picture's channels and the codec's planes, a long run at a time so that the
 * loops become vector code. A pixel is its luma in every channel, plus each chroma value times an
 * axis. The file holds the two axes. Immutable.
 */
public final class ColourTransform {
  /** The fractional bits of an axis. */
  public static final int AXIS_BITS = 6;

  private static final int MAX_AXIS = 255;
  private static final int MIDDLE = 128 << PackedSamples.FRACTION_BITS;
  private static final int FORWARD_BITS = 13;

  private final PixelFormat format;

  /** The red, green and blue of the first axis, then of the second. */
  private final int[] axes;

  /** Whether the samples are linear light, which is coded through {@link Companding}. */
  private final boolean linear;

  /** The bits of a sample that the picture uses. A 16-bit one is scaled up if they are fewer. */
  private final int depth;

  public ColourTransform(PixelFormat format, int[] axes, boolean linear, int depth) {
    this.depth = depth;
    this.linear = linear;
    this.format = format;
    this.axes = format.colourChannels() == 1 ? new int[0] : axes.clone();
  }

  public static ColourTransform read(FieldReader in, PixelFormat format, int version)
      throws TrigonException {
    int[] axes = new int[format.colourChannels() == 1 ? 0 : 6];
    for (int n = 0; n < axes.length; n++) {
      axes[n] = in.signed("colour axis", -MAX_AXIS, MAX_AXIS);
    }
    boolean linear = in.unsigned("linear light flag", 0, 1) == 1;
    int depth = version >= 3 && format.bits() == 16 ? in.unsigned("depth", 8, 16) : format.bits();
    return new ColourTransform(format, axes, linear, depth);
  }

  public void write(FieldWriter out) {
    for (int part : axes) {
      out.signed(part);
    }
    out.unsigned(linear ? 1 : 0);
    if (format.bits() == 16) {
      out.unsigned(depth);
    }
  }

  /** Returns the largest sample that the picture can have. */
  public int peak() {
    return (1 << depth) - 1;
  }

  /** Returns the table that {@link #toPlanes} needs: empty unless samples are curved or scaled. */
  public int[] compressionTable() {
    int[] curve = linear ? Companding.compressionTable(format.maxSample()) : new int[0];
    if (depth == format.bits()) {
      return curve;
    }
    int[] table = new int[format.maxSample() + 1];
    int peak = peak();
    for (int sample = 0; sample < table.length; sample++) {
      int scaled = (Math.min(sample, peak) * format.maxSample() + peak / 2) / peak;
      table[sample] = linear ? curve[scaled] : scaled;
    }
    return table;
  }

  /** Replaces the first {@code count} samples of the colour channels with plane values. */
  public void toPlanes(int[][] channels, int count, int[] compressionTable) {
    for (int c = 0; c < format.colourChannels(); c++) {
      for (int i = 0; compressionTable.length > 0 && i < count; i++) {
        channels[c][i] = compressionTable[channels[c][i]];
      }
      centre(channels[c], count, format.bits() == 8 && !linear ? 1 << 16 : 255);
    }
    if (axes.length == 0) {
      return;
    }
    // Solving for chroma from red and blue less green keeps grey pixels exactly free of chroma.
    double red1 = axes[0] - axes[1];
    double blue1 = axes[2] - axes[1];
    double red2 = axes[3] - axes[4];
    double blue2 = axes[5] - axes[4];
    double scale = (1 << (FORWARD_BITS + AXIS_BITS)) / (red1 * blue2 - red2 * blue1);
    int[] first = channels[0];
    int[] second = channels[1];
    int[] third = channels[2];
    subtract(first, second, count);
    subtract(third, second, count);
    rotate(
        first,
        third,
        count,
        fixed(blue2 * scale),
        fixed(-red2 * scale),
        fixed(-blue1 * scale),
        fixed(red1 * scale));
    removeChroma(second, first, third, count, axes[1], axes[4]);
    channels[0] = second;
    channels[1] = first;
  }

  private static int fixed(double value) {
    return (int) Math.round(value);
  }

  private static void centre(int[] samples, int count, int gain) {
    for (int i = 0; i < count; i++) {
      samples[i] = ((samples[i] * gain + 512) >> 10) - MIDDLE;
    }
  }

  private static void subtract(int[] from, int[] green, int count) {
    for (int i = 0; i < count; i++) {
      from[i] -= green[i];
    }
  }

  private static void rotate(
      int[] red, int[] blue, int count, int red1, int blue1, int red2, int blue2) {
    for (int i = 0; i < count; i++) {
      int r = red[i];
      int b = blue[i];
      red[i] = (r * red1 + b * blue1 + (1 << (FORWARD_BITS - 1))) >> FORWARD_BITS;
      blue[i] = (r * red2 + b * blue2 + (1 << (FORWARD_BITS - 1))) >> FORWARD_BITS;
    }
  }

  private static void removeChroma(
      int[] green, int[] first, int[] second, int count, int firstAxis, int secondAxis) {
    for (int i = 0; i < count; i++) {
      green[i] -=
          (first[i] * firstAxis + second[i] * secondAxis + (1 << (AXIS_BITS - 1))) >> AXIS_BITS;
    }
  }

  /** Converts the first {@code count} values of the planes into the colour channels. */
  public void toChannels(int[][] planes, int[][] channels, int count) {
    boolean grey = axes.length == 0;
    for (int c = 0; c < format.colourChannels(); c++) {
      int[] first = planes[grey ? 0 : 1];
      int[] second = planes[grey ? 0 : 2];
      int firstAxis = grey ? 0 : axes[c];
      int secondAxis = grey ? 0 : axes[3 + c];
      if (format.bits() == 8 && !linear) {
        mix8(planes[0], first, firstAxis, second, secondAxis, channels[c], count);
      } else {
        mix16(planes[0], first, firstAxis, second, secondAxis, channels[c], count);
      }
      for (int i = 0; linear && i < count; i++) {
        channels[c][i] = Companding.expand(channels[c][i], format.maxSample());
      }
      if (depth < format.bits()) {
        scaleDown(channels[c], count, peak());
      }
    }
  }

  private static void scaleDown(int[] samples, int count, int peak) {
    for (int i = 0; i < count; i++) {
      samples[i] = (samples[i] * peak + (1 << 15)) >> 16;
    }
  }

  // Both loops clamp with masks: before the JIT optimises a loop, min and max are branches.
  private static void mix8(
      int[] luma, int[] first, int firstAxis, int[] second, int secondAxis, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      int sum = (luma[i] << AXIS_BITS) + first[i] * firstAxis + second[i] * secondAxis;
      int level = (sum + (257 << 11)) >> 12;
      out[i] = ((level & ~(level >> 31)) | (255 - level) >> 31) & 255;
    }
  }

  private static void mix16(
      int[] luma, int[] first, int firstAxis, int[] second, int secondAxis, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      int sum = (luma[i] << AXIS_BITS) + first[i] * firstAxis + second[i] * secondAxis + (1 << 19);
      int level = (sum + (sum >> 8) + 8) >> 4;
      out[i] = ((level & ~(level >> 31)) | (65535 - level) >> 31) & 65535;
    }
  }
}
