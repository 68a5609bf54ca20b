package dev.trigon.internal.pixels;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.parallel.Reusable;
import dev.trigon.internal.parallel.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Shrinks a picture with a separable Catmull-Rom filter that is widened by the scale. Colours are
 * filtered in linear light, and weighted by their alpha.
 *
 * <p>A task makes one band of output rows from strips of source columns, so its memory does not
 * grow with the source. The vertical pass comes first, because the JIT vectorises it. A source that
 * is not in memory arrives from the top in parts, and a band that spans two parts carries its
 * vertical sums from one to the next.
 */
public final class Downscaler {
  private static final int BAND_ROWS = 16;
  private static final int ROWS_AT_ONCE = 4;
  private static final int STRIP_COLUMNS = 4096;

  private final RowSource source;
  private final PixelFormat format;
  private final LightTable light;
  private final Axis across;
  private final Axis down;
  private final int threads;
  private final Monitor monitor;

  /** The vertical sums of unfinished bands, by band and then by strip, row, channel and column. */
  private final Map<Integer, float[][][][]> carried = new HashMap<>();

  private final Reusable<Band> scratch = new Reusable<>(Band::new);
  private int sourceRowsDone;
  private int bandsDone;

  /**
   * The filter along one axis, from {@code from} source positions to {@code to} outputs.
   *
   * @param origin where the first output starts in the source
   * @param scale the source positions for each output; the filter is never narrower than one
   */
  private record Axis(int from, int to, double origin, double scale) {
    private static final int RADIUS = 2;

    /** Returns the filter's radius in outputs. */
    double radius() {
      return RADIUS / Math.min(1, scale);
    }

    int start(int output) {
      return (int) Math.max(0, (output + 0.5 - radius()) * scale + origin);
    }

    int end(int output) {
      return (int) Math.min(from, (output + 0.5 + radius()) * scale + origin + 1);
    }

    double totalWeight(int output) {
      double total = 0;
      for (int position = start(output); position < end(output); position++) {
        total += weight(output, position);
      }
      return total;
    }

    float weight(int output, int position) {
      double d = Math.abs((position + 0.5 - origin) / scale - output - 0.5) * Math.min(1, scale);
      if (d < 1) {
        return (float) ((1.5 * d - 2.5) * d * d + 1);
      }
      return d < RADIUS ? (float) (((2.5 - 0.5 * d) * d - 4) * d + 2) : 0;
    }
  }

  /**
   * Prepares for a size no larger than the source's. The result is the same for any threads.
   *
   * @param toLight the source's transfer curve, from 0 to 1 on both sides
   */
  public Downscaler(
      RowSource source,
      DoubleUnaryOperator toLight,
      int width,
      int height,
      int threads,
      Monitor monitor) {
    this(
        source,
        new Extent(0, 0, source.width(), source.height()),
        toLight,
        width,
        height,
        threads,
        monitor);
  }

  /** Does the same for an extent that reaches into the source's first and last columns and rows. */
  public Downscaler(
      RowSource source,
      Extent extent,
      DoubleUnaryOperator toLight,
      int width,
      int height,
      int threads,
      Monitor monitor) {
    this.source = source;
    this.format = source.format();
    this.light = new LightTable(toLight, format.maxSample());
    this.across = new Axis(source.width(), width, extent.x(), extent.width() / width);
    this.down = new Axis(source.height(), height, extent.y(), extent.height() / height);
    this.threads = threads;
    this.monitor = monitor;
  }

  /** Returns the length of one side once the picture fits a square; it is never enlarged. */
  public static int fitted(int side, int otherSide, int square) {
    long longer = Math.max(side, otherSide);
    return longer <= square
        ? side
        : (int) Math.max(1, ((long) side * square + longer / 2) / longer);
  }

