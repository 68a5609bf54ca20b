package dev.trigon.internal.rotation;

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
  private static final class Groups {
    /** For each group of functions and each position, the entries of that group; padded with 0. */
    final float[] entries;

    Groups(int[][] functions) {
      int order = functions.length;
      int positions = Rotator.positions(order);
      entries = new float[Math.ceilDiv(order, Rotator.GROUP) * Rotator.GROUP * positions];
      for (int k = 0; k < order; k++) {
        int start = k / Rotator.GROUP * Rotator.GROUP * positions + k % Rotator.GROUP;
        for (int n = 0; n < order; n++) {
          entries[start + n * Rotator.GROUP] = functions[k][n] * (1f / (1 << BITS));
        }
      }
    }
  }

  private @Nullable Groups groups;

  /**
   * Reads {@link #bytes} signed bytes of a table. Reflection k acts on the positions from k up, and
   * function k is what reflections k down to 0 make of unit vector k.
   */
  public RotationMatrix(int order, byte[] table, int start) {
    this(multiplyOut(order, table, start));
  }

  /** Takes the entries of an experiment's matrix, as {@link #functions} holds them. */
  public RotationMatrix(int[][] functions) {
    this.functions = functions;
  }

  private static int[][] multiplyOut(int order, byte[] table, int start) {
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
    int[][] functions = new int[order][order];
    for (int n = 0; n < order; n++) {
      for (int k = 0; k < order; k++) {
        functions[k][n] = (int) Math.floor(product[n][k] * (1 << BITS) + 0.5);
      }
    }
    return functions;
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

  /** Returns the entries as {@link Rotator} reads them. */
  float[] groups() {
    Groups known = groups;
    if (known == null) {
      known = new Groups(functions);
      groups = known;
    }
    return known.entries;
  }
}
