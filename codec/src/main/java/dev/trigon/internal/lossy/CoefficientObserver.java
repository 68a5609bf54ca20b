package dev.trigon.internal.lossy;

import dev.trigon.internal.partition.Shape;

/** Sees what the encoder's chosen predictions leave in luma, which is what rotations train on. */
@FunctionalInterface
public interface CoefficientObserver {
  /**
   * Takes one piece.
   *
   * @param residual its samples less their prediction, in 16ths of a level; the array is reused
   * @param cosines its cosine coefficients in steps, in scan order; the array is reused
   */
  void see(Shape shape, int mode, int[] residual, float[] cosines);
}