  /** Returns the source at a size no larger than its own. */
  public static Picture shrink(
      RowSource source,
      DoubleUnaryOperator toLight,
      int width,
      int height,
      int threads,
      Monitor monitor) {
    Picture result = Picture.blank(width, height, source.format());
    try {
      new Downscaler(source, toLight, width, height, threads, monitor).fill(result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return result;
  }

  int height() {
    return down.to();
  }

  /** Returns room for the most output rows that one part of the source can finish. */
  Picture blankBand() {
    int rows = (int) Math.min(down.to(), source.mostRows() / down.scale() + 2 * BAND_ROWS);
    return Picture.blank(across.to(), rows, format);
  }

  /** Makes the whole result. */
  public void fill(Picture result) throws IOException {
    while (sourceRowsDone < down.from()) {
      advance(new PictureRows(result));
    }
  }

  void restart() {
    sourceRowsDone = 0;
    bandsDone = 0;
    carried.clear();
  }

  /** Takes in the next part of the source, and returns how many output rows are finished. */
  int advance(RowSink target) throws IOException {
    int from = sourceRowsDone;
    int to = source.hold(from);
    int first = bandsDone;
    int end = first;
    for (; end * BAND_ROWS < down.to() && down.start(end * BAND_ROWS) < to; end++) {
      bandsDone += sourceEnd(end) <= to ? 1 : 0;
    }
    Workers.compute(
        end - first,
        threads,
        monitor.part((double) from / down.from(), (double) to / down.from()),
        () ->
            task -> {
              Band band = scratch.borrow();
              band.run(first + task, from, to, target);
              scratch.giveBack(band);
            });
    sourceRowsDone = to;
    return Math.min(down.to(), bandsDone * BAND_ROWS);
  }

  /** Returns the row after the last source row that a band needs. */
  private int sourceEnd(int band) {
    return down.end(Math.min(down.to(), (band + 1) * BAND_ROWS) - 1);
  }

  /** One thread's scratch memory. */
  private final class Band {
    private final int channels = format.channels();
    private final int stripColumns = Math.min(STRIP_COLUMNS, across.from());
    private final int mostRows =
        Math.min(BAND_ROWS, (down.to() + ROWS_AT_ONCE - 1) & -ROWS_AT_ONCE);
    private final int[][] samples = new int[channels][stripColumns];
    private final float[][] weighted = new float[channels][stripColumns];
    private final float[] taps = new float[stripColumns];
    private final float[][][] stripSums = new float[mostRows][channels][stripColumns];
    private final float[][][] sums = new float[mostRows][channels][across.to()];
    private final double[] columnWeights = new double[across.to()];
    private final double[] divisors = new double[across.to()];
    private final int[][] finished = new int[channels][across.to()];

    /** Adds the source rows between two bounds to a band, and sends it if they are its last. */
    void run(int band, int from, int to, RowSink target) {
      int top = band * BAND_ROWS;
      int rows = Math.min(BAND_ROWS, down.to() - top);
      int start = down.start(top);
      int end = sourceEnd(band);
      float[][][][] carry = start >= from && end <= to ? null : carry(band, end <= to);
      clear(sums);
      Arrays.fill(columnWeights, 0);
      for (int left = 0; left < across.from(); left += stripColumns) {
        int count = Math.min(stripColumns, across.from() - left);
        float[][][] columnSums = carry == null ? clear(stripSums) : carry[left / stripColumns];
        for (int y = Math.max(start, from); y < Math.min(end, to); y++) {
          load(left, y, count);
          filterDown(top, rows, y, count, columnSums);
        }
        if (end <= to) {
          filterAcross(rows, left, count, columnSums);
        }
      }
      for (int row = 0; end <= to && row < rows; row++) {
        finish(sums[row], down.totalWeight(top + row));
        target.write(0, top + row, across.to(), finished, 0);
      }
    }

    private float[][][][] carry(int band, boolean last) {
      synchronized (carried) {
        float[][][][] carry = carried.remove(band);
        if (carry == null) {
          int strips = (across.from() - 1) / stripColumns + 1;
          carry = new float[strips][mostRows][channels][stripColumns];
        }
        if (!last) {
          carried.put(band, carry);
        }
        return carry;
      }
    }

    private void filterDown(int top, int rows, int y, int count, float[][][] columnSums) {
      for (int row = 0; row < rows; row++) {
        float weight = down.weight(top + row, y);
        for (int c = 0; weight != 0 && c < channels; c++) {
          addScaled(weighted[c], weight, count, columnSums[row][c]);
        }
      }
    }

    private void load(int left, int y, int count) {
      source.read(left, y, count, samples);
      if (format.hasAlpha()) {
        toFloats(samples[channels - 1], count, weighted[channels - 1]);
      }
      for (int c = 0; c < format.colourChannels(); c++) {
        light.toLight(samples[c], count, weighted[c]);
        if (format.hasAlpha()) {
          multiply(weighted[channels - 1], count, weighted[c]);
        }
      }
    }

    private void filterAcross(int rows, int left, int count, float[][][] columnSums) {
      int first =
          (int) Math.max(0, (left - across.origin()) / across.scale() - across.radius() - 1);
      for (int x = first; x < across.to() && across.start(x) < left + count; x++) {
        int start = Math.max(0, across.start(x) - left);
        int end = Math.min(count, across.end(x) - left);
        for (int i = start; i < end; i++) {
          taps[i] = across.weight(x, left + i);
          columnWeights[x] += taps[i];
        }
        for (int row = 0; row < rows; row += ROWS_AT_ONCE) {
          for (int c = 0; c < channels; c++) {
            addDots(columnSums, row, c, start, end, x);
          }
        }
      }
    }

    /** Filters four rows in one loop, since a loop of so few taps costs more than its work. */
    private void addDots(float[][][] columnSums, int row, int c, int start, int end, int x) {
      float[] first = columnSums[row][c];
      float[] second = columnSums[row + 1][c];
      float[] third = columnSums[row + 2][c];
      float[] fourth = columnSums[row + 3][c];
      float sum1 = 0;
      float sum2 = 0;
      float sum3 = 0;
      float sum4 = 0;
      for (int i = start; i < end; i++) {
        sum1 += taps[i] * first[i];
        sum2 += taps[i] * second[i];
        sum3 += taps[i] * third[i];
        sum4 += taps[i] * fourth[i];
      }
      sums[row][c][x] += sum1;
      sums[row + 1][c][x] += sum2;
      sums[row + 2][c][x] += sum3;
      sums[row + 3][c][x] += sum4;
    }

    private void finish(float[][] row, double rowWeight) {
      for (int x = 0; x < across.to(); x++) {
        divisors[x] = rowWeight * columnWeights[x];
      }
      for (int x = 0; format.hasAlpha() && x < across.to(); x++) {
        finished[channels - 1][x] = toSample(row[channels - 1][x] / divisors[x]);
        divisors[x] = row[channels - 1][x];
      }
      for (int c = 0; c < format.colourChannels(); c++) {
        toSamples(row[c], finished[c]);
      }
    }

    private void toSamples(float[] lights, int[] result) {
      for (int x = 0; x < result.length; x++) {
        lights[x] = divisors[x] > 0 ? (float) (lights[x] / divisors[x]) : 0;
      }
      light.toSamples(lights, result);
    }

    private int toSample(double value) {
      return Math.max(0, Math.min(format.maxSample(), (int) (value + 0.5)));
    }
  }

  private static float[][][] clear(float[][][] rows) {
    for (float[][] row : rows) {
      for (float[] channel : row) {
        Arrays.fill(channel, 0);
      }
    }
    return rows;
  }

  private static void toFloats(int[] samples, int count, float[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = samples[i];
    }
  }

  private static void multiply(float[] factors, int count, float[] values) {
    for (int i = 0; i < count; i++) {
      values[i] *= factors[i];
    }
  }

  private static void addScaled(float[] values, float weight, int count, float[] sums) {
    for (int i = 0; i < count; i++) {
      sums[i] += weight * values[i];
    }
  }
}
