package dev.trigon.internal.lossy;

import dev.trigon.Region;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.reconstruction.ResidualDecoder;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.syntax.LevelReader;
import dev.trigon.internal.syntax.PartitionSyntax;
import dev.trigon.internal.syntax.SymbolReader;
import dev.trigon.internal.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/** Decodes the planes of tiles of versions 2 and 3, up to restoration. Serves one thread. */
public final class TileDecoder {
  /** Sees each residual of each piece. */
  public interface Observer {
    /**
     * Takes one plane's part of a piece.
     *
     * @param marks the stream's position in bits at the piece's start, before this plane's residual
     *     and after it
     */
    void see(int plane, Block block, Shape shape, Piece piece, double[] marks);
  }

  private final int version;
  private final InitialProbabilities initial;
  private final Syntax[] trees;
  private final LevelReader[] levels;
  private final Canvas canvas;
  private final Reconstructor reconstructor;
  private final @Nullable Observer observer;
  private final long[] cdfs = new long[Contexts.COUNT];
  private final Block[] blocks = new Block[Shape.SIZES];

  /** The first and the second piece of luma, then those of chroma. */
  private final Piece[] pieces = new Piece[4];

  private final int[][] stepOffsets;
  private final double[] marks = new double[3];

  /** What is wrong with the tile being decoded. */
  private @Nullable String fault;

  /** Prepares to decode tiles or, with an observer, only to parse them. */
  public TileDecoder(
      PlaneLayout layout,
      Parameters parameters,
      TrainedTables tables,
      @Nullable Observer observer) {
    this.observer = observer;
    version = parameters.switches().version();
    initial = tables.probabilities();
    canvas = new Canvas(parameters.quantizers());
    trees = Syntax.ofTrees(layout, canvas.planes.length, parameters.switches());
    levels = new LevelReader[trees.length];
    for (int tree = 0; tree < trees.length; tree++) {
      levels[tree] = new LevelReader(trees[tree].levels);
    }
    reconstructor =
        new Reconstructor(
            layout,
            canvas,
            new ResidualDecoder(version, parameters.orthogonalSizes(), tables.rotations()));
    stepOffsets =
        new int[trees.length]
            [Shape.superblocksIn(layout.maxWidth) * Shape.superblocksIn(layout.maxHeight)];
    for (int n = 0; n < Shape.SIZES; n++) {
      blocks[n] = new Block(n);
      pieces[n] = new Piece(Shape.MAX_LOG_SIZE, 1 + n / 2);
    }
  }

  /**
   * Decodes a tile's colour stream into the first of some planes.
   *
   * @return what is damaged in it, or null
   */
  public @Nullable String decode(
      byte[] bytes, int offset, int length, Region tile, int[][] planes) {
    System.arraycopy(planes, 0, canvas.planes, 0, canvas.planes.length);
    initial.copyTo(cdfs);
    SymbolReader in = new SymbolReader(bytes, offset, length, cdfs);
    PartitionSyntax.readTileHeader(in, version, canvas.header);
    for (Syntax syntax : trees) {
      syntax.neighbours.startTile(canvas.header);
    }
    fault = null;
    int columns = Shape.superblocksIn(tile.width());
    int superblocks = columns * Shape.superblocksIn(tile.height());
    Block root = blocks[Shape.MAX_LOG_SIZE];
    for (int n = 0; n < superblocks && fault == null; n++) {
      root.placeSuperblock(tile, n % columns * Shape.SUPERBLOCK, n / columns * Shape.SUPERBLOCK);
      for (int tree = 0; tree < trees.length; tree++) {
        int[] offsets = stepOffsets[tree];
        offsets[n] =
            trees[tree].partition.readStep(in, PartitionSyntax.predictStep(offsets, n, columns));
        canvas.setStepOffset(offsets[n]);
        readTree(in, tree, root);
        if (tree == 0) {
          reconstructor.finishLuma(root);
        }
      }
    }
    return fault;
  }

  private void readTree(SymbolReader in, int tree, Block block) {
    Syntax syntax = trees[tree];
    syntax.neighbours.visit(block);
    if (syntax.partition.readSplit(in, block.logSize)) {
      Block child = blocks[block.logSize - 1];
      for (int quarter = 0; quarter < 4; quarter++) {
        if (child.placeQuarter(block, quarter)) {
          readTree(in, tree, child);
        }
      }
    } else {
      Cut cut = syntax.partition.readCut(in, block.logSize);
      Piece first = pieces[2 * tree];
      for (int n = 0; n < cut.pieces(); n++) {
        readPiece(in, syntax, block, Shape.of(block.logSize, cut, n), first, pieces[2 * tree + n]);
      }
      syntax.neighbours.record(block, cut, first, pieces[2 * tree + cut.pieces() - 1]);
    }
  }

  private void readPiece(
      SymbolReader in, Syntax syntax, Block block, Shape shape, Piece first, Piece piece) {
    Residual[] residuals = piece.residuals;
    mark(in, 0);
    syntax.modes.start(shape, first);
    syntax.modes.read(in, piece);
    for (int n = 0; residuals.length == 2 && n < 2; n++) {
      syntax.alphas.start(shape, first, n, residuals[0].cflAlpha);
      residuals[n].cflAlpha = piece.mode == Modes.COPY ? 0 : syntax.alphas.read(in);
    }
    for (int n = 0; n < residuals.length; n++) {
      mark(in, 1);
      syntax.ends.start(shape, first, piece.mode, n, residuals[0]);
      int end = syntax.ends.read(in, residuals[n]);
      residuals[n].nonzeros = 0;
      if (end > 0) {
        levels[residuals.length - 1].read(in, shape, end, residuals[n]);
      }
      if (observer != null) {
        mark(in, 2);
        observer.see(residuals.length - 1 + n, block, shape, piece, marks);
      }
    }
    if (piece.mode == Modes.COPY && !Vectors.isValid(piece.vector, block)) {
      fault = "a vector that points outside what is decoded";
    } else if (observer == null) {
      reconstructor.reconstruct(block, shape, piece);
    }
  }

  private void mark(SymbolReader in, int which) {
    if (observer != null) {
      marks[which] = in.bitsRead();
    }
  }
}
