package dev.trigon.internal.search;

import dev.trigon.internal.syntax.RateEstimator;

/**
 * How widely the full search looks in one tree. The values were chosen on the training pictures, by
 * the size that each saves for the time that it takes.
 *
 * @param splitMargin a split is tried unless it is estimated to lose more than this fraction
 * @param wholeMargin a block is tried whole unless a split is estimated to save more than this
 * @param probes how many samples the mode screen looks at in a triangle of side 16
 * @param estimated the most predictions of a piece that are transformed
 * @param sines how many of those are transformed under the sine kernel too
 * @param trials the most candidates of a piece that are quantized
 * @param cutsEstimated the most triangle cuts that are transformed
 * @param cutsTried the most of those that are quantized
 * @param slack scales the margins beyond which a candidate that looks worse is given up
 */
record Effort(
    float splitMargin,
    float wholeMargin,
    int probes,
    int estimated,
    int sines,
    int trials,
    int cutsEstimated,
    int cutsTried,
    float slack) {
  /** The lowest effort of the full search; below it is the {@link QuickSearch}. */
  private static final int LOWEST = 2;

  private static final float ALWAYS = Float.POSITIVE_INFINITY;

  private static final Effort[] LUMA = {
    new Effort(0, 0, 24, 2, 0, 1, 1, 1, 1),
    new Effort(0.02f, 0.05f, 24, 2, 1, 2, 1, 1, 1),
    new Effort(0.03f, 0.15f, 32, 2, 1, 3, 2, 1, 1),
    new Effort(0.025f, 0.3f, 36, 2, 1, 3, 3, 2, 0.7f),
    new Effort(0.2f, 0.3f, 48, 2, 2, 3, 3, 3, 1.5f),
    new Effort(0.3f, 0.5f, 64, 4, 2, 4, 3, 3, 2),
    new Effort(ALWAYS, ALWAYS, 96, 4, 4, 4, 3, 3, 4),
    new Effort(ALWAYS, ALWAYS, 128, 8, 4, 5, 3, 3, 100)
  };

  private static final Effort[] CHROMA = {
    new Effort(0, 0, 24, 1, 0, 1, 1, 1, 1),
    new Effort(0.03f, 0.05f, 24, 1, 0, 1, 1, 1, 1),
    new Effort(0.1f, 0.15f, 32, 2, 0, 1, 1, 1, 1),
    new Effort(0.2f, 0.3f, 48, 2, 0, 1, 1, 1, 1),
    new Effort(0.3f, 0.3f, 48, 2, 0, 2, 2, 1, 1.5f),
    new Effort(0.3f, 0.5f, 64, 2, 0, 2, 3, 2, 2),
    new Effort(ALWAYS, ALWAYS, 96, 3, 1, 3, 3, 3, 4),
    new Effort(ALWAYS, ALWAYS, 128, 4, 4, 5, 3, 3, 100)
  };

  static Effort of(int effort, int tree) {
    return (tree == 0 ? LUMA : CHROMA)[effort - LOWEST];
  }

  /**
   * Returns the highest estimate that lies within a margin of the best. An estimate's error grows
   * with its root, so a margin is a fraction of a cost of 50 bits, and a smaller one of more.
   */
  static float within(int best, float margin) {
    return best + margin * (float) Math.sqrt(50f * RateEstimator.BIT * best);
  }

  /** Returns whether the screen scores every coarse direction, and not only the likely ones. */
  boolean allDirections() {
    return slack > 10;
  }

  /** Returns the fraction by which a score may exceed the best, and still be followed up. */
  float screenMargin() {
    return Math.min(0.25f * slack, 1);
  }

  /** Returns the fraction by which a candidate's estimate may exceed the best, and be quantized. */
  float trialMargin() {
    return Math.min(0.14f * slack, 0.6f);
  }

  /** Returns the fraction by which a cut's estimate may exceed the best, and be quantized. */
  float cutMargin() {
    return Math.min(0.11f * slack, 0.6f);
  }

  /** Returns how much worse than the best one falling cut may look, for the other to be tried. */
  float fallingMargin() {
    return 0.012f * slack * slack;
  }

  /** Returns the fraction by which the second of whole and split may lag before it is given up. */
  float rivalMargin() {
    return 0.1f * slack;
  }

  /** Returns the estimated bits above which a superblock is split with no trial of it whole. */
  float splitCeiling() {
    return slack > 1 ? ALWAYS : 1100;
  }

  /** Returns the estimated bits a sample below which large luma pieces try their low band first. */
  float lowBandCeiling() {
    return slack > 1 ? 0 : 2.2f;
  }

  /** Returns the cost in bits below which a block is not worth splitting. */
  int splitFloor() {
    return slack >= 2 ? 15 : 25;
  }
}
