package dev.trigon.internal.transform;

import org.jspecify.annotations.Nullable;

/**
 * Transforms two residuals at a time in {@link Lanes}. Each pass multiplies the rows of the array
 * by the matrix and transposes the result, and a triangle's second pass computes only half of the
 * coefficients.
 */
public final class ScalarForwardTransform extends ForwardTransform {
  private final int stride;

  /** For each run of eight inputs, the eight entries of each function that it feeds. */
  private final long[][] runs;

  private final int[] cells;
  private final int[] places;
  private final long[] array;
  private final long[] halfway;
  private final long[] line = new long[32];

  public ScalarForwardTransform(Basis basis) {
    super(basis);
    int padded = (order + 7) & -8;
    stride = order <= 4 ? 4 : padded;
    int[][] functions = dual(basis.matrix);
    array = new long[stride * stride];
    halfway = new long[stride * stride];
    runs = new long[padded / 8][8 * stride];
    for (int k = 0; k < order; k++) {
      for (int i = 0; i < (folded ? stride / 2 : order); i++) {
        int input = folded ? k % 2 * stride / 2 + i : i;
        runs[input / 8][(folded ? k / 2 : k) * 8 + input % 8] = functions[k][i];
      }
    }
    cells = cells(basis.scan, 1, stride);
    places = places(basis.scan, 1, stride);
  }

  @Override
  public void analyse(int[] first, int @Nullable [] second, boolean orthogonal, int reach) {
    long[] array = this.array;
    int[] other = second == null ? first : second;
    for (int n = 0; n < cells.length; n++) {
      long lanes = Lanes.of(first[n], other[n]);
      array[cells[n] & 0xFFFF] = lanes;
      array[cells[n] >> 16] = lanes;
    }
    if (orthogonal && triangle) {
      for (int at = 0; at < order * stride; at += stride + 1) {
        array[at] = Lanes.round(array[at] * ROOT_TWO);
      }
    }
    int frequencies = Math.min(reach, order);
    if (stride == 4) {
      passOfFour(array, halfway, true);
      passOfFour(halfway, array, false);
      return;
    }
    for (int row = 0; row < order; row++) {
      pass(array, row, halfway, frequencies);
    }
    for (int at = 0; at < frequencies * stride; at++) {
      halfway[at] = Lanes.round(halfway[at]);
    }
    for (int row = 0; row < frequencies; row++) {
      pass(halfway, row, array, triangle ? row + 1 : frequencies);
    }
  }

  @Override
  public void collect(int residual, int count, float[] gains, float scale, float[] out) {
    // Adding 2^31 keeps the low lane from borrowing from the high one.
    long bias = (long) residual << 31;
    int shift = 32 * residual;
    for (int position = 0; position < count; position++) {
      int coefficient = (int) ((array[places[position]] + bias) >> shift);
      out[position] = coefficient * (gains[position] * scale);
    }
  }

  /** Transforms one row into the first {@code count} places of a column. */
  private void pass(long[] in, int row, long[] out, int count) {
    int start = row * stride;
    if (!folded) {
      for (int run = 0; run < runs.length; run++) {
        multiply(in, start + 8 * run, runs[run], count, out, row, stride, run == 0 ? 0 : -1);
      }
      return;
    }
    int half = stride / 2;
    for (int i = 0; i < half; i++) {
      long near = in[start + i];
      long far = in[start + order - 1 - i];
      line[i] = near + far;
      line[half + i] = near - far;
    }
    if (order < stride) {
      line[half - 1] = in[start + half - 1];
    }
    for (int run = 0; run < runs.length / 2; run++) {
      long keep = run == 0 ? 0 : -1;
      multiply(line, 8 * run, runs[run], (count + 1) / 2, out, row, 2 * stride, keep);
      multiply(
          line,
          half + 8 * run,
          runs[runs.length / 2 + run],
          count / 2,
          out,
          row + stride,
          2 * stride,
          keep);
    }
  }

  /** Adds the products of eight inputs with {@code count} functions to what {@code keep} masks. */
  private static void multiply(
      long[] in,
      int start,
      long[] functions,
      int count,
      long[] out,
      int first,
      int step,
      long keep) {
    long x0 = in[start];
    long x1 = in[start + 1];
    long x2 = in[start + 2];
    long x3 = in[start + 3];
    long x4 = in[start + 4];
    long x5 = in[start + 5];
    long x6 = in[start + 6];
    long x7 = in[start + 7];
    for (int k = 0, to = first; k < 8 * count; k += 8, to += step) {
      long near =
          x0 * functions[k] + x1 * functions[k + 1] + x2 * functions[k + 2] + x3 * functions[k + 3];
      long far =
          x4 * functions[k + 4]
              + x5 * functions[k + 5]
              + x6 * functions[k + 6]
              + x7 * functions[k + 7];
      out[to] = (out[to] & keep) + near + far;
    }
  }

  private void passOfFour(long[] in, long[] out, boolean round) {
    long[] functions = runs[0];
    for (int row = 0; row < 4; row++) {
      long x0 = in[4 * row];
      long x1 = in[4 * row + 1];
      long x2 = in[4 * row + 2];
      long x3 = in[4 * row + 3];
      for (int k = 0; k < 4; k++) {
        long sum =
            x0 * functions[8 * k]
                + x1 * functions[8 * k + 1]
                + x2 * functions[8 * k + 2]
                + x3 * functions[8 * k + 3];
        out[4 * k + row] = round ? Lanes.round(sum) : sum;
      }
    }
  }
}
