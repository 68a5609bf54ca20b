package dev.trigon.internal.search;

/**
 * The result of searching one block.
 *
 * @param cost the rate-distortion cost after quantization
 * @param estimate the cost as the {@link Estimator} put it, which a rival's estimate compares with
 * @param piecesInPlace how many pieces of a whole block the search has left in the canvas
 */
record Outcome(int cost, int estimate, int piecesInPlace) {
  /** A search that was pruned. It loses to any other, and prunes none. */
  static final Outcome PRUNED = new Outcome(1 << 30, 1 << 30, 0);

  /** Returns whether a cost is far below that of {@link #PRUNED}, as every real one is. */
  static boolean isReal(int cost) {
    return cost < PRUNED.cost / 2;
  }
}
