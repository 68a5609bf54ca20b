package dev.trigon.internal.lossy;

import dev.trigon.internal.partition.Shape;

/** Sees what the encoder's chosen predictions leave in luma, which is what rotations train on. */
@FunctionalInterface
public interface CoefficientObserver {
  /**
   * Takes one piece.
   *
   * @param kernel the kernel that it is coded with
   * @param cosines its cosine coefficients in steps, in scan order; the array is reused
   */
  void see(Shape shape, int mode, int kernel, float[] cosines);
}
