package dev.trigon.lab.train;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A weighted sum of the outer products of samples, and its Karhunen-Loève transform (KLT). */
final class Covariance {
  /** Bits grow slowly with energy, so a sample weighs (2 + energy) to this power. */
  private static final double POWER = -0.8;

  /** The lower triangle. */
  private final double[][] sums;

  private final double[] sample;
  private double count;

  Covariance(int order) {
    sums = new double[order][order];
    sample = new double[order];
  }

  static Covariance of(List<float[]> samples, int order) {
    Covariance covariance = new Covariance(order);
    samples.forEach(covariance::add);
    return covariance;
  }

  void add(float[] coefficients) {
    double weight = StrictMath.pow(2 + Samples.energy(coefficients), POWER);
    for (int row = 0; row < sample.length; row++) {
      sample[row] = coefficients[row];
      addMultiple(sums[row], sample, weight * sample[row], row + 1);
    }
    count++;
  }

  /** Adds another's mean, with the weight of so many samples. */
  void addMean(Covariance other, double samples) {
    for (int row = 0; row < sums.length && other.count > 0; row++) {
      addMultiple(sums[row], other.sums[row], samples / other.count, row + 1);
    }
    count += samples;
  }

  double count() {
    return count;
  }

  private static void addMultiple(double[] sums, double[] row, double factor, int length) {
    for (int n = 0; n < length; n++) {
      sums[n] += factor * row[n];
    }
  }

  /** Returns the eigenvectors as rows, by falling eigenvalue. With no samples they are the axes. */
  double[][] klt() {
    int order = sums.length;
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    for (int row = 0; row < order; row++) {
      for (int column = 0; column <= row; column++) {
        double entry = sums[row][column] + (row == column ? 1e-6 * (order - row) : 0);
        matrix.set(row, column, entry);
        matrix.set(column, row, entry);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, true, true);
    if (!eigen.decompose(matrix)) {
      throw new ArithmeticException("the eigenvalues of a covariance did not converge");
    }
    return IntStream.range(0, order)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).real))
        .map(n -> eigen.getEigenVector(n).getData().clone())
        .toArray(double[][]::new);
  }
}
