package dev.trigon.search;

import dev.trigon.partition.Piece;
import dev.trigon.partition.Shape;

/** Chooses the levels of a piece. */
interface Quantizer {
  /**
   * Fills in a piece's terms from coefficients in steps, and returns the cost of its end, its levels
   * and the error left. The end syntax has been started.
   */
  int quantize(Shape shape, float[] coefficients, Piece piece);
}
