package dev.trigon.internal.rotation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An orthonormal matrix, multiplied out from Householder reflections. Those take half the bytes of
 * the entries, and their product is orthonormal however coarsely they are stored.
 */
public final class RotationMatrix {
  /** The fractional bits of an entry. */
  public static final int BITS = 12;

  /** The first component of a reflection's vector, which the table leaves out. */
  public static final int LEADING = 64;

  /** Function k at position n, at {@code [k][n]}. */
  public final int[][] functions;

  /** The encoder's copy; the final field publishes it safely to other threads. */
  private static final class Transpose {
    final float[][] rows;

    /** Adds rows of zeros up to a multiple of 4. */
    Transpose(int[][] functions) {
      rows = new float[(functions.length + 3) & -4][functions.length];
      for (int k = 0; k < functions.length; k++) {
        for (int n = 0; n < functions.length; n++) {
          rows[n][k] = functions[k][n] * (1f / (1 << BITS));
        }
      }
    }
  }

  private @Nullable Transpose transpose;

  /**
   * Reads {@link #bytes} signed bytes of a table. Reflection k acts on the positions from k up, and
   * function k is what reflections k down to 0 make of unit vector k.
   */
  public RotationMatrix(int order, byte[] table, int start) {
    double[][] product = new double[order][order];
    double[] vector = new double[order];
    double[] dots = new double[order];
    product[order - 1][order - 1] = 1;
    for (int k = order - 2, end = start + bytes(order); k >= 0; end -= order - 1 - k, k--) {
      product[k][k] = 1;
      vector[k] = LEADING;
      for (int n = k + 1; n < order; n++) {
        vector[n] = table[end - order + n];
      }
      reflect(product, k, vector, dots);
    }
    functions = new int[order][order];
    for (int n = 0; n < order; n++) {
      for (int k = 0; k < order; k++) {
        functions[k][n] = (int) Math.floor(product[n][k] * (1 << BITS) + 0.5);
      }
    }
  }

  /** Takes the entries of an experiment's matrix, as {@link #functions} holds them. */
  public RotationMatrix(int[][] functions) {
    this.functions = functions;
  }

  /** Returns the size in a table of a matrix of this order. */
  public static int bytes(int order) {
    return order * (order - 1) / 2;
  }

  /** Reflects the columns of a matrix from {@code first} on, in their rows from there on. */
  private static void reflect(double[][] matrix, int first, double[] vector, double[] dots) {
    double squares = 0;
    for (int k = first; k < dots.length; k++) {
      squares += vector[k] * vector[k];
      dots[k] = 0;
    }
    for (int n = first; n < dots.length; n++) {
      addMultiple(dots, matrix[n], vector[n], first);
    }
    for (int n = first; n < dots.length; n++) {
      addMultiple(matrix[n], dots, -2 * vector[n] / squares, first);
    }
  }

  private static void addMultiple(double[] sums, double[] row, double factor, int first) {
    for (int k = first; k < sums.length; k++) {
      sums[k] += factor * row[k];
    }
  }

  /**
   * Gives the rotated coefficients.
   *
   * @param coefficients finite numbers up to a multiple of 4
   */
  public void analyse(float[] coefficients, float[] rotated) {
    Transpose known = transpose;
    if (known == null) {
      known = new Transpose(functions);
      transpose = known;
    }
    float[][] rows = known.rows;
    Arrays.fill(rotated, 0, functions.length, 0);
    for (int n = 0; n < rows.length; n += 4) {
      addFour(rotated, rows[n], rows[n + 1], rows[n + 2], rows[n + 3], coefficients, n);
    }
  }

  private static void addFour(
      float[] sums, float[] a, float[] b, float[] c, float[] d, float[] factors, int first) {
    float timesA = factors[first];
    float timesB = factors[first + 1];
    float timesC = factors[first + 2];
    float timesD = factors[first + 3];
    for (int k = 0; k < a.length; k++) {
      sums[k] += a[k] * timesA + b[k] * timesB + (c[k] * timesC + d[k] * timesD);
    }
  }
}
