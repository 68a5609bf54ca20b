package dev.trigon.conformance;

import dev.trigon.Region;
import dev.trigon.conformance.Synonyms.Kind;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.syntax.AlphaSyntax;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.syntax.ModeSyntax;
import dev.trigon.internal.syntax.PartitionSyntax;
import dev.trigon.internal.syntax.Switches;
import dev.trigon.internal.syntax.SymbolSink;
import dev.trigon.internal.syntax.SymbolWriter;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Writes the colour streams of version 3's tiles from random decisions. */
final class StreamForger {
  enum Style {
    /** Every tool, with levels so small that few samples clamp. */
    MILD,
    /** Every tool, with the largest levels, first values and backgrounds. */
    EXTREME,
    /** Each {@link RotationUse} once, with a level at nearly every position that it acts on. */
    ROTATIONS
  }

  /** The largest level; that at the end of block can be one more. */
  static final int MAX_LEVEL = 32770;

  /** The largest change of the step offset that can be read. */
  private static final int LONGEST_STEP = 39;

  private static final List<Cut> CUTS = List.of(Cut.values());

  private final SymbolWriter out = new SymbolWriter(null);
  private final Set<RotationUse> rotationsUsed = new HashSet<>();
  private final TileGrid grid;
  private final Switches switches;
  private final Style style;
  private final Random random;
  private final Synonyms synonyms;
  private final TileHeader header;

  StreamForger(
      TileGrid grid, int planes, Switches switches, Style style, Random random, Synonyms synonyms) {
    this.grid = grid;
    this.switches = switches;
    this.style = style;
    this.random = random;
    this.synonyms = synonyms;
    header = new TileHeader(planes);
  }

