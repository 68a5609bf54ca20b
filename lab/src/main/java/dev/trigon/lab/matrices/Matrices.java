package dev.trigon.lab.matrices;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The algebra of matrices that are arrays of rows. No method changes its arguments. */
public final class Matrices {
  /** Rounding a singular matrix to four decimals leaves a singular value of up to about this. */
  private static final double LEAST_SINGULAR_VALUE = 1e-4;

  private Matrices() {}

  /** Sums whole rows, which the JIT vectorises; EJML's product is several times slower. */
  public static double[][] multiply(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int row = 0; row < left.length; row++) {
      for (int k = 0; k < right.length; k++) {
        addMultiple(product[row], right[k], left[row][k], right[k].length);
      }
    }
    return product;
  }

  static void addMultiple(double[] sums, double[] row, double factor, int length) {
    for (int n = 0; n < length; n++) {
      sums[n] += factor * row[n];
    }
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] transpose = new double[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < transpose.length; column++) {
        transpose[column][row] = matrix[row][column];
      }
    }
    return transpose;
  }

  /** Returns the inner products of the rows. */
  public static double[][] gram(double[][] rows) {
    return multiply(rows, transpose(rows));
  }

  /** Returns the entries whose row and column are both among these, in their order. */
  public static double[][] select(double[][] matrix, int[] indices) {
    return Arrays.stream(indices)
        .mapToObj(row -> Arrays.stream(indices).mapToDouble(n -> matrix[row][n]).toArray())
        .toArray(double[][]::new);
  }

  /** Returns a square matrix's inverse, unless it is singular. Its rows have length 1. */
  public static Optional<double[][]> inverse(double[][] matrix) {
    DMatrixRMaj given = new DMatrixRMaj(matrix);
    DMatrixRMaj inverse = given.createLike();
    boolean regular =
        CommonOps_DDRM.invert(given, inverse)
            && NormOps_DDRM.normF(inverse) < 1 / LEAST_SINGULAR_VALUE;
    return regular ? Optional.of(inverse.get2DData()) : Optional.empty();
  }

  /**
   * Returns the geometric mean of a symmetric matrix's eigenvalues; NaN unless all are positive.
   */
  public static double meanEigenvalue(double[][] symmetric) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(symmetric.length, true);
    if (!cholesky.decompose(new DMatrixRMaj(symmetric))) {
      return Double.NaN;
    }
    DMatrixRMaj root = cholesky.getT(null);
    double logDeterminant = 0;
    for (int n = 0; n < symmetric.length; n++) {
      logDeterminant += 2 * Math.log(root.get(n, n));
    }
    return Math.exp(logDeterminant / symmetric.length);
  }

  /** Decomposes a symmetric matrix, with or without its eigenvectors. */
  public static EigenDecomposition_F64<DMatrixRMaj> eigen(double[][] symmetric, boolean vectors) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(symmetric.length, vectors, true);
    if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
      throw new ArithmeticException("the eigenvalues of a covariance did not converge");
    }
    return eigen;
  }
}
