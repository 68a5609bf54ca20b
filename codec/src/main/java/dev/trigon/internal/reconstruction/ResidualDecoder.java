package dev.trigon.internal.reconstruction;

import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.rotation.Rotation;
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
  private final int[] lowBand = new int[Scan.MAX_ROTATED];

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
    int[] weights = quantizer.weights(shape, kernel);
    int rotatedCount = coded.kernel == kernel ? 0 : shape.scan.rotatedCount;
    int count = 0;
    for (; count < coded.nonzeros && coded.positions[count] >= rotatedCount; count++) {
      int position = coded.positions[count];
      coefficients.positions[count] = position;
      coefficients.values[count] =
          Quantizer.dequantize(quantizer.inSteps(coded.halfSteps[count]), step, weights[position]);
    }
    if (count < coded.nonzeros) {
      rotateBack(rotations.of(shape, mode, coded.kernel), coded, count, quantizer);
      for (int position = rotatedCount - 1; position >= 0; position--, count++) {
        coefficients.positions[count] = position;
        coefficients.values[count] =
            Quantizer.dequantize(lowBand[position], step, weights[position]);
      }
    }
    coefficients.count = count;
    boolean orthogonal = shape.logSize < orthogonalSizes;
    if (version == 2 && kernel != Kernels.IDENTITY) {
      V2Basis.of(shape, kernel, orthogonal).sum(coefficients, samples);
    } else {
      inverse.synthesize(shape.basis(kernel), coefficients, orthogonal, samples);
    }
  }

  /** Fills the low band from the levels that start at index {@code first}. */
  private void rotateBack(Rotation rotation, Residual coded, int first, Quantizer quantizer) {
    rotated.count = coded.nonzeros - first;
    for (int n = 0; n < rotated.count; n++) {
      rotated.positions[n] = coded.positions[first + n];
      rotated.values[n] = quantizer.inSteps(coded.halfSteps[first + n]);
    }
    rotation.synthesize(rotated, scratch, lowBand);
  }
}
