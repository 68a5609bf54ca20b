package dev.trigon.internal.search;

import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.tuning.Visibility;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses quadtrees and cuts by trying them: each block whole, and then in quarters. */
final class TreeSearch implements SuperblockSearch {
  private static final int NO_LIMIT = 1 << 30;

  /**
   * Gradients do not show that small blocks repeat, so screen content is split on less evidence.
   */
  private static final float SCREEN_MARGIN = 0.1f;

  private final Canvas canvas;
  private final BlockBackup backup;
  private final Target target;
  private final Texture texture;
  private final Visibility visibility;
  private final PieceSearch pieces;
  private final Reconstructor reconstructor;
  private final Syntax syntax;
  private final RateEstimator rates;
  private final Costs costs;
  private final Plan plan;
  private final Effort effort;
  private final Cut[] cuts;
  private final int cutsTried;
  private final Piece first;
  private final Piece second;

  /** Each cut's estimate times four, plus its index in {@link #cuts}. */
  private final int[] ranking;

  /** For each size, the estimated cost of the block last searched, as it was decided. */
  private final int[] estimates = new int[Shape.SIZES];

  /** Whether the canvas still holds the first triangle that the last whole block settled on. */
  private boolean firstInPlace;

  private @Nullable CopySearch copies;

  TreeSearch(Workbench bench, int tree) {
    canvas = bench.canvas;
    backup = new BlockBackup(bench.layout, canvas, tree);
    target = bench.target(tree);
    texture = bench.texture(tree);
    visibility = bench.visibility[tree];
    reconstructor = bench.reconstructor;
    syntax = bench.trees[tree];
    rates = bench.rates;
    plan = bench.plan;
    effort = Effort.of(plan.effort(), tree);
    costs = new Costs(plan.tuning().lambda(tree));
    pieces =
        new PieceSearch(target, reconstructor, bench.analyser, syntax, rates, costs, effort, plan);
    List<Cut> allowed = new ArrayList<>();
    for (Cut cut : plan.cuts()) {
      if (cut == Cut.SQUARE || allowed.size() < effort.cutsEstimated()) {
        allowed.add(cut);
      }
    }
    cuts = allowed.toArray(new Cut[0]);
    cutsTried = Math.min(cuts.length, effort.cutsTried() + (allowed.contains(Cut.SQUARE) ? 1 : 0));
    ranking = new int[cuts.length];
    first = new Piece(Shape.MAX_LOG_SIZE, 1 + tree);
    second = new Piece(Shape.MAX_LOG_SIZE, 1 + tree);
  }

  @Override
  public void decide(CodingTree root, @Nullable CopySearch copies) {
    this.copies = copies;
    texture.measure(root.block, canvas);
    search(root);
  }

  /**
   * Decides a placed node and all below it, and returns the cost. The likelier of whole and split
   * is tried first, so that the other can be given up early.
   */
  private int search(CodingTree node) {
    Block block = node.block;
    float saving = texture.splitSaving(block);
    boolean repeats = copies != null && copies.find(block, target.chroma);
    boolean maySplit =
        block.logSize > plan.minLogSize()
            && saving > -effort.splitMargin() - (copies == null ? 0 : SCREEN_MARGIN);
    boolean mustSplit = block.logSize > plan.maxLogSize() || (isDense(block) && !repeats);
    if (mustSplit || (maySplit && saving > 0 && !repeats)) {
      int parts = searchQuarters(node, NO_LIMIT);
      node.split = true;
      if (mustSplit || saving > effort.wholeMargin()) {
        return parts;
      }
      int partsEstimate = estimates[block.logSize];
      backup.save(block);
      if (copies != null) {
        copies.find(block, target.chroma);
      }
      int whole = searchWhole(node, partsEstimate);
      if (whole >= parts) {
        backup.restore(block);
        estimates[block.logSize] = partsEstimate;
        return parts;
      }
      return commitWhole(node, whole);
    }
    int whole = searchWhole(node, NO_LIMIT);
    if (maySplit && whole > effort.splitFloor() * RateEstimator.BIT) {
      int wholeEstimate = estimates[block.logSize];
      int parts = searchQuarters(node, whole);
      firstInPlace = false;
      if (parts < whole) {
        node.split = true;
        return parts;
      }
      estimates[block.logSize] = wholeEstimate;
    }
    return commitWhole(node, whole);
  }

