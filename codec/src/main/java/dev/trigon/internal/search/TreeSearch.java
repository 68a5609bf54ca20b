package dev.trigon.internal.search;

import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.TileWriter;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a superblock's quadtree by depth-first search with pruning. Each block is tried whole, by
 * the {@link CutSearch}, and in quarters. The {@link TrialModel} says which of the two is likelier,
 * and then whether the other is worth a trial, which the first one's cost bounds. A decided block
 * is left reconstructed in the canvas, for the blocks after it to predict from.
 */
final class TreeSearch implements SuperblockSearch {
  /**
   * A whole luma block of 16 or more must beat its quarters by 1/32 of its cost. On the training
   * pictures, smaller blocks are worth that much more than the cost says.
   */
  private static final int HANDICAP_SHIFT = 5;

  private final SearchContext context;
  private final boolean chroma;
  private final BlockBackup backup;
  private final GradientAnalysis gradients;
  private final TrialModel model;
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
    model = new TrialModel(gradients, tree, effort.threshold);
    cuts = new CutSearch(context, tree, effort, gradients, model);
  }

  @Override
  public void decide(CodingTree root, @Nullable CopySearch copies) {
    this.copies = copies;
    gradients.measure(root.block, context.canvas);
    model.screen = copies != null;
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
    boolean repeats = copies != null && copies.find(block, chroma);
    if (context.mustSplit(block)) {
      return searchQuarters(node, Outcome.PRUNED.cost());
    }
    if (block.logSize <= settings.minLogSize()) {
      return commitWhole(node, cuts.search(node, Outcome.PRUNED, copies));
    }
    float splitBits = splitBits(block);
    return !repeats && model.expectsSplit(block, splitBits)
        ? splitThenMerge(node, splitBits)
        : wholeThenSplit(node, splitBits, repeats);
  }

  /** Returns how many more bits it takes to say that a block is split than that it is not. */
  private float splitBits(Block block) {
    syntax.neighbours.visit(block);
    syntax.partition.writeSplit(context.rates, block.logSize, true);
    int split = context.rates.take();
    syntax.partition.writeSplit(context.rates, block.logSize, false);
    return (float) (split - context.rates.take()) / RateEstimator.BIT;
  }

  private Outcome wholeThenSplit(CodingTree node, float splitBits, boolean repeats) {
    Outcome whole = cuts.search(node, Outcome.PRUNED, copies);
    int ends = node.first.residuals[0].end() + node.piece(node.cut.pieces() - 1).residuals[0].end();
    if (!model.favoursSplit(node.block, whole.cost(), splitBits, ends, repeats)) {
      return commitWhole(node, whole);
    }
    int limit = handicapped(node.block, whole);
    Outcome quarters = searchQuarters(node, limit);
    return quarters.cost() < limit
        ? quarters
        : commitWhole(node, new Outcome(whole.cost(), whole.estimate(), 0));
  }

  private Outcome splitThenMerge(CodingTree node, float splitBits) {
    Outcome quarters = searchQuarters(node, Outcome.PRUNED.cost());
    if (!model.favoursMerge(node.block, quarters.cost(), splitBits, node.splitQuarters())) {
      return quarters;
    }
    backup.save(node.block);
    if (copies != null) {
      copies.find(node.block, chroma);
    }
    Outcome whole = cuts.search(node, quarters, copies);
    if (handicapped(node.block, whole) < quarters.cost()) {
      return commitWhole(node, whole);
    }
    backup.restore(node.block);
    return quarters;
  }

  private int handicapped(Block block, Outcome whole) {
    return whole.cost() + (chroma || block.logSize < 2 ? 0 : whole.cost() >> HANDICAP_SHIFT);
  }

  private Outcome commitWhole(CodingTree node, Outcome whole) {
    node.split = false;
    node.commit(context.reconstructor, syntax.neighbours, whole.piecesInPlace());
    return whole;
  }

  /**
   * Decides the quarters of a block, and stops once they are unlikely to cost less than a limit.
   */
  private Outcome searchQuarters(CodingTree node, int limit) {
    node.split = true;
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
