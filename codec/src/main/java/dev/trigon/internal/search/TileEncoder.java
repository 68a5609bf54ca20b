package dev.trigon.internal.search;

import dev.trigon.Region;
import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileWriter;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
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
  private final Cut plainCut;
  private final boolean searching;
  private final SymbolWriter writer;
  private final AdaptiveQuantization adaptive;
  private final SuperblockSearch[] searches;
  private final CodingTree[] roots;
  private final int[][] stepOffsets;
  private @Nullable CopySearch copies;

  /** Prepares to code whatever is in {@code source} at each call. */
  public TileEncoder(
      PlaneLayout layout,
      int features,
      Parameters parameters,
      SearchSettings settings,
      SourceTile source) {
    this.source = source;
    context = new SearchContext(layout, features, parameters, settings, source);
    plainCut = settings.cuts().get(settings.cuts().size() - 1);
    searching = parameters.trellis();
    writer = new SymbolWriter(searching ? context.rates : null);
    adaptive =
        new AdaptiveQuantization(
            layout, settings.uses(Tool.AQ) ? settings.tuning().perceptualStrength() : 0);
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

  /**
   * Returns the colour stream of a tile.
   *
   * @param intercept gives the sink for the symbols, which must pass them on to its argument
   * @param afterSuperblock runs after each superblock
   */
  public byte[] encode(
      Region tile,
      InitialProbabilities initial,
      UnaryOperator<SymbolSink> intercept,
      Runnable afterSuperblock) {
    writer.start(initial);
    SymbolSink out = intercept.apply(writer);
    CopySearch copies = findRepeats(tile);
    for (int plane = 0; plane < source.planes.length; plane++) {
      context.canvas.firstValues[plane] = source.planes[plane][context.layout.at(0, 0)];
    }
    PartitionSyntax.writeTileStart(out, copies != null, context.canvas.firstValues);
    for (Syntax syntax : context.trees) {
      syntax.neighbours.startTile(copies != null);
    }
    adaptive.measure(source.planes[0], tile);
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
            hidden || tree == 1
                ? predicted
                : adaptive.choose(x, y, predicted, context.visibility[tree]);
        stepOffsets[tree][n] = offset;
        syntax.partition.writeStep(out, offset, predicted);
        context.canvas.setStepOffset(offset);
        if (hidden) {
          leaveEmpty(root, syntax);
        } else {
          searches[tree].decide(root, copies);
        }
        TileWriter.writeTree(out, syntax, root);
        if (tree == 0) {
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

  /** Decides on the cheapest superblock there is: one block, DC prediction, no coefficients. */
  private void leaveEmpty(CodingTree root, Syntax syntax) {
    root.split = false;
    root.cut = plainCut;
    for (int n = 0; n < plainCut.pieces(); n++) {
      root.piece(n).mode = Modes.DC;
      for (Residual residual : root.piece(n).residuals) {
        residual.cflAlpha = 0;
        residual.clear();
      }
    }
    root.commit(context.reconstructor, syntax.neighbours, 0);
  }
}
