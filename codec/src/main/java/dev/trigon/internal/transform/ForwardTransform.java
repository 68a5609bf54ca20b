package dev.trigon.internal.transform;

/**
 * The encoder's forward transform for one {@link Basis}, on two residuals at a time in {@link
 * Lanes}. It allocates nothing as it runs, and serves one thread.
 *
 * <p>Each pass multiplies the rows of a square array by the matrix and transposes the result. Long
 * rows are first folded into their even and odd halves where the matrix allows, and a triangle's
 * second pass computes only half of the coefficients.
 */
public final class ForwardTransform {
  /** The fractional bits of the matrix, and so of a coefficient. */
  public static final int BITS = 12;

  private final boolean triangle;
  private final int order;
  private final int stride;
  private final boolean folded;

  /** For each run of eight inputs, the eight entries of each function that it feeds. */
  private final long[][] runs;

  /** Where each sample lies in the array, and in the high half where its mirror image does. */
  private final int[] cells;

  /** Where each scan position lies in the transformed array. */
  private final int[] places;

  private final long[] array;
  private final long[] halfway;
  private final long[] line = new long[32];

  public ForwardTransform(Basis basis) {
    triangle = basis.scan.triangle;
    Matrix matrix = basis.matrix;
    order = matrix.order;
    int padded = (order + 7) & -8;
    stride = order <= 4 ? 4 : padded;
    folded = order > 8 && matrix.family == Matrix.Family.DCT2;
    int[][] functions = dual(matrix);
    array = new long[stride * stride];
    halfway = new long[stride * stride];
    runs = new long[padded / 8][8 * stride];
    for (int k = 0; k < order; k++) {
      for (int i = 0; i < (folded ? stride / 2 : order); i++) {
        int input = folded ? k % 2 * stride / 2 + i : i;
        runs[input / 8][(folded ? k / 2 : k) * 8 + input % 8] = functions[k][i];
      }
    }
    Scan scan = basis.scan;
    cells = new int[scan.count];
    places = new int[scan.count];
    int n = 0;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < scan.rowLength(i); j++, n++) {
        cells[n] = (j * stride + i) | (scan.triangle ? i * stride + j : j * stride + i) << 16;
        places[n] = scan.q(n) * stride + scan.p(n);
      }
    }
  }

  /**
   * Returns the functions that undo the decoder's matrix M. Its rounding leaves it only nearly
   * orthogonal, so one Newton step, 2M − M Mᵀ M, gives its inverse transpose.
   */
  static int[][] dual(Matrix matrix) {
    int[][] functions = matrix.functions;
    int shift = 3 * Basis.MATRIX_BITS - BITS;
    int[][] dual = new int[matrix.order][matrix.order];
    for (int k = 0; k < matrix.order; k++) {
      long[] sums = new long[matrix.order];
      for (int other = 0; other < matrix.order; other++) {
        long factor = other == k ? 2L << (2 * Basis.MATRIX_BITS) : 0;
        for (int i = 0; i < matrix.order; i++) {
          factor -= (long) functions[k][i] * functions[other][i];
        }
        for (int i = 0; i < matrix.order; i++) {
          sums[i] += factor * functions[other][i];
        }
      }
      for (int i = 0; i < matrix.order; i++) {
        dual[k][i] =
            Long.signum(sums[i]) * (int) ((Math.abs(sums[i]) + (1 << (shift - 1))) >> shift);
      }
    }
    return dual;
  }

  /**
   * Transforms two residuals in the piece's sample order. Coefficients have the unit of the
   * samples, which must lie within ±2^13.
   *
   * @param orthogonal whether to multiply the hypotenuse by √2 first, as the paper's transform does
   * @param reach how many frequencies are needed along each axis
   */
  public void analyse(int[] first, int[] second, boolean orthogonal, int reach) {
    long[] array = this.array;
    for (int n = 0; n < cells.length; n++) {
      long lanes = Lanes.of(first[n], second[n]);
      array[cells[n] & 0xFFFF] = lanes;
      array[cells[n] >> 16] = lanes;
    }
    if (orthogonal && triangle) {
      for (int at = 0; at < order * stride; at += stride + 1) {
        array[at] = Lanes.round(array[at] * 5793);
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

  /**
   * Gives the first {@code count} coefficients of both residuals, each times its gain and a scale.
   */
  public void collect(
      int count,
      float[] firstGains,
      float firstScale,
      float[] first,
      float[] secondGains,
      float secondScale,
      float[] second) {
    for (int position = 0; position < count; position++) {
      long lanes = array[places[position]];
      first[position] = Lanes.low(lanes) * (firstGains[position] * firstScale);
      second[position] = Lanes.high(lanes) * (secondGains[position] * secondScale);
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