  /** Returns a tile's stream. Six tiles have every number of backgrounds, and block copy or not. */
  byte[] forge(int index) {
    header.screen = style != Style.ROTATIONS && index % 3 != 2;
    header.backgroundCount = style == Style.ROTATIONS ? 0 : 3 - index % 4;
    drawColour(header.firstValues);
    Arrays.stream(header.backgrounds).forEach(this::drawColour);
    out.start(InitialProbabilities.standard(switches));
    PartitionSyntax.writeTileHeader(out, header);
    Syntax[] trees = Syntax.ofTrees(PlaneLayout.of(grid), header.firstValues.length, switches);
    Arrays.stream(trees).forEach(syntax -> syntax.neighbours.startTile(header));

    Region tile = grid.tile(index);
    int columns = Shape.superblocksIn(tile.width());
    int[][] offsets = new int[trees.length][columns * Shape.superblocksIn(tile.height())];
    Block root = new Block(Shape.MAX_LOG_SIZE);
    for (int n = 0; n < offsets[0].length; n++) {
      root.placeSuperblock(tile, n % columns * Shape.SUPERBLOCK, n / columns * Shape.SUPERBLOCK);
      for (int tree = 0; tree < trees.length; tree++) {
        int predicted = PartitionSyntax.predictStep(offsets[tree], n, columns);
        offsets[tree][n] = step(trees[tree].partition, predicted);
        block(trees[tree], 1 + tree, root);
      }
    }
    return out.finish();
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private int either(int first, int second) {
    return random.nextBoolean() ? first : second;
  }

  private void drawColour(int[] values) {
    Arrays.setAll(
        values,
        _ ->
            style == Style.EXTREME
                ? either(Short.MIN_VALUE, Short.MAX_VALUE)
                : random.nextInt(-2000, 2000));
  }

  private int step(PartitionSyntax partition, int predicted) {
    int most = Quantizer.MAX_OFFSET;
    int offset = style == Style.ROTATIONS ? 0 : Math.clamp(random.nextInt(-27, 28), -most, most);
    int sign = Integer.signum(offset);
    if (Math.abs(offset) == most && synonyms.choose(Kind.LONGEST_STEP)) {
      // The writer would end a run of threes with a zero, which the reader no longer takes.
      SymbolSink threes =
          Synonyms.rewriting(
              out,
              "step",
              (context, symbol) -> {
                if (symbol == 3) {
                  out.put(context, symbol);
                }
              });
      partition.writeStep(threes, predicted + sign * LONGEST_STEP, predicted);
    } else {
      boolean beyond = Math.abs(offset) == most && synonyms.choose(Kind.STEP_BEYOND_RANGE);
      partition.writeStep(out, beyond ? offset + 2 * sign : offset, predicted);
    }
    return offset;
  }

  private void block(Syntax syntax, int planes, Block block) {
    int logSize = block.logSize;
    boolean split =
        logSize > 0 && (style == Style.ROTATIONS ? logSize == 3 || oneIn(4) : oneIn(5 - logSize));
    syntax.neighbours.visit(block);
    syntax.partition.writeSplit(
        synonyms.raising(out, "split", 1, Kind.SPLIT_ABOVE_ONE), logSize, split);
    if (split) {
      Block child = new Block(logSize - 1);
      for (int quarter = 0; quarter < 4; quarter++) {
        if (child.placeQuarter(block, quarter)) {
          block(syntax, planes, child);
        }
      }
      return;
    }
    int shapes = switches.shapes();
    Cut cut =
        shapes == Header.SQUARES
            ? Cut.SQUARE
            : CUTS.get(random.nextInt(shapes == Header.TRIANGLES ? 3 : 4));
    SymbolSink squares = synonyms.raising(out, "square", 1, Kind.SQUARE_ABOVE_ONE);
    syntax.partition.writeCut(
        synonyms.raising(squares, "cut", 2, Kind.CUT_ABOVE_TWO), logSize, cut);
    Piece[] pieces = {new Piece(logSize, planes), new Piece(logSize, planes)};
    for (int n = 0; n < cut.pieces(); n++) {
      Shape shape = Shape.of(logSize, cut, n);
      syntax.modes.start(shape, pieces[0]);
      if (style == Style.ROTATIONS) {
        drawRotation(syntax.modes, shape, pieces[n]);
      } else {
        drawPiece(syntax.modes, block, shape, pieces[n]);
      }
      writePiece(syntax, shape, pieces[0], pieces[n]);
    }
    syntax.neighbours.record(block, cut, pieces[0], pieces[cut.pieces() - 1]);
  }

  /** Luma from size 8 up can code any direction. */
  private static int codable(ModeSyntax modes, int mode) {
    return Modes.isDirection(mode) && modes.step() == 4 ? modes.nearestCodable(mode) : mode;
  }

  private void drawRotation(ModeSyntax modes, Shape shape, Piece piece) {
    for (int candidate = 0; candidate <= Modes.DC; candidate++) {
      piece.mode = codable(modes, candidate);
      for (int rotation = 1; rotation <= Kernels.ROTATIONS; rotation++) {
        int kernel = Kernels.cosineWith(rotation);
        if (rotationsUsed.add(RotationUse.of(shape, piece.mode, kernel))) {
          drawLevels(piece.residuals[0], kernel, shape.scan.rotatedCount, 1);
          return;
        }
      }
    }
    // The smallest pieces reach two transposed classes only by a neighbour's fine direction.
    piece.mode = codable(modes, either(17, 47));
  }

  private void drawPiece(ModeSyntax modes, Block block, Shape shape, Piece piece) {
    piece.mode =
        switch (random.nextInt(8)) {
          case 0 -> Modes.SMOOTH;
          case 1 -> Modes.DC;
          case 2 -> either(modes.likeliest(), modes.runnerUp());
          default -> codable(modes, random.nextInt(Modes.DIRECTIONS));
        };
    if (header.backgroundCount > 0 && oneIn(5)) {
      piece.mode = Modes.BACKGROUND + random.nextInt(header.backgroundCount);
    } else if (header.screen && oneIn(3)) {
      int anywhere =
          Vectors.of(random.nextInt(block.tile.width()) - block.x, -random.nextInt(block.y + 1));
      int vector = either(anywhere, modes.predictedVector(random.nextInt(4)));
      if (Vectors.isValid(vector, block)) {
        piece.mode = Modes.COPY;
        piece.vector = vector;
      }
    }
    for (Residual residual : piece.residuals) {
      if (piece.residuals.length == 2 && piece.mode != Modes.COPY && !oneIn(3)) {
        residual.cflAlpha = AlphaSyntax.nearest(random.nextInt(-48, 49) >> random.nextInt(4));
      }
      int kernel = random.nextInt(Kernels.PRIMARY + (switches.rotations() ? Kernels.ROTATIONS : 0));
      kernel = kernel == Kernels.SINE && shape.cut != Cut.SQUARE ? Kernels.COSINE : kernel;
      if (kernel == Kernels.COSINE && oneIn(style == Style.EXTREME ? 2 : 6)) {
        drawLevels(residual, kernel, shape.count, 1);
      } else if (kernel != Kernels.NONE) {
        int end = Math.max(1, random.nextInt(1, shape.count + 1) >> random.nextInt(5));
        drawLevels(residual, kernel, oneIn(16) ? shape.count : end, 2 + end / 6);
      }
    }
  }

  /**
   * Gives a level to the position before {@code end}, and to one in {@code spacing} of the rest.
   */
  private void drawLevels(Residual residual, int kernel, int end, int spacing) {
    residual.kernel = kernel;
    long transitions = switches.trellis() ? Trellis.TRANSITIONS : Trellis.NO_TRANSITIONS;
    int state = 0;
    for (int position = end - 1; position >= 0; position--) {
      int level = position == end - 1 || oneIn(spacing) ? drawLevel(position == end - 1) : 0;
      if (level > 0) {
        residual.positions[residual.nonzeros] = position;
        residual.halfSteps[residual.nonzeros++] = either(-1, 1) * Trellis.halfSteps(state, level);
      }
      state = Trellis.next(transitions, state, level);
    }
  }

  private int drawLevel(boolean last) {
    if (style == Style.EXTREME && oneIn(last ? 2 : 8)) {
      return either(MAX_LEVEL + (last ? 1 : 0), 1 + random.nextInt(2 << random.nextInt(15)));
    }
    return oneIn(32) ? random.nextInt(3, 12) : oneIn(3) ? 2 : 1;
  }

  private void writePiece(Syntax syntax, Shape shape, Piece first, Piece piece) {
    writeMode(syntax.modes, piece);
    Residual[] residuals = piece.residuals;
    for (int n = 0; residuals.length == 2 && piece.mode != Modes.COPY && n < 2; n++) {
      int predicted = syntax.alphas.start(shape, first, n, residuals[0].cflAlpha);
      int alpha = residuals[n].cflAlpha;
      boolean synonym =
          alpha == 0 && predicted == 0 && synonyms.choose(Kind.PREDICTED_ALPHA_OF_ZERO);
      syntax.alphas.write(synonym ? Synonyms.replacing(out, "alpha", 1) : out, alpha);
    }
    for (int n = 0; n < residuals.length; n++) {
      Residual residual = residuals[n];
      SymbolSink sink = synonyms.raising(out, "rotation", 2, Kind.ROTATION_ABOVE_TWO);
      if (residual.kernel == Kernels.COSINE
          && shape.cut != Cut.SQUARE
          && synonyms.choose(Kind.SINE_OF_TRIANGLE)) {
        sink = Synonyms.dropping(Synonyms.replacing(out, "kernel", Kernels.SINE), "rotation");
      }
      boolean beyond =
          residual.end() == shape.count
              && shape.count < 1024
              && synonyms.choose(Kind.END_BEYOND_PIECE);
      syntax.ends.start(shape, first, piece.mode, n, residuals[0]);
      syntax.ends.write(sink, residual.kernel, beyond ? 1024 : residual.end());
      if (residual.nonzeros > 0) {
        syntax.levels.write(out, shape, residual);
      }
    }
  }

  private void writeMode(ModeSyntax modes, Piece piece) {
    int mode = piece.mode;
    SymbolSink sink =
        synonyms.raising(out, "background", header.backgroundCount, Kind.MISSING_BACKGROUND);
    if (mode == Modes.COPY
        && piece.vector == modes.predictedVector(0)
        && synonyms.choose(Kind.FIRST_VECTOR_BY_INDEX)) {
      sink =
          Synonyms.rewriting(
              sink,
              "copy",
              (context, _) -> {
                out.put(context, 2);
                out.put(context + 1, 0);
              });
    } else if (mode == Modes.SMOOTH && modes.likeliest() == ModeSyntax.NONE) {
      if (synonyms.choose(Kind.MISSING_LIKELIEST_DIRECTION)) {
        sink = Synonyms.replacing(sink, "mode", 2);
      }
    } else if (mode == Modes.SMOOTH
        && modes.runnerUp() == ModeSyntax.NONE
        && synonyms.choose(Kind.MISSING_RUNNER_UP)) {
      // The direction after the likeliest takes the same contexts as the runner-up.
      mode = Modes.turn(modes.likeliest(), modes.step()) & -modes.step();
      sink = Synonyms.replacing(sink, "near direction", 0);
    }
    modes.write(sink, mode, piece.vector);
  }
}
