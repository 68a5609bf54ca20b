package dev.trigon.internal.rotation;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.Coefficients;

/**
 * One rotation as one shape and mode use it: its class's matrix, and the signed permutation of a
 * transposed piece. It acts on coefficients that are measured in their own quantizer steps, so the
 * weighting curve still holds. Immutable.
 */
public final class Rotation {
  private final RotationMatrix matrix;

  /** For each position of the matrix, the piece's scan position and the sign between the two. */
  private final byte[] positions;

  private final byte[] signs;

  Rotation(RotationMatrix matrix, Shape shape, int mode) {
    this.matrix = matrix;
    positions = new byte[shape.scan.rotatedCount];
    signs = new byte[positions.length];
    for (int n = 0; n < positions.length; n++) {
      positions[n] = (byte) RotationClasses.position(shape, mode, n);
      signs[n] = (byte) RotationClasses.sign(shape, mode, n);
    }
  }

  /** Gives the rotated form of a piece's first coefficients. */
  public void analyse(float[] coefficients, float[] scratch, float[] rotated) {
    for (int n = 0; n < positions.length; n++) {
      scratch[n] = coefficients[positions[n]] * signs[n];
    }
    matrix.analyse(scratch, rotated);
  }

  /** Rotates some coefficients back, and gives the cosine coefficient at every rotated position. */
  public void synthesize(Coefficients rotated, int[] scratch, int[] coefficients) {
    rotated.combine(matrix.functions, positions.length, scratch);
    for (int n = 0; n < positions.length; n++) {
      coefficients[positions[n]] =
          ((scratch[n] + (1 << (RotationMatrix.BITS - 1))) >> RotationMatrix.BITS) * signs[n];
    }
  }
}
