package dev.trigon.internal.transform;

import dev.trigon.internal.partition.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Named;

/** Both transforms as their definitions give them, with no lanes, folding or skipping. */
final class PlainTransform {
  private final Basis basis;
  private final int order;

  /** The decoder's value of function k at sample i, at {@code [k][i]}. */
  private final long[][] functions;

  /** The encoder's, and its transpose. */
  private final long[][] dual;

  private final long[][] transposed;

  PlainTransform(Basis basis) {
    this.basis = basis;
    order = basis.matrix.order;
    functions = new long[order][order];
    dual = new long[order][order];
    transposed = new long[order][order];
    int[][] inverted = ForwardTransform.dual(basis.matrix);
    for (int k = 0; k < order; k++) {
      for (int i = 0; i < order; i++) {
        functions[k][i] = Math.round(512 * wave(basis.matrix.family, order, k, i));
        dual[k][i] = inverted[k][i];
        transposed[i][k] = inverted[k][i];
      }
    }
  }

  /** Returns every basis that the codec uses. */
  static List<Named<Basis>> bases() {
    List<Named<Basis>> bases = new ArrayList<>();
    for (int index = 0; index < Shape.SCANS; index++) {
      Shape shape = Shape.withScan(index);
      for (int kernel = Kernels.COSINE; kernel < Kernels.PRIMARY; kernel++) {
        String name = shape.size + " " + shape.cut + " piece " + shape.piece + " kernel " + kernel;
        if (kernel != Kernels.SINE || !shape.scan.triangle) {
          bases.add(Named.of(name, shape.basis(kernel)));
        }
      }
    }
    return bases;
  }

  /** Returns the value of an orthonormal transform's function k at sample i. */
  private static double wave(Matrix.Family family, int n, int k, int i) {
    return switch (family) {
      case DCT2 -> Math.sqrt((k == 0 ? 1.0 : 2.0) / n) * Math.cos(Math.PI * k * (i + 0.5) / n);
      case DST1 -> Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * (k + 1) * (i + 1) / (n + 1));
      case DST7 ->
          Math.sqrt(4.0 / (2 * n + 1)) * Math.sin(Math.PI * (2 * k + 1) * (i + 1) / (2 * n + 1));
      case IDENTITY -> i == k ? 1 : 0;
    };
  }

  /** Returns the coefficients in scan order, times 4096. */
  long[] forward(int[] samples, boolean orthogonal) {
    long[][] array = new long[order][order];
    for (int i = 0, n = 0; i < basis.scan.side; i++) {
      for (int j = 0; j < basis.scan.rowLength(i); j++, n++) {
        boolean stretched = orthogonal && basis.scan.triangle && i == j;
        place(array, i, j, stretched ? (5793L * samples[n] + 2048) >> 12 : samples[n]);
      }
    }
    long[][] spectrum = times(rounded(times(dual, array)), transposed);
    long[] coefficients = new long[samples.length];
    for (int n = 0; n < coefficients.length; n++) {
      coefficients[n] = spectrum[basis.scan.p(n)][basis.scan.q(n)];
    }
    return coefficients;
  }

  /** Returns the samples of coefficients in scan order, with 18 more fractional bits. */
  int[] inverse(int[] coefficients, boolean orthogonal) {
    int[] samples = new int[coefficients.length];
    boolean triangle = basis.scan.triangle;
    for (int i = 0, n = 0; i < basis.scan.side; i++) {
      for (int j = 0; j < basis.scan.rowLength(i); j++, n++) {
        boolean dips = orthogonal && triangle && i == j;
        boolean identity = basis.matrix.family == Matrix.Family.IDENTITY;
        for (int position = 0; position < coefficients.length; position++) {
          int p = basis.scan.p(position);
          int q = basis.scan.q(position);
          long function = functions[p][i] * functions[q][j];
          function += triangle && p != q ? functions[q][i] * functions[p][j] : 0;
          function = dips && identity ? (function >> 12) * 2896 : function;
          samples[n] += (int) (function * coefficients[position]);
        }
        samples[n] = dips && !identity ? (samples[n] >> 12) * 2896 : samples[n];
      }
    }
    return samples;
  }

  /** Lists the coefficients that are not zero. */
  static Coefficients listed(int[] coefficients) {
    Coefficients list = new Coefficients();
    Arrays.fill(list.values, 777);
    for (int position = coefficients.length - 1; position >= 0; position--) {
      if (coefficients[position] != 0) {
        list.last = Math.max(list.last, position);
        list.positions[list.count] = position;
        list.values[list.count++] = coefficients[position];
      }
    }
    return list;
  }

  private void place(long[][] array, int row, int column, long value) {
    array[row][column] = value;
    if (basis.scan.triangle) {
      array[column][row] = value;
    }
  }

  private long[][] times(long[][] left, long[][] right) {
    long[][] product = new long[order][order];
    for (int row = 0; row < order; row++) {
      for (int column = 0; column < order; column++) {
        for (int k = 0; k < order; k++) {
          product[row][column] += left[row][k] * right[k][column];
        }
      }
    }
    return product;
  }

  private static long[][] rounded(long[][] array) {
    for (long[] row : array) {
      for (int n = 0; n < row.length; n++) {
        row[n] = (row[n] + 2048) >> 12;
      }
    }
    return array;
  }
}
