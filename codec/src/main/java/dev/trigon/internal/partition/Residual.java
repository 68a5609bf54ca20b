package dev.trigon.internal.partition;

import dev.trigon.internal.transform.Kernels;

/** What one plane adds to a piece's prediction: quantized coefficients, and in chroma some luma. */
public final class Residual {
  /** Chroma from luma: how much of luma's residual this plane adds, in 32nds. */
  public int cflAlpha;

  /** One of the {@link Kernels}; {@code NONE} exactly if there are no nonzeros. */
  public int kernel;

  /** How many coefficients are not zero. */
  public int nonzeros;

  /** The scan positions of those coefficients, the highest first. */
  public final int[] positions;

  /** Their signed values, in halves of a step. */
  public final int[] halfSteps;

  public Residual(int logSize) {
    positions = new int[16 << (2 * logSize)];
    halfSteps = new int[16 << (2 * logSize)];
  }

  /** Returns the end of block: the scan position after the last coefficient that is not zero. */
  public int end() {
    return nonzeros == 0 ? 0 : positions[0] + 1;
  }

  /** Removes the coefficients. */
  public void clear() {
    kernel = Kernels.NONE;
    nonzeros = 0;
  }

  public void copyFrom(Residual other) {
    cflAlpha = other.cflAlpha;
    kernel = other.kernel;
    nonzeros = other.nonzeros;
    System.arraycopy(other.positions, 0, positions, 0, nonzeros);
    System.arraycopy(other.halfSteps, 0, halfSteps, 0, nonzeros);
  }
}
