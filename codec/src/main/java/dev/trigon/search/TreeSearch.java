package dev.trigon.search;

import dev.trigon.K;
import dev.trigon.partition.Block;
import dev.trigon.partition.Cut;
import dev.trigon.partition.Piece;
import dev.trigon.partition.Shape;
import dev.trigon.reconstruction.Plane;
import dev.trigon.reconstruction.Reconstructor;
import dev.trigon.syntax.Pricer;
import dev.trigon.syntax.Syntax;
import java.util.Arrays;

/** Chooses the quadtree and the cuts of one plane's areas, and leaves them decoded in the plane. */
final class TreeSearch {
  private final Plane plane;
  private final Target target;
  private final Texture texture;
  private final PieceSearch pieces;
  private final Reconstructor reconstructor;
  private final Syntax syntax;
  private final Pricer pricer;
  private final Plan plan;
  private final float secondBias = K.f("secbias", 1.0);
  private final Effort effort;
  private final Cut[] cuts;
  private final Shortlist[] shortlists = new Shortlist[Shape.COUNT];
  private final Piece first = new Piece(Shape.LEVELS - 1);
  private final Piece second = new Piece(Shape.LEVELS - 1);

  /** Each cut's estimate times four, plus its index in {@link #cuts}. */
  private final int[] ranking;

  TreeSearch(Plane plane, Target target, Texture texture, Reconstructor reconstructor, Syntax syntax, Costs costs, Plan plan) {
    this.plane = plane;
    this.target = target;
    this.texture = texture;
    this.reconstructor = reconstructor;
    this.syntax = syntax;
    this.plan = plan;
    effort = Effort.of(plan.effort(), plane.index > 0);
    pricer = new Pricer(syntax.odds);
    pieces = new PieceSearch(target, syntax, costs, effort, plan);
    cuts = plan.cuts().toArray(new Cut[0]);
    ranking = new int[cuts.length];
    for (int index = 0; index < shortlists.length; index++) {
      shortlists[index] = new Shortlist(Math.max(effort.trials(), effort.reestimated()), Shape.withIndex(index).count);
    }
  }

  /** Decides a placed area, whose step is set. */
  void searchArea(Node root) {
    texture.measure(root.block, plane.areaStep());
    search(root);
  }

  /** Decides a placed node and all below it, and returns the cost. */
  private int search(Node node) {
    int level = node.block.level;
    syntax.neighbours.visit(node.block);
    float saving = texture.splitSaving(node.block);
    boolean maySplit = level > plan.lowestLevel();
    boolean mustSplit = level > plan.highestLevel() || (maySplit && saving > effort.sureSplit());
    int whole = mustSplit ? Integer.MAX_VALUE : splitPrice(level, false) + searchWhole(node);
    node.split = false;
    if (mustSplit || (maySplit && saving > effort.sureWhole() && whole > effort.splitFloor() * Pricer.BIT && node.first.terms + (node.cut == Cut.SQUARE ? 0 : node.second.terms) >= effort.splitTerms())) {
      int parts = splitPrice(level, true);
      for (int quarter = 0; quarter < 4 && parts < whole; quarter++) {
        Node child = node.quarters[quarter];
        child.present = child.block.placeQuarter(node.block, quarter);
        parts += child.present ? search(child) : 0;
      }
      if (parts < whole) {
        node.split = true;
        return parts;
      }
    }
    for (int n = 0; n < node.cut.pieces(); n++) {
      reconstructor.reconstruct(plane, node.block, Shape.of(level, node.cut, n), node.piece(n));
    }
    syntax.neighbours.record(node.block, node.cut, node.first, node.last());
    return whole;
  }

  private int splitPrice(int level, boolean split) {
    syntax.partition.writeSplit(pricer, level, split);
    return pricer.take();
  }

  private int cutPrice(int level, Cut cut) {
    syntax.partition.writeCut(pricer, level, cut);
    return pricer.take();
  }

  private int searchWhole(Node node) {
    int grain = texture.grain(node.block);
    pieces.startBlock(grain);
    int alive = 0;
    for (; alive < Math.min(cuts.length, effort.screenCuts()) && cuts[alive] != Cut.SQUARE; alive++) {
      screen(node.block, cuts[alive], alive == 0);
      ranking[alive] = alive;
    }
    if (cuts[cuts.length - 1] == Cut.SQUARE) {
      screen(node.block, Cut.SQUARE, true);
      ranking[alive++] = cuts.length - 1;
    }
    boolean contested = alive > 1;
    for (int rank = 0; rank < alive; rank++) {
      int n = ranking[rank] & 3;
      ranking[rank] = estimate(node.block, cuts[n], contested) << 2 | n;
    }
    alive = keepBest(alive, plan.cuts().contains(Cut.SQUARE) ? effort.cuts() + 1 : effort.cuts(), effort.cutMargin());
    int best = Integer.MAX_VALUE;
    for (int rank = 0; rank < alive; rank++) {
      Cut cut = cuts[ranking[rank] & 3];
      int cost = rank == 0 ? trial(node.block, cut, node.first, node.second) : trial(node.block, cut, first, second);
      if (cost < best) {
        best = cost;
        node.cut = cut;
        if (rank > 0) {
          node.first.copyFrom(first);
          if (cut != Cut.SQUARE) {
            node.second.copyFrom(second);
          }
        }
      }
    }
    return best;
  }

  /** Sorts the ranking, and returns how many cuts stay. */
  private int keepBest(int alive, int most, double margin) {
    Arrays.sort(ranking, 0, alive);
    int kept = 1;
    while (kept < Math.min(alive, most) && ranking[kept] <= ranking[0] * (1 + margin)) {
      kept++;
    }
    return kept;
  }

  /** Until its trial, a second triangle leans on the source in place of the first. */
  private void screen(Block block, Cut cut, boolean thorough) {
    first.mode = pieces.screen(block, Shape.of(block.level, cut, 0), first, thorough);
    if (cut != Cut.SQUARE) {
      Shape shape = Shape.of(block.level, cut, 1);
      target.assumeFirst(block, shape);
      pieces.screen(block, shape, first, thorough);
    }
  }

  /** Shortlists the first piece of a cut, and the second too if cuts are still to be compared. */
  private int estimate(Block block, Cut cut, boolean contested) {
    Shape shape = Shape.of(block.level, cut, 0);
    pieces.estimate(block, shape, first, shortlists[shape.index]);
    Candidate best = shortlists[shape.index].get(0);
    int estimate = cutPrice(block.level, cut) + best.estimate;
    if (contested && cut != Cut.SQUARE) {
      first.mode = best.mode;
      first.lumaShare = best.lumaShare;
      shape = Shape.of(block.level, cut, 1);
      target.assumeFirst(block, shape);
      pieces.estimate(block, shape, first, shortlists[shape.index]);
      pieces.narrow(shape, shortlists[shape.index]);
      estimate += (int) (secondBias * shortlists[shape.index].get(0).estimate);
    }
    return estimate;
  }

  private int trial(Block block, Cut cut, Piece first, Piece second) {
    Shape shape = Shape.of(block.level, cut, 0);
    int cost = cutPrice(block.level, cut) + pieces.decide(shape, first, shortlists[shape.index], first);
    if (cut != Cut.SQUARE) {
      reconstructor.reconstruct(plane, block, shape, first);
      shape = Shape.of(block.level, cut, 1);
      pieces.estimate(block, shape, first, shortlists[shape.index]);
      cost += pieces.decide(shape, first, shortlists[shape.index], second);
    }
    return cost;
  }
}
