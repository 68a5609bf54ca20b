package dev.trigon.internal.search;

import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.TileWriter;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a superblock's quadtree by depth-first search with pruning. Each block is tried whole, by
 * the {@link CutSearch}, and in quarters. The {@link GradientAnalysis} says which of the two is
 * likelier; that one goes first, and its cost bounds the other. A decided block is left
 * reconstructed in the canvas, for the blocks after it to predict from.
 */
final class TreeSearch implements SuperblockSearch {
  /** Widens the split margin in screen content, where gradients miss that small blocks repeat. */
  private static final float SCREEN_MARGIN = 0.1f;

  private final SearchContext context;
  private final boolean chroma;
  private final BlockBackup backup;
  private final GradientAnalysis gradients;
  private final CutSearch cuts;
  private final Syntax syntax;
  private final SearchSettings settings;
  private final Effort effort;

  private @Nullable CopySearch copies;

  TreeSearch(SearchContext context, int tree) {
    this.context = context;
    chroma = tree == 1;
    backup = new BlockBackup(context.layout, context.canvas, tree);
    gradients = context.gradients(tree);
    syntax = context.trees[tree];
    settings = context.settings;
    effort = new Effort(settings.effort(), chroma, settings.mixesShapes());
    cuts = new CutSearch(context, tree, effort, gradients);
  }

  @Override
  public void decide(CodingTree root, @Nullable CopySearch copies) {
    this.copies = copies;
    gradients.measure(root.block, context.canvas);
    search(root);
  }

  /** Decides a placed node and all below it. */
  private Outcome search(CodingTree node) {
    Block block = node.block;
    if (context.fillWithBackground(node, chroma ? 1 : 0)) {
      TileWriter.writeTree(context.rates, syntax, node);
      int rate = context.rates.take();
      return new Outcome(rate, rate, 0);
    }
    float saving = gradients.splitSaving(block);
    boolean repeats = copies != null && copies.find(block, chroma);
    boolean maySplit =
        block.logSize > settings.minLogSize()
            && saving > -effort.splitMargin - (copies == null ? 0 : SCREEN_MARGIN);
    boolean mustSplit = context.mustSplit(block) || (isDense(block) && !repeats);
    if (mustSplit || (maySplit && saving > 0 && !repeats)) {
      Outcome quarters = searchQuarters(node, Outcome.PRUNED.cost());
      node.split = true;
      return mustSplit || saving > effort.wholeMargin ? quarters : mergeIfCheaper(node, quarters);
    }
    Outcome whole = cuts.search(node, Outcome.PRUNED, copies);
    if (!maySplit || whole.cost() <= effort.splitFloor * RateEstimator.BIT) {
      return commitWhole(node, whole, whole.piecesInPlace());
    }
    Outcome quarters = searchQuarters(node, whole.cost());
    node.split = true;
    return quarters.cost() < whole.cost() ? quarters : commitWhole(node, whole, 0);
  }

  /** Tries a block whole after its quarters, and keeps the cheaper of the two. */
  private Outcome mergeIfCheaper(CodingTree node, Outcome quarters) {
    backup.save(node.block);
    if (copies != null) {
      copies.find(node.block, chroma);
    }
    Outcome whole = cuts.search(node, quarters, copies);
    if (whole.cost() < quarters.cost()) {
      return commitWhole(node, whole, whole.piecesInPlace());
    }
    backup.restore(node.block);
    return quarters;
  }

  /**
   * Returns whether a block is a superblock with many bits, in a search without squares. Those are
   * the slowest to try and to decode, and two triangles seldom beat the quarters there.
   */
  private boolean isDense(Block block) {
    return block.logSize == Shape.MAX_LOG_SIZE
        && block.logSize > settings.minLogSize()
        && !settings.cuts().contains(Cut.SQUARE)
        && gradients.bits(block) > effort.splitCeiling;
  }

  private Outcome commitWhole(CodingTree node, Outcome whole, int piecesInPlace) {
    node.split = false;
    node.commit(context.reconstructor, syntax.neighbours, piecesInPlace);
    return whole;
  }

  /**
   * Decides the quarters of a block, and stops once they are unlikely to cost less than a limit.
   */
  private Outcome searchQuarters(CodingTree node, int limit) {
    syntax.neighbours.visit(node.block);
    syntax.partition.writeSplit(context.rates, node.block.logSize, true);
    int cost = context.rates.take();
    int estimate = cost;
    for (int quarter = 0; quarter < 4; quarter++) {
      if (cost >= limit
          || (quarter > 0
              && cost > limit * (gradients.share(node.block, quarter) + effort.rivalMargin))) {
        return Outcome.PRUNED;
      }
      if (node.place(quarter)) {
        Outcome part = search(node.quarters[quarter]);
        cost += part.cost();
        estimate += part.estimate();
      }
    }
    return new Outcome(cost, estimate, 0);
  }
}
