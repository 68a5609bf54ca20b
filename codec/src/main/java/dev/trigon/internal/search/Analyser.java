package dev.trigon.internal.search;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.ReferenceSamples;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.transform.Basis;
import dev.trigon.internal.transform.ForwardTransform;
import dev.trigon.internal.transform.InverseTransform;
import dev.trigon.internal.transform.Kernels;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes residuals to coefficients that are measured in their quantizer's steps. */
final class Analyser {
  private final Canvas canvas;
  private final int orthogonalSizes;
  private final @Nullable ForwardTransform[] transforms =
      new ForwardTransform[Shape.COUNT * Kernels.PRIMARY];

  /** Shapes with one basis share a transform, so that fewer compete for the cache. */
  private final Map<Basis, ForwardTransform> byBasis = new HashMap<>();

  /** For each plane, scan and kernel, the inverse of the quantizer's weights. */
  private final float[][] gains = new float[3 * Shape.SCANS * Kernels.PRIMARY][];

  Analyser(Canvas canvas, int orthogonalSizes) {
    this.canvas = canvas;
    this.orthogonalSizes = orthogonalSizes;
  }

  /**
   * Transforms one or two residuals of a piece, and returns how many coefficients it gave. In luma
   * each has an output. In chroma each plane has one in its own steps, and a single residual gives
   * both.
   *
   * @param lowBand whether the scan's low band is enough
   */
  int analyse(
      Shape shape,
      int kernel,
      boolean chroma,
      boolean lowBand,
      int[] first,
      int @Nullable [] second,
      float[] firstOut,
      float[] secondOut) {
    int index = shape.index * Kernels.PRIMARY + kernel;
    ForwardTransform transform = transforms[index];
    if (transform == null) {
      transform = byBasis.computeIfAbsent(shape.basis(kernel), ForwardTransform::of);
      transforms[index] = transform;
    }
    int count = lowBand ? shape.scan.lowBandCount : shape.count;
    transform.analyse(first, second, shape.logSize < orthogonalSizes, shape.scan.reach(count - 1));
    for (int n = 0; n < (chroma || second != null ? 2 : 1); n++) {
      int plane = chroma ? 1 + n : 0;
      transform.collect(
          n, count, gains(plane, shape, kernel), perStep(plane), n == 0 ? firstOut : secondOut);
    }
    return count;
  }

  /**
   * Returns the energy in squared steps of the coefficients above the low band, by Parseval's
   * theorem. They all get the weight of one a little above that band.
   *
   * @param alpha the share of {@code luma} that has been taken out of {@code lowBand}, and so of
   *     {@code residual}
   */
  float highBandEnergy(
      int plane, Shape shape, int kernel, int[] residual, int[] luma, int alpha, float[] lowBand) {
    long squares = sumOfSquares(residual, luma, alpha, shape.count);
    boolean even = shape.scan.triangle;
    for (int i = 0, n = 0;
        even && shape.logSize >= orthogonalSizes && i < shape.scan.side;
        n += ++i + 1) {
      squares -= square(residual[n], luma[n], alpha) / 2;
    }
    float[] gains = gains(plane, shape, kernel);
    float toSteps = perStep(plane) * (1 << ForwardTransform.BITS);
    float energy = squares * toSteps * toSteps;
    for (int n = 0; n < shape.scan.lowBandCount; n++) {
      float unweighted = lowBand[n] / gains[n];
      energy -= unweighted * unweighted * (even && shape.scan.p(n) == shape.scan.q(n) ? 0.5f : 1);
    }
    int typical = 3 * shape.scan.lowBandCount / 2;
    typical += shape.scan.p(typical) == shape.scan.q(typical) ? 1 : 0;
    return Math.max(energy, 0) * gains[typical] * gains[typical];
  }

  private static long sumOfSquares(int[] residual, int[] luma, int alpha, int count) {
    long squares = 0;
    for (int n = 0; n < count; n++) {
      squares += square(residual[n], luma[n], alpha);
    }
    return squares;
  }

  private static int square(int residual, int luma, int alpha) {
    int sample = residual - ((alpha * luma + 16) >> ReferenceSamples.ALPHA_BITS);
    return sample * sample;
  }

  /** Returns whether a high band with this energy is too weak to hold anything worth coding. */
  static boolean isNegligible(float highBandEnergy, Shape shape) {
    return highBandEnergy < 0.08f * shape.count;
  }

  /** Returns the steps in one unit of a residual, at a medium frequency. */
  float typicalGain(int plane, Shape shape) {
    return gains(plane, shape, Kernels.COSINE)[Math.max(1, shape.count >> 3)]
        * perStep(plane)
        * (1 << ForwardTransform.BITS);
  }

  private float perStep(int plane) {
    return 1f / canvas.step(plane);
  }

  private float[] gains(int plane, Shape shape, int kernel) {
    int index = (plane * Shape.SCANS + shape.scanIndex) * Kernels.PRIMARY + kernel;
    if (gains[index] == null) {
      int[] weights = canvas.quantizer(plane).weights(shape, kernel);
      float unit =
          1
              << (Quantizer.STEP_BITS
                  + Quantizer.WEIGHT_BITS
                  - InverseTransform.COEFFICIENT_BITS
                  - ForwardTransform.BITS);
      gains[index] = new float[weights.length];
      for (int position = 0; position < weights.length; position++) {
        gains[index][position] = unit / weights[position];
      }
    }
    return gains[index];
  }
}
