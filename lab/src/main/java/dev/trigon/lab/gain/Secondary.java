package dev.trigon.lab.gain;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.rotation.RotationMatrix;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.lab.matrices.Matrices;
import java.util.Arrays;

/** One of the codec's rotations, as it acts on a piece's cosine coefficients in row order. */
public final class Secondary {
  /** The coefficients that it mixes. Its function k takes the place of the one at index k. */
  final int[] positions;

  final double[][] matrix;

  /** Takes a support that the codec has, a mode, and which of that mode's rotations, from 0. */
  public Secondary(RotationTable table, Support support, int mode, int which) {
    Shape shape = support.shape();
    int[][] functions = table.matrix(RotationClasses.of(shape, mode), which).functions;
    positions = new int[functions.length];
    matrix = new double[functions.length][functions.length];
    for (int n = 0; n < functions.length; n++) {
      positions[n] = support.index(shape.scan.p(n), shape.scan.q(n));
      int column = RotationClasses.position(shape, mode, n);
      double factor = (double) RotationClasses.sign(shape, mode, n) / (1 << RotationMatrix.BITS);
      for (int k = 0; k < functions.length; k++) {
        matrix[k][column] = factor * functions[k][n];
      }
    }
  }

  /** Returns a matrix, with one row for each coefficient, after this has mixed the rows. */
  double[][] apply(double[][] rows) {
    double[][] mixed =
        Matrices.multiply(
            matrix, Arrays.stream(positions).mapToObj(n -> rows[n]).toArray(double[][]::new));
    double[][] result = rows.clone();
    for (int k = 0; k < positions.length; k++) {
      result[positions[k]] = mixed[k];
    }
    return result;
  }
}
