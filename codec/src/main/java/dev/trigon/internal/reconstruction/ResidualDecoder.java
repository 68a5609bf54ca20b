package dev.trigon.internal.reconstruction;

import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.transform.Coefficients;
import dev.trigon.internal.transform.InverseTransform;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;
import dev.trigon.internal.v2.V2Basis;

/**
 * Takes levels to residual samples: rotates them back, dequantizes them and applies the inverse
 * transform. Serves one thread.
 */
public final class ResidualDecoder {
  private final int version;
  private final int orthogonalSizes;
  private final RotationTable rotations;
  private final InverseTransform inverse = new InverseTransform();
  private final Coefficients coefficients = new Coefficients();
  private final Coefficients rotated = new Coefficients();
  private final int[] scratch = new int[Scan.MAX_ROTATED];

  /**
   * Prepares for a format version, 2 or 3.
   *
   * @param orthogonalSizes how many block sizes, from the smallest, leave the hypotenuse unweighted
   */
  public ResidualDecoder(int version, int orthogonalSizes, RotationTable rotations) {
    this.version = version;
    this.orthogonalSizes = orthogonalSizes;
    this.rotations = rotations;
  }

  /** Gives the samples of a residual that has coefficients. */
  void decode(Shape shape, int mode, Residual coded, Quantizer quantizer, int step, int[] samples) {
    int kernel = Kernels.primary(coded.kernel);
    int rotatedCount = coded.kernel == kernel ? 0 : shape.scan.rotatedCount;
    int unrotated = 0;
    while (unrotated < coded.nonzeros && coded.positions[unrotated] >= rotatedCount) {
      unrotated++;
    }
    list(coded, 0, unrotated, quantizer, coefficients);
    if (unrotated < coded.nonzeros) {
      list(coded, unrotated, coded.nonzeros, quantizer, rotated);
      rotations.of(shape, mode, coded.kernel).synthesize(rotated, scratch, coefficients);
    }
    dequantize(step, quantizer.weights(shape, kernel));
    boolean orthogonal = shape.logSize < orthogonalSizes;
    if (version == 2 && kernel != Kernels.IDENTITY) {
      V2Basis.of(shape, kernel, orthogonal).sum(coefficients, samples);
    } else {
      inverse.synthesize(shape.basis(kernel), coefficients, orthogonal, samples);
    }
  }

  /** Lists a range of the levels, in 64ths of a step. */
  private static void list(
      Residual coded, int from, int to, Quantizer quantizer, Coefficients list) {
    list.count = to - from;
    list.last = from < to ? coded.positions[from] : 0;
    // The mask keeps the JIT from unrolling this loop, which mostly runs only a few times.
    for (int n = from; n < to; n = (n + 1) & 0xFFFF) {
      list.positions[n - from] = coded.positions[n];
      list.values[n - from] = quantizer.inSteps(coded.halfSteps[n]);
    }
  }

  private void dequantize(int step, int[] weights) {
    int[] positions = coefficients.positions;
    int[] values = coefficients.values;
    for (int n = 0; n < coefficients.count; n++) {
      values[n] = Quantizer.dequantize(values[n], step, weights[positions[n]]);
    }
  }
}
