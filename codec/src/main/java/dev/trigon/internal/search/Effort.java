package dev.trigon.internal.search;

import dev.trigon.internal.syntax.RateEstimator;

/**
 * How widely the full search looks in one tree. Each row of values in the constructor has a column
 * for each effort from 2 to 9. They were fitted on the training pictures, by the size that each
 * saves for the time that it takes. A margin is a fraction of the best cost; see {@link #within}.
 */
final class Effort {
  /** The lowest effort of the full search; below it is the {@link QuickSearch}. */
  private static final int LOWEST = 2;

  /** The factor on the rival margin where both shapes compete. */
  private static final float MIXED_MARGIN = 1.8f;

  /** How much lower the threshold is there. */
  private static final float MIXED_THRESHOLD = 0.5f;

  /** The score of the {@link TrialModel} above which a further trial is made. */
  final float threshold;

  /** The margin by which the second of whole and split may lag before it is given up. */
  final float rivalMargin;

  /** The most triangle cuts that are estimated. */
  final int cutsEstimated;

  /** How many samples the mode screen looks at in a triangle of side 16. */
  final int probes;

  /** Whether the mode screen scores all 16 coarse directions, and not only the likely ones. */
  final boolean allDirections;

  /** The fraction by which a mode's score may exceed the best, and still be followed up. */
  final float screenMargin;

  /** The most predictions of a piece that are transformed. */
  final int estimated;

  /** How many of a square's are transformed under the sine kernel too. */
  final int sines;

  /** The estimated bits a sample below which large luma pieces try their low band first. */
  final float lowBandCeiling;

  /** The most candidates of a piece that are quantized. */
  final int trials;

  /** The margin within which a candidate's estimate earns it quantization. */
  final float trialMargin;

  /** How many rotations every prediction is estimated under; the best one gets them all. */
  final int firstRotations;

  /** The share of the trial margin within which a candidate's other rotations are quantized. */
  final float rotationShare;

  private final int column;

  /** Takes whether triangles compete with squares, whose estimates compare less well. */
  Effort(int effort, boolean chroma, boolean mixed) {
    column = effort - LOWEST;
    float doubt = mixed ? MIXED_MARGIN : 1;
    threshold = of(1.4, 1, 0.6, 0.2, -0.9, -2, -6, -1000) - (mixed ? MIXED_THRESHOLD : 0);
    if (chroma) {
      rivalMargin = doubt * of(0.1, 0.1, 0.1, 0.1, 0.15, 0.2, 0.4, 10);
      cutsEstimated = (int) of(1, 1, 1, 1, 1, 3, 3, 3);
      probes = (int) of(24, 24, 32, 36, 48, 64, 96, 128);
      screenMargin = of(0.16, 0.16, 0.16, 0.16, 0.5, 0.5, 1, 1);
      estimated = (int) of(1, 2, 2, 3, 3, 3, 4, 6);
      sines = (int) of(0, 0, 0, 0, 0, 0, 1, 4);
      trials = (int) of(1, 1, 1, 2, 2, 3, 3, 5);
      trialMargin = of(0.08, 0.08, 0.08, 0.08, 0.21, 0.28, 0.56, 0.6);
      firstRotations = (int) of(0, 0, 0, 1, 2, 2, 2, 2);
    } else {
      rivalMargin = doubt * of(0.07, 0.07, 0.07, 0.07, 0.12, 0.2, 0.4, 10);
      cutsEstimated = (int) of(1, 1, 2, 3, 3, 3, 3, 3);
      probes = (int) of(24, 24, 32, 36, 48, 64, 96, 128);
      screenMargin = of(0.12, 0.12, 0.12, 0.12, 0.3, 0.5, 1, 1);
      estimated = (int) of(2, 2, 2, 3, 4, 4, 6, 8);
      sines = (int) of(0, 1, 1, 1, 2, 2, 4, 4);
      trials = (int) of(1, 2, 3, 3, 3, 4, 4, 5);
      trialMargin = of(0.03, 0.03, 0.03, 0.03, 0.14, 0.28, 0.56, 0.6);
      firstRotations = (int) of(0, 1, 2, 2, 2, 2, 2, 2);
    }
    allDirections = of(0, 0, 0, 0, 0, 0, 0, 1) > 0;
    lowBandCeiling = of(2.2, 2.2, 2.2, 2, 1.5, 0, 0, 0);
    rotationShare = of(0, 0.5, 0.5, 0.8, 1, 1, 1, 1);
  }

  private float of(double... row) {
    return (float) row[column];
  }

  /** Returns the margin by which a cost exceeds another, as {@link #within} measures it. */
  static float lag(int cost, int other) {
    return (cost - other) / spread(Math.max(other, RateEstimator.BIT));
  }

  /**
   * Returns the highest estimate that lies within a margin of the best. An estimate's error grows
   * with its root, so a margin is a fraction of a cost of 50 bits, and a smaller one of more.
   */
  static float within(int best, float margin) {
    return best + margin * spread(Math.max(best, 0));
  }

  private static float spread(int cost) {
    return (float) Math.sqrt(50f * RateEstimator.BIT * cost);
  }
}
