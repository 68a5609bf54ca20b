package dev.trigon.internal.search;

import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.tuning.Visibility;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cut and the pieces of a block that stays whole. It ranks the cuts by the estimates of
 * their pieces, and has the {@link PieceSearch} quantize the leaders.
 */
final class CutSearch {
  /** The factor on the rival margin while cuts remain that may still lower the estimate. */
  private static final float EARLY_RIVAL = 1.6f;

  /** The factor once every cut has its estimate. */
  private static final float FINAL_RIVAL = 0.8f;

  private final PiecePredictor predictor;
  private final GradientAnalysis gradients;
  private final Visibility visibility;
  private final PieceSearch pieces;
  private final Reconstructor reconstructor;
  private final Syntax syntax;
  private final RateEstimator rates;
  private final Costs costs;
  private final Effort effort;
  private final Cut[] cuts;
  private final int cutsTried;
  private final Piece first;
  private final Piece second;

  /** Each cut's estimate times four, plus its index in {@link #cuts}; the lowest first. */
  private final int[] ranking;

  CutSearch(SearchContext context, int tree, Effort effort, GradientAnalysis gradients) {
    this.effort = effort;
    this.gradients = gradients;
    predictor = context.predictor(tree);
    visibility = context.visibility[tree];
    reconstructor = context.reconstructor;
    syntax = context.trees[tree];
    rates = context.rates;
    costs = new Costs(context.settings.tuning().lambda(tree));
    pieces = new PieceSearch(context, predictor, syntax, costs, effort);
    List<Cut> allowed = new ArrayList<>();
    for (Cut cut : context.settings.cuts()) {
      if (cut == Cut.SQUARE || allowed.size() < effort.cutsEstimated) {
        allowed.add(cut);
      }
    }
    cuts = allowed.toArray(new Cut[0]);
    cutsTried = Math.min(cuts.length, effort.cutsTried + (allowed.contains(Cut.SQUARE) ? 1 : 0));
    ranking = new int[cuts.length];
    first = new Piece(Shape.MAX_LOG_SIZE, 1 + tree);
    second = new Piece(Shape.MAX_LOG_SIZE, 1 + tree);
  }

  /**
   * Fills in a node's cut and pieces, unless its estimate is far above a rival's.
   *
   * @param copies holds the block's vectors in a tile that uses block copy
   */
  Outcome search(CodingTree node, int rivalEstimate, @Nullable CopySearch copies) {
    Block block = node.block;
    syntax.neighbours.visit(block);
    syntax.partition.writeSplit(rates, block.logSize, false);
    int splitRate = rates.take();
    boolean smooth =
        block.logSize >= 2
            && gradients.bits(block) < effort.lowBandCeiling * block.size * block.size;
    pieces.startBlock(gradients.edgeDirection(block), smooth, copies);
    int ranked = 0;
    int latest = 0;
    for (int n = 0; n < cuts.length; n++) {
      // The two falling cuts differ only in which triangle comes first.
      if (cuts[n] == Cut.FALLING_LOWER
          && n == 2
          && latest > Effort.within(estimateAt(0), effort.fallingMargin)) {
        continue;
      }
      latest = cuts.length == 1 ? 0 : estimate(block, cuts[n], n == 0 || cuts[n] == Cut.SQUARE);
      rank(ranked++, latest << 2 | n);
      float margin = effort.rivalMargin * (n == cuts.length - 1 ? FINAL_RIVAL : EARLY_RIVAL);
      if (splitRate + estimateAt(0) > Effort.within(rivalEstimate, margin)) {
        return Outcome.PRUNED;
      }
    }
    return quantizeLeaders(node, Math.min(cutsTried, ranked), splitRate);
  }

  private Outcome quantizeLeaders(CodingTree node, int most, int splitRate) {
    node.cut = cutAt(0);
    int best = quantize(node.block, node.cut, node.first, node.second);
    boolean bestCameLast = true;
    float worthTrying = Effort.within(estimateAt(0), effort.cutMargin);
    for (int rank = 1; rank < most && estimateAt(rank) <= worthTrying; rank++) {
      int cost = quantize(node.block, cutAt(rank), first, second);
      bestCameLast = cost < best;
      if (bestCameLast) {
        best = cost;
        node.cut = cutAt(rank);
        node.first.copyFrom(first);
        if (node.cut != Cut.SQUARE) {
          node.second.copyFrom(second);
        }
      }
    }
    return new Outcome(
        splitRate + best, splitRate + estimateAt(0), bestCameLast ? node.cut.pieces() - 1 : 0);
  }

  /** Sorts an entry into the first {@code count} of the ranking. */
  private void rank(int count, int entry) {
    int rank = count;
    for (; rank > 0 && ranking[rank - 1] > entry; rank--) {
      ranking[rank] = ranking[rank - 1];
    }
    ranking[rank] = entry;
  }

  private int estimateAt(int rank) {
    return ranking[rank] >> 2;
  }

  private Cut cutAt(int rank) {
    return cuts[ranking[rank] & 3];
  }

  private int cutRate(int logSize, Cut cut) {
    syntax.partition.writeCut(rates, logSize, cut);
    return rates.take();
  }

  /** Shortlists the pieces of a cut, and returns its estimated cost. */
  private int estimate(Block block, Cut cut, boolean afresh) {
    int estimate = cutRate(block.logSize, cut);
    for (int n = 0; n < cut.pieces(); n++) {
      Shape shape = Shape.of(block.logSize, cut, n);
      if (n == 1) {
        predictor.assumeFirst(block, shape);
      }
      costs.weigh(visibility.of(block, shape));
      Candidate best = pieces.shortlist(block, shape, first, afresh);
      estimate += best.estimate;
      first.mode = Predictions.mode(best.prediction);
      first.vector = Predictions.vector(best.prediction);
      for (int plane = 0; plane < first.residuals.length; plane++) {
        first.residuals[plane].cflAlpha = best.alphas[plane];
      }
    }
    return estimate;
  }

  /** Decides the pieces of a cut, reconstructs a first triangle, and returns the cost. */
  private int quantize(Block block, Cut cut, Piece first, Piece second) {
    int cost = cutRate(block.logSize, cut);
    for (int n = 0; n < cut.pieces(); n++) {
      Shape shape = Shape.of(block.logSize, cut, n);
      if (n == 1) {
        reconstructor.reconstruct(block, Shape.of(block.logSize, cut, 0), first);
      }
      costs.weigh(visibility.of(block, shape));
      cost += pieces.decide(block, shape, first, n == 0 ? first : second, cuts.length > 1);
    }
    return cost;
  }
}
