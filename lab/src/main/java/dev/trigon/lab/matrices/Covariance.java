package dev.trigon.lab.matrices;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A weighted sum of the outer products of samples, and its Karhunen-Loève transform (KLT). */
public final class Covariance {
  /** What the diagonal gains, so that the matrix is positive definite whatever the samples. */
  private static final double RIDGE = 1e-6;

  /** The lower triangle. */
  private final double[][] sums;

  private final double[] sample;
  private double count;

  public Covariance(int order) {
    sums = new double[order][];
    Arrays.setAll(sums, row -> new double[row + 1]);
    sample = new double[order];
  }

  public void add(float[] values, double weight) {
    for (int row = 0; row < sample.length; row++) {
      sample[row] = values[row];
      Matrices.addMultiple(sums[row], sample, weight * sample[row], row + 1);
    }
    count++;
  }

  /** Adds another's mean, with the weight of so many samples. */
  public void addMean(Covariance other, double samples) {
    for (int row = 0; row < sums.length && other.count > 0; row++) {
      Matrices.addMultiple(sums[row], other.sums[row], samples / other.count, row + 1);
    }
    count += samples;
  }

  public double count() {
    return count;
  }

  /** Returns the mean outer product. */
  public double[][] mean() {
    return matrix(1 / count, 0);
  }

  private double[][] matrix(double factor, double ridgeSlope) {
    int order = sums.length;
    double[][] matrix = new double[order][order];
    for (int row = 0; row < order; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[row][column] = factor * sums[row][column];
        matrix[column][row] = matrix[row][column];
      }
      matrix[row][row] += RIDGE * (1 + ridgeSlope * (order - 1 - row));
    }
    return matrix;
  }

  /** Returns the eigenvectors as rows, by falling eigenvalue. With no samples they are the axes. */
  public double[][] klt() {
    EigenDecomposition_F64<DMatrixRMaj> eigen = Matrices.eigen(matrix(1, 1), true);
    return IntStream.range(0, sums.length)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).real))
        .map(n -> eigen.getEigenVector(n).getData().clone())
        .toArray(double[][]::new);
  }
}
