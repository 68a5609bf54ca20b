package dev.trigon.internal.rotation;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.Coefficients;

/**
 * One rotation as one shape and mode use it: its class's matrix, and the signed permutation of a
 * transposed piece. It acts on coefficients that are measured in their own quantizer steps, so the
 * weighting curve still holds. Immutable.
 */
public final class Rotation {
  /**
   * Smaller cosine coefficients, in 64ths of a step, count as zero. That spares the inverse
   * transform over 40 % of them, and costs the training pictures 0.3 % in size.
   */
  public static final int LEAST_KEPT = 6;

  private static final int HALF = 1 << (RotationMatrix.BITS - 1);

  final RotationMatrix matrix;

  /** For each position of the matrix, the piece's scan position and the sign between the two. */
  final int[] positions;

  final int[] signs;

  Rotation(RotationMatrix matrix, Shape shape, int mode) {
    this.matrix = matrix;
    positions = new int[shape.scan.rotatedCount];
    signs = new int[positions.length];
    for (int n = 0; n < positions.length; n++) {
      positions[n] = RotationClasses.position(shape, mode, n);
      signs[n] = RotationClasses.sign(shape, mode, n);
    }
  }

  /**
   * Rotates some coefficients back, in 64ths of a step, and adds those of the cosine coefficients
   * to a list that are not negligible.
   */
  public void synthesize(Coefficients rotated, int[] scratch, Coefficients cosines) {
    int[] positions = this.positions;
    int count = cosines.count;
    int last = cosines.last;
    rotated.combine(matrix.functions, positions.length, scratch);
    for (int n = 0; n < positions.length; n++) {
      int value = (scratch[n] + HALF) >> RotationMatrix.BITS;
      int ifKept = (LEAST_KEPT - 1 - Math.abs(value)) >> 31;
      // One that is dropped is stored too, and then overwritten, which needs no branch.
      cosines.positions[count] = positions[n];
      cosines.values[count] = value * signs[n];
      last = Math.max(last, positions[n] & ifKept);
      count -= ifKept;
    }
    cosines.count = count;
    cosines.last = last;
  }
}
