package dev.trigon.lab.train;

import dev.trigon.internal.rotation.RotationMatrix;
import java.util.Arrays;

/** Factors an orthonormal matrix into the Householder reflections that a table stores. */
final class Reflections {
  private Reflections() {}

  /**
   * Returns the bytes of a matrix whose functions are its rows, each up to its sign. A reflection
   * is rounded before it is applied to the later functions, so rounding errors do not add up.
   */
  static byte[] of(double[][] functions) {
    int order = functions.length;
    double[][] rest = Arrays.stream(functions).map(double[]::clone).toArray(double[][]::new);
    byte[] table = new byte[RotationMatrix.bytes(order)];
    double[] vector = new double[order];
    for (int k = 0, at = 0; k < order - 1; k++) {
      double[] function = rest[k];
      double length = Math.sqrt(dot(function, function, k));
      double leading = function[k] + Math.copySign(length, function[k]);
      vector[k] = RotationMatrix.LEADING;
      for (int n = k + 1; n < order; n++) {
        table[at] = (byte) Math.round(RotationMatrix.LEADING * function[n] / leading);
        vector[n] = table[at++];
      }
      for (int later = k + 1; later < order; later++) {
        double factor = 2 * dot(vector, rest[later], k) / dot(vector, vector, k);
        for (int n = k; n < order; n++) {
          rest[later][n] -= factor * vector[n];
        }
      }
    }
    return table;
  }

  private static double dot(double[] first, double[] second, int from) {
    double sum = 0;
    for (int n = from; n < first.length; n++) {
      sum += first[n] * second[n];
    }
    return sum;
  }
}
