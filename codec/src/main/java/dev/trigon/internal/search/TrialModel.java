package dev.trigon.internal.search;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.tuning.RoughMath;

/**
 * Predicts whether a further trial of a block is worth its time. Each score is linear in a few
 * features, and estimates the logarithm of the cost that the trial saves in a unit of time. So one
 * threshold for each effort spreads the time evenly over all kinds of trial.
 *
 * <p>The weights come from logistic regression on the trials of the training pictures: a trial
 * counts for by what it saved in the final tree, and against by its time. The biases were then
 * tuned on the sizes of triangles by SSIMULACRA 2 and PSNR, and raised for screen content and for
 * unsplit quarters, where drawn and soft pictures lose much by a missed trial. Weights fitted on
 * squares served squares no better than these.
 */
final class TrialModel {
  // Rows are for luma and chroma, or for the second and third cut. The columns: a bias for each of
  // the four block sizes and one for screen content; the weights of the gradients' coherence and
  // split saving; of the logarithms of the cost and of the gradients' bits; and of three features
  // that each method names.
  private static final double[][] QUARTERS_FIRST = {
    {0, -0.64, -0.75, 0.51, 0.58, 0.21, 7.04, 0, 0.04, -0.48, 0, 0},
    {0, -3.97, -4.3, -3.4, 0.11, 0.06, 0.71, 0, 0.52, -0.35, 0, 0}
  };
  private static final double[][] SPLIT = {
    {0, -0.19, -1.17, -0.49, 6.62, 1.33, 5.98, 1.05, -0.85, -0.3, -0.07, -0.68},
    {0, -7.36, -8.13, -9.22, 2.89, 1.19, 2.99, 2.19, -1.16, -0.12, -0.15, -0.13}
  };
  private static final double[][] MERGE = {
    {0, 3.7, 3.16, 1.68, 1.09, -0.02, -3.95, -0.24, -0.09, 0.09, -0.23, 2.3},
    {0, 4.2, 4.82, 2.48, 1.72, 0.14, -3.89, -0.13, -0.27, 0.21, -0.45, 2.3}
  };
  private static final double[][] FURTHER_CUTS = {
    {-1.48, -1.47, -2.08, -3.56, 0.15, 0.64, 0.34, 0.84, -0.45, -1.1, -2.26, 0},
    {-3.98, -2.61, -3.34, -7.87, 0.2, 0.83, 0.53, 0.71, -0.25, -0.82, -1.76, -1.9}
  };
  private static final double[] RUNNER_UP = {
    5.25, 5.84, 5.83, 4, 0.42, 0.42, 0.26, -1.1, 0.2, -0.29, -6.94, -2.94
  };

  private final GradientAnalysis gradients;
  private final int tree;
  private final float threshold;

  /** Whether the tile is screen content. */
  boolean screen;

  TrialModel(GradientAnalysis gradients, int tree, float threshold) {
    this.gradients = gradients;
    this.tree = tree;
    this.threshold = threshold;
  }

  /**
   * Returns whether a block is likelier to end up split than whole.
   *
   * @param splitBits how much more it costs to say that the block is split than that it is not
   */
  boolean expectsSplit(Block block, float splitBits) {
    return score(QUARTERS_FIRST[tree], block, 0, splitBits, 0, 0) > 0;
  }

  /**
   * Returns whether to try the quarters after the whole block.
   *
   * @param ends the sum of its pieces' ends of block
   * @param repeats whether it has a good block copy
   */
  boolean favoursSplit(Block block, int cost, float splitBits, int ends, boolean repeats) {
    return score(SPLIT[tree], block, cost, splitBits, RoughMath.log2(1 + ends), repeats ? 1 : 0)
        > threshold;
  }

  /** Returns whether to try the whole block after its quarters, of which some are split too. */
  boolean favoursMerge(Block block, int cost, float splitBits, int splitQuarters) {
    return score(MERGE[tree], block, cost, splitBits, splitQuarters, splitQuarters == 0 ? 1 : 0)
        > threshold;
  }

  /**
   * Returns whether to estimate another triangle cut.
   *
   * @param done how many have been estimated: 1 or 2
   * @param best the lowest of their estimates
   * @param latest the last of them
   * @param rival the estimate of the block's quarters
   */
  boolean favoursCut(Block block, int done, int best, int latest, int rival) {
    boolean contested = Outcome.isReal(rival);
    float lag = contested ? Effort.lag(best, rival) : 0;
    return score(
            FURTHER_CUTS[done - 1], block, best, contested ? 1 : 0, lag, Effort.lag(latest, best))
        > threshold;
  }

  /**
   * Returns whether to quantize another cut.
   *
   * @param leader the lowest estimate of any cut
   * @param cost the cost to beat
   * @param contested whether the block's quarters have been tried
   */
  boolean favoursRunnerUp(Block block, int estimate, int leader, int cost, boolean contested) {
    return score(
            RUNNER_UP,
            block,
            estimate,
            contested ? 1 : 0,
            Effort.lag(estimate, cost),
            Effort.lag(estimate, leader))
        > threshold;
  }

  private double score(
      double[] weights, Block block, int cost, float first, float second, float third) {
    return weights[block.logSize]
        + (screen ? weights[4] : 0)
        + weights[5] * gradients.coherence(block)
        + weights[6] * gradients.splitSaving(block)
        + weights[7] * RoughMath.log2(1 + (float) cost / RateEstimator.BIT)
        + weights[8] * RoughMath.log2(gradients.bits(block))
        + weights[9] * first
        + weights[10] * second
        + weights[11] * third;
  }
}
