package dev.trigon.internal.search;

import dev.trigon.Region;
import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.CoefficientObserver;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileWriter;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.syntax.PartitionSyntax;
import dev.trigon.internal.syntax.SymbolSink;
import dev.trigon.internal.syntax.SymbolWriter;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.tuning.AdaptiveQuantization;
import dev.trigon.internal.tuning.SourceTile;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Searches and writes the colour planes of tiles, a superblock at a time. Serves one thread. */
public final class TileEncoder {
  private final SearchContext context;
  private final SourceTile source;
  private final InitialProbabilities initial;
  private final boolean searching;
  private final SymbolWriter writer;
  private final AdaptiveQuantization adaptive;
  private final SuperblockSearch[] searches;
  private final CodingTree[] roots;
  private final int[][] stepOffsets;
  private final @Nullable CoefficientExport export;
  private @Nullable CopySearch copies;

  /** The luma samples of a screen tile under block copy, and under intra prediction. */
  private int copied;

  private int intra;

  /** Prepares to code whatever is in {@code source} at each call. */
  public TileEncoder(
      PlaneLayout layout,
      Parameters parameters,
      TrainedTables tables,
      SearchSettings settings,
      SourceTile source,
      @Nullable CoefficientObserver observer) {
    this.source = source;
    context = new SearchContext(layout, parameters, tables.rotations(), settings, source);
    export = observer == null ? null : new CoefficientExport(context, observer);
    initial = tables.probabilities();
    searching = parameters.switches().trellis();
    writer = new SymbolWriter(searching ? context.rates : null);
    adaptive =
        new AdaptiveQuantization(
            layout, source, settings.uses(Tool.AQ) ? settings.tuning().perceptualStrength() : 0);
    int trees = context.trees.length;
    searches = new SuperblockSearch[trees];
    roots = new CodingTree[trees];
    stepOffsets =
        new int[trees]
            [Shape.superblocksIn(layout.maxWidth) * Shape.superblocksIn(layout.maxHeight)];
    for (int tree = 0; tree < trees; tree++) {
      searches[tree] = searching ? new TreeSearch(context, tree) : new QuickSearch(context, tree);
      roots[tree] = new CodingTree(Shape.MAX_LOG_SIZE, 1 + tree);
    }
  }

  /** Returns the samples that a decoder will have of the last tile, before restoration. */
  public int[][] planes() {
    return context.canvas.planes;
  }

  /** Returns whether the last tile is a pattern: nearly all of its detail is block copies. */
  public boolean repeats() {
    return copied > 3 * intra;
  }

  /**
   * Returns the colour stream of a tile.
   *
   * @param intercept gives the sink for the symbols, which must pass them on to its argument
   * @param afterSuperblock runs after each superblock
   */
  public byte[] encode(Region tile, UnaryOperator<SymbolSink> intercept, Runnable afterSuperblock) {
    writer.start(initial);
    SymbolSink out = intercept.apply(writer);
    CopySearch copies = findRepeats(tile);
    TileHeader header = context.canvas.header;
    header.screen = copies != null;
    for (int plane = 0; plane < source.planes.length; plane++) {
      header.firstValues[plane] = source.planes[plane][context.layout.at(0, 0)];
    }
    if (context.settings.uses(Tool.BACKGROUND)) {
      context.backgrounds.choose(source.planes, tile, header);
    }
    PartitionSyntax.writeTileHeader(out, header);
    for (Syntax syntax : context.trees) {
      syntax.neighbours.startTile(header);
    }
    adaptive.measure(tile);
    copied = 0;
    intra = 0;
    int columns = Shape.superblocksIn(tile.width());
    for (int n = 0; n < columns * Shape.superblocksIn(tile.height()); n++) {
      int x = n % columns * Shape.SUPERBLOCK;
      int y = n / columns * Shape.SUPERBLOCK;
      boolean hidden = source.isHidden(tile, x, y);
      for (int tree = 0; tree < roots.length; tree++) {
        CodingTree root = roots[tree];
        Syntax syntax = context.trees[tree];
        root.block.placeSuperblock(tile, x, y);
        int predicted = PartitionSyntax.predictStep(stepOffsets[tree], n, columns);
        int offset =
            hidden ? predicted : adaptive.choose(tree, x, y, predicted, context.visibility[tree]);
        stepOffsets[tree][n] = offset;
        syntax.partition.writeStep(out, offset, predicted);
        context.canvas.setStepOffset(offset);
        if (hidden) {
          root.leavePlain(context.settings.plainCut(), Modes.DC);
          root.commit(context.reconstructor, syntax.neighbours, 0);
        } else {
          searches[tree].decide(root, copies);
        }
        TileWriter.writeTree(out, syntax, root);
        if (tree == 0) {
          if (header.screen) {
            copied += root.area(Modes.COPY, Modes.COPY);
            intra += root.area(0, Modes.DC);
          }
          if (export != null) {
            export.export(root);
          }
          context.reconstructor.finishLuma(root.block);
        }
      }
      afterSuperblock.run();
    }
    return writer.finish();
  }

  /** Returns the search for vectors if the tile looks like screen content, and otherwise null. */
  private @Nullable CopySearch findRepeats(Region tile) {
    if (!searching
        || !(context.settings.uses(Tool.COPY) || context.settings.uses(Tool.IDENTITY))
        || !CopySearch.mayPay(source.planes[0], context.layout, tile)) {
      return null;
    }
    if (copies == null) {
      copies = new CopySearch(context.layout, source.planes, context.canvas);
    }
    copies.index(tile);
    return copies;
  }
}
