package dev.trigon.search;

import dev.trigon.Region;
import dev.trigon.partition.PlaneLayout;
import dev.trigon.partition.Shape;
import dev.trigon.reconstruction.Plane;
import dev.trigon.reconstruction.Reconstructor;
import dev.trigon.syntax.BitWriter;
import dev.trigon.syntax.PartitionSyntax;
import dev.trigon.syntax.StartingOdds;
import dev.trigon.syntax.Syntax;
import dev.trigon.transform.ForwardKernel;
import org.jspecify.annotations.Nullable;

/** Searches and writes the colour planes of tiles, an area at a time. Serves one thread. */
public final class TileEncoder {
  private final PlaneLayout layout;
  private final int[][] source;
  private final Plane[] planes;
  private final Syntax syntax;
  private final AreaSearch[] searches;
  private final Node root = new Node(Shape.LEVELS - 1);

  /**
   * Prepares to code whatever is in {@code source} at each call.
   *
   * @param source the values of each plane, filled out to whole areas
   * @param planes receive the samples that a decoder will have before restoration
   */
  public TileEncoder(PlaneLayout layout, int features, Plan plan, int[][] source, Plane[] planes) {
    this.layout = layout;
    this.source = source;
    this.planes = planes;
    boolean quick = plan.effort() < Effort.LOWEST;
    syntax = new Syntax(layout, features, !quick);
    ForwardKernel[] kernels = new ForwardKernel[Shape.BASES];
    for (Shape shape : Shape.oneForEachBasis()) {
      kernels[shape.basisIndex] = new ForwardKernel(shape.basis);
    }
    Reconstructor reconstructor = new Reconstructor(layout);
    searches = new AreaSearch[planes.length];
    for (Plane plane : planes) {
      boolean chroma = plane.index > 0;
      Target target =
          new Target(
              layout, plane, source[plane.index], kernels, chroma && plan.prediction() && !quick);
      Texture texture = new Texture(layout, source[plane.index], chroma);
      searches[plane.index] =
          quick
              ? new QuickSearch(plane, target, texture, reconstructor, syntax.neighbours, plan)
              : new TreeSearch(plane, target, texture, reconstructor, syntax, plan);
    }
  }

  /**
   * Returns the colour stream of a tile.
   *
   * @param stepOffsets for each plane, the step offset of each area
   * @param tally as {@link BitWriter} takes it
   * @param afterArea runs after each area of each plane
   */
  public byte[] encode(
      Region tile,
      int[][] stepOffsets,
      StartingOdds odds,
      int @Nullable [] tally,
      Runnable afterArea) {
    odds.copyTo(syntax.odds);
    BitWriter out = new BitWriter(syntax.odds, tally);
    int columns = Shape.areasIn(tile.width());
    int areas = columns * Shape.areasIn(tile.height());
    for (Plane plane : planes) {
      int[] offsets = stepOffsets[plane.index];
      syntax.neighbours.startPlane(plane.index);
      plane.firstValue = source[plane.index][layout.at(0, 0)];
      syntax.partition.writeFirstValue(out, plane.firstValue);
      for (int area = 0; area < areas; area++) {
        syntax.partition.writeStep(
            out, offsets[area], PartitionSyntax.expectedStep(offsets, area, columns));
        plane.startArea(offsets[area]);
        root.block.placeArea(tile, area % columns * Shape.AREA, area / columns * Shape.AREA);
        searches[plane.index].decide(root);
        write(out, root);
        afterArea.run();
      }
    }
    return out.finish();
  }

  private void write(BitWriter out, Node node) {
    int level = node.block.level;
    syntax.neighbours.visit(node.block);
    syntax.partition.writeSplit(out, level, node.split);
    if (node.split) {
      for (Node quarter : node.quarters) {
        if (quarter.present) {
          write(out, quarter);
        }
      }
      return;
    }
    syntax.partition.writeCut(out, level, node.cut);
    for (int n = 0; n < node.cut.pieces(); n++) {
      Shape shape = Shape.of(level, node.cut, n);
      syntax.modes.start(shape, node.first);
      syntax.modes.writeMode(out, node.piece(n).mode);
      syntax.modes.writeShare(out, node.piece(n).lumaShare);
      syntax.ends.start(shape, node.first);
      syntax.ends.write(out, node.piece(n).end());
      syntax.levels.write(out, shape, node.piece(n));
    }
  }
}
