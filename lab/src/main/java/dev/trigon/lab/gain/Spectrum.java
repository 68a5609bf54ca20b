package dev.trigon.lab.gain;

import static dev.trigon.lab.matrices.Matrices.multiply;
import static dev.trigon.lab.matrices.Matrices.select;
import static dev.trigon.lab.matrices.Matrices.transpose;

import dev.trigon.lab.matrices.Matrices;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The statistics of a source's coefficients under one transform.
 *
 * <p>An error in a coefficient reaches the picture through its synthesis function. So every figure
 * weights a coefficient's variance by that function's squared norm, as the unified coding gain of
 * Katto and Yasuda does. Scaling a function then changes nothing, and no transform beats the KLT.
 */
final class Spectrum {
  private final double[][] covariance;

  /** The inner products of the synthesis functions. */
  private final double[][] gram;

  private Spectrum(double[][] covariance, double[][] gram) {
    this.covariance = covariance;
    this.gram = gram;
  }

  /** Takes the covariance of the samples. */
  static Spectrum of(LinearTransform transform, double[][] samples) {
    return new Spectrum(
        bothSides(rows -> multiply(transform.analysis(), rows), samples),
        Matrices.gram(transform.synthesis()));
  }

  private static double[][] bothSides(UnaryOperator<double[][]> left, double[][] symmetric) {
    return left.apply(transpose(left.apply(symmetric)));
  }

  Spectrum rotated(Secondary rotation) {
    return map(rotation::apply);
  }

  private Spectrum map(UnaryOperator<double[][]> orthonormal) {
    return new Spectrum(bothSides(orthonormal, covariance), bothSides(orthonormal, gram));
  }

  /** Returns the {@link #level} of only the coefficients that a rotation gives. */
  double levelUnder(Secondary rotation) {
    return new Spectrum(select(covariance, rotation.positions), select(gram, rotation.positions))
        .map(rows -> multiply(rotation.matrix, rows))
        .level();
  }

  private double energy(int k) {
    return covariance[k][k] * gram[k][k];
  }

  /** Returns the geometric mean of the energies in decibels, which sets the rate of fine steps. */
  double level() {
    return IntStream.range(0, gram.length)
        .mapToDouble(k -> 10 * Math.log10(energy(k)))
        .average()
        .orElseThrow();
  }

  /** Returns the transform efficiency: the diagonal's per cent of the covariance's magnitudes. */
  double efficiency() {
    double diagonal = 0;
    double all = 0;
    for (int k = 0; k < gram.length; k++) {
      diagonal += energy(k);
      for (int n = 0; n < gram.length; n++) {
        all += Math.abs(covariance[k][n]) * Math.sqrt(gram[k][k] * gram[n][n]);
      }
    }
    return 100 * diagonal / all;
  }

  /**
   * Returns the energy compaction: at index m, 100 less the per cent of the energy that remains as
   * error when only the m + 1 strongest coefficients are kept.
   */
  double[] compaction() {
    int[] order =
        IntStream.range(0, gram.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -energy(k)))
            .mapToInt(k -> k)
            .toArray();
    double[] errors = new double[order.length + 1];
    for (int m = order.length - 1; m >= 0; m--) {
      int k = order[m];
      errors[m] = errors[m + 1] + energy(k);
      for (int later = m + 1; later < order.length; later++) {
        errors[m] += 2 * covariance[k][order[later]] * gram[k][order[later]];
      }
    }
    return IntStream.rangeClosed(1, order.length)
        .mapToDouble(kept -> 100 * (1 - errors[kept] / errors[0]))
        .toArray();
  }
}