  /**
   * A dense superblock is the dearest to try and to decode, and as two triangles it seldom beats
   * its quarters. As a square it often does.
   */
  private boolean isDense(Block block) {
    return block.logSize == Shape.MAX_LOG_SIZE
        && block.logSize > plan.minLogSize()
        && cuts[cuts.length - 1] != Cut.SQUARE
        && texture.bits(block) > effort.splitCeiling();
  }

  private int commitWhole(CodingTree node, int cost) {
    node.split = false;
    node.commit(reconstructor, syntax.neighbours, firstInPlace ? 1 : 0);
    return cost;
  }

  /** Returns the cost of a split, or {@link #NO_LIMIT} once it seems unlikely to beat a limit. */
  private int searchQuarters(CodingTree node, int limit) {
    int logSize = node.block.logSize;
    syntax.neighbours.visit(node.block);
    int cost = splitRate(logSize, true);
    int estimate = cost;
    for (int quarter = 0; quarter < 4; quarter++) {
      if (cost >= limit
          || (quarter > 0
              && cost > limit * (texture.share(node.block, quarter) + effort.rivalMargin()))) {
        return NO_LIMIT;
      }
      if (node.place(quarter)) {
        cost += search(node.quarters[quarter]);
        estimate += estimates[logSize - 1];
      }
    }
    estimates[logSize] = estimate;
    return cost;
  }

  private int splitRate(int logSize, boolean split) {
    syntax.partition.writeSplit(rates, logSize, split);
    return rates.take();
  }

  private int cutRate(int logSize, Cut cut) {
    syntax.partition.writeCut(rates, logSize, cut);
    return rates.take();
  }

  /**
   * Returns the cost of a block left whole, or {@link #NO_LIMIT} if its estimate is far above a
   * rival's.
   */
  private int searchWhole(CodingTree node, int rival) {
    Block block = node.block;
    syntax.neighbours.visit(block);
    int splitRate = splitRate(block.logSize, false);
    boolean smooth =
        block.logSize >= 2
            && texture.bits(block) < effort.lowBandCeiling() * block.size * block.size;
    pieces.startBlock(texture.edgeDirection(block), smooth, copies);
    int ranked = 0;
    int latest = 0;
    for (int n = 0; n < cuts.length; n++) {
      // The two falling cuts differ only in which triangle comes first.
      if (cuts[n] == Cut.FALLING_LOWER
          && n == 2
          && latest > Effort.within(ranking[0] >> 2, effort.fallingMargin())) {
        continue;
      }
      latest = cuts.length == 1 ? 0 : estimate(block, cuts[n], n == 0 || cuts[n] == Cut.SQUARE);
      rank(ranked++, latest << 2 | n);
      float margin = effort.rivalMargin() * (n == cuts.length - 1 ? 0.8f : 1.6f);
      if (splitRate + (ranking[0] >> 2) > Effort.within(rival, margin)) {
        return NO_LIMIT;
      }
    }
    estimates[block.logSize] = splitRate + (ranking[0] >> 2);
    node.cut = cuts[ranking[0] & 3];
    int best = trial(block, node.cut, node.first, node.second);
    firstInPlace = node.cut != Cut.SQUARE;

    float worthTrying = Effort.within(ranking[0] >> 2, effort.cutMargin());
    for (int rank = 1;
        rank < Math.min(cutsTried, ranked) && ranking[rank] >> 2 <= worthTrying;
        rank++) {
      Cut cut = cuts[ranking[rank] & 3];

      int cost = trial(block, cut, first, second);
      firstInPlace = cost < best && cut != Cut.SQUARE;
      if (cost < best) {
        best = cost;
        node.cut = cut;
        node.first.copyFrom(first);
        if (cut != Cut.SQUARE) {
          node.second.copyFrom(second);
        }
      }
    }
    return splitRate + best;
  }

  /** Sorts an entry into the first {@code count} of the ranking. */
  private void rank(int count, int entry) {
    int rank = count;
    for (; rank > 0 && ranking[rank - 1] > entry; rank--) {
      ranking[rank] = ranking[rank - 1];
    }
    ranking[rank] = entry;
  }

  /** Shortlists the pieces of a cut, and returns its estimated cost. */
  private int estimate(Block block, Cut cut, boolean afresh) {
    int estimate = cutRate(block.logSize, cut);
    for (int n = 0; n < cut.pieces(); n++) {
      Shape shape = Shape.of(block.logSize, cut, n);
      if (n == 1) {
        target.assumeFirst(block, shape);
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

  /** Decides the pieces of a cut, and returns its cost. */
  private int trial(Block block, Cut cut, Piece first, Piece second) {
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
