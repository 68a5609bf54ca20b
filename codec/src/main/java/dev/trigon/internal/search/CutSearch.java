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

  /** A second triangle seldom costs less than this share of its estimate. */
  private static final float LEAST_OF_ESTIMATE = 0.7f;

  /**
   * The factors on a pair's cost and estimate where it competes with a square, fitted on training
   * photographs. Its cost counts only half of the error on a weighted hypotenuse, and its estimate
   * also predicts the second triangle from the source.
   */
  private static final float PAIR_COST = 1.035f;

  private static final float PAIR_ESTIMATE = 1.05f;

  private final PiecePredictor predictor;
  private final GradientAnalysis gradients;
  private final TrialModel model;
  private final Visibility visibility;
  private final PieceSearch pieces;
  private final Reconstructor reconstructor;
  private final Syntax syntax;
  private final RateEstimator rates;
  private final Costs costs;
  private final Effort effort;
  private final boolean mixed;
  private final Cut[] cuts;

  /** False for one triangle cut, whose second piece an estimate would only transform twice. */
  private final boolean ranksCuts;

  private final Piece first;
  private final Piece second;

  /** Each cut's estimate times four, plus its index in {@link #cuts}; the lowest first. */
  private final int[] ranking;

  CutSearch(
      SearchContext context,
      int tree,
      Effort effort,
      GradientAnalysis gradients,
      TrialModel model) {
    this.model = model;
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
    ranksCuts = cuts.length > 1 || cuts[0] == Cut.SQUARE;
    mixed = context.settings.mixesShapes();
    ranking = new int[cuts.length];
    first = new Piece(Shape.MAX_LOG_SIZE, 1 + tree);
    second = new Piece(Shape.MAX_LOG_SIZE, 1 + tree);
  }

  /**
   * Fills in a node's cut and pieces, unless it is unlikely to beat a rival.
   *
   * @param copies holds the block's vectors in a tile that uses block copy
   */
  Outcome search(CodingTree node, Outcome rival, @Nullable CopySearch copies) {
    Block block = node.block;
    syntax.neighbours.visit(block);
    syntax.partition.writeSplit(rates, block.logSize, false);
    int splitRate = rates.take();
    boolean smooth =
        block.logSize >= 2
            && gradients.bits(block) < effort.lowBandCeiling * block.size * block.size;
    pieces.startBlock(gradients.edgeDirection(block), smooth, copies);
    if (!ranksCuts) {
      node.cut = cuts[0];
      int cost =
          splitRate + quantize(block, node.cut, node.first, node.second, rival.cost() - splitRate);
      return new Outcome(cost, cost, 1);
    }
    int ranked = rankCuts(block, rival.estimate() - splitRate);
    return ranked == 0
        ? Outcome.PRUNED
        : quantizeLeaders(node, ranked, splitRate, rival.cost() - splitRate);
  }

  /** Estimates the cuts that are worth it. Returns their number, or 0 if they lag far behind. */
  private int rankCuts(Block block, int rival) {
    int ranked = 0;
    int latest = 0;
    for (int n = 0; n < cuts.length; n++) {
      boolean afresh = n == 0 || cuts[n] == Cut.SQUARE;
      if (afresh || (ranked == n && model.favoursCut(block, n, estimateAt(0), latest, rival))) {
        latest = estimate(block, cuts[n], afresh);
        rank(ranked++, latest << 2 | n);
      }
      float margin = effort.rivalMargin * (n == cuts.length - 1 ? FINAL_RIVAL : EARLY_RIVAL);
      if (estimateAt(0) > Effort.within(rival, margin)) {
        return 0;
      }
    }
    return ranked;
  }

  private Outcome quantizeLeaders(CodingTree node, int ranked, int splitRate, int limit) {
    node.cut = cutAt(0);
    int best = quantize(node.block, node.cut, node.first, node.second, limit);
    boolean bestCameLast = true;
    for (int rank = 1; rank < ranked; rank++) {
      int toBeat = Math.min(best, limit);
      if (!model.favoursRunnerUp(
          node.block, estimateAt(rank), estimateAt(0), toBeat, Outcome.isReal(limit))) {
        break;
      }
      int cost = quantize(node.block, cutAt(rank), first, second, toBeat);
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
      best.sketch(first);
    }
    return cut == Cut.SQUARE || !mixed ? estimate : (int) (PAIR_ESTIMATE * estimate);
  }

  private float leastSecondCost(Block block, Cut cut) {
    return ranksCuts ? LEAST_OF_ESTIMATE * pieces.estimate(Shape.of(block.logSize, cut, 1)) : 0;
  }

  /**
   * Decides the pieces of a cut, reconstructs a first triangle, and returns the cost. It stops
   * early where that is going to exceed a limit.
   */
  private int quantize(Block block, Cut cut, Piece first, Piece second, int limit) {
    int cost = cutRate(block.logSize, cut);
    for (int n = 0; n < cut.pieces(); n++) {
      Shape shape = Shape.of(block.logSize, cut, n);
      if (n == 1) {
        reconstructor.reconstruct(block, Shape.of(block.logSize, cut, 0), first);
      }
      costs.weigh(visibility.of(block, shape));
      cost += pieces.decide(block, shape, first, n == 0 ? first : second, ranksCuts);
      if (n == 0 && cut != Cut.SQUARE && cost + leastSecondCost(block, cut) > limit) {
        return Outcome.PRUNED.cost();
      }
    }
    return cut == Cut.SQUARE || !mixed ? cost : (int) (PAIR_COST * cost);
  }
}
