package dev.trigon.internal.transform;

import dev.trigon.internal.partition.Shape;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;

/** Both transforms as their definitions give them, with no lanes, folding or skipping. */
final class PlainTransform {
  private final Basis basis;
  private final int order;

  /** The value of function k at sample i, at {@code [k][i]}. */
  private final long[][] functions;

  private final long[][] transposed;

  PlainTransform(Basis basis) {
    this.basis = basis;
    order = basis.matrix.order;
    functions = new long[order][order];
    transposed = new long[order][order];
    for (int k = 0; k < order; k++) {
      for (int i = 0; i < order; i++) {
        functions[k][i] = Math.round(4096 * wave(basis.matrix.family, order, k, i));
        transposed[i][k] = functions[k][i];
      }
    }
  }

  /** Returns the basis of every shape under every kernel. */
  static List<Named<Basis>> bases() {
    List<Named<Basis>> bases = new ArrayList<>();
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      for (int kernel = Kernels.COSINE; kernel < Kernels.COUNT; kernel++) {
        String name = shape.size + " " + shape.cut + " piece " + shape.piece + " kernel " + kernel;
        bases.add(Named.of(name, shape.basis(kernel)));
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
        boolean stretched = orthogonal && basis.mirror > 0 && i == j;
        place(array, i, j, stretched ? (5793L * samples[n] + 2048) >> 12 : samples[n]);
      }
    }
    long[][] spectrum = times(rounded(times(functions, array)), transposed);
    long[] coefficients = new long[samples.length];
    for (int n = 0; n < coefficients.length; n++) {
      coefficients[n] = spectrum[basis.scan.p(n) + basis.shift][basis.scan.q(n)];
    }
    return coefficients;
  }

  /** Returns the samples of coefficients in scan order, with 15 more fractional bits. */
  int[] inverse(int[] coefficients, boolean orthogonal) {
    int[] samples = new int[coefficients.length];
    for (int position = 0; position < coefficients.length; position++) {
      int p = basis.scan.p(position) + basis.shift;
      int q = basis.scan.q(position);
      for (int i = 0, n = 0; coefficients[position] != 0 && i < basis.scan.side; i++) {
        for (int j = 0; j < basis.scan.rowLength(i); j++, n++) {
          long product = functions[p][i + basis.shift] * functions[q][j];
          if (p != q) {
            product += basis.mirror * functions[q][i + basis.shift] * functions[p][j];
          }
          long entry = (product + 256) >> 9;
          if (orthogonal && basis.mirror > 0 && i == j) {
            entry = (entry * 2896 + 2048) >> 12;
          }
          samples[n] += (int) (entry * coefficients[position]);
        }
      }
    }
    return samples;
  }

  private void place(long[][] array, int row, int column, long value) {
    array[row + basis.shift][column] = value;
    if (basis.mirror != 0) {
      array[column][row + basis.shift] = basis.mirror * value;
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
