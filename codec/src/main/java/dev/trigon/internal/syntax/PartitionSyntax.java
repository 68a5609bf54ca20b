package dev.trigon.internal.syntax;

import dev.trigon.internal.container.Header;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.quantization.Quantizer;

/** Writes and reads what comes before a block's pieces: tile fields, steps, splits and cuts. */
public final class PartitionSyntax {
  private static final Cut[] CUTS = Cut.values();

  private final Neighbours around;
  private final int features;

  /** Uses the shapes that the {@link Header}'s features allow. */
  PartitionSyntax(Neighbours around, int features) {
    this.around = around;
    this.features = features;
  }

  public static void writeTileHeader(SymbolSink out, TileHeader header) {
    out.putBypass(header.screen ? 1 : 0, 1);
    writeColour(out, header.firstValues);
    out.putBypass(header.backgroundCount, 2);
    for (int n = 0; n < header.backgroundCount; n++) {
      writeColour(out, header.backgrounds[n]);
    }
  }

  public static void readTileHeader(SymbolReader in, int version, TileHeader header) {
    header.screen = in.getBypass(1) == 1;
    readColour(in, header.firstValues);
    header.backgroundCount = version >= 3 ? in.getBypass(2) : 0;
    for (int n = 0; n < header.backgroundCount; n++) {
      readColour(in, header.backgrounds[n]);
    }
  }

  private static void writeColour(SymbolSink out, int[] values) {
    for (int value : values) {
      out.putBypass(value, 16);
    }
  }

  private static void readColour(SymbolReader in, int[] values) {
    for (int plane = 0; plane < values.length; plane++) {
      values[plane] = (short) in.getBypass(16);
    }
  }

  /** Writes a superblock's step offset as its difference from the predicted one. */
  public void writeStep(SymbolSink out, int offset, int predicted) {
    int root = Contexts.STEP + 3 * around.tree;
    int rest = Math.abs(offset - predicted);
    for (int n = 0; rest >= 0; n++, rest -= 3) {
      out.put(root + Math.min(n, 2), Math.min(rest, 3));
    }
    out.putBypass(offset < predicted ? 1 : 0, offset == predicted ? 0 : 1);
  }

  public int readStep(SymbolReader in, int predicted) {
    int root = Contexts.STEP + 3 * around.tree;
    int change = 0;
    for (int n = 0; change == 3 * n && change <= 2 * Quantizer.MAX_OFFSET; n++) {
      change += in.get(root + Math.min(n, 2));
    }
    int offset = change != 0 && in.getBypass(1) == 1 ? predicted - change : predicted + change;
    return Math.max(-Quantizer.MAX_OFFSET, Math.min(offset, Quantizer.MAX_OFFSET));
  }

  /** Predicts a superblock's step offset from those of the earlier ones in its tree. */
  public static int predictStep(int[] offsets, int superblock, int columns) {
    boolean hasLeft = superblock % columns > 0;
    if (superblock < columns) {
      return hasLeft ? offsets[superblock - 1] : 0;
    }
    int above = offsets[superblock - columns];
    return hasLeft ? (offsets[superblock - 1] + above) >> 1 : above;
  }

  public void writeSplit(SymbolSink out, int logSize, boolean split) {
    if (logSize > 0) {
      out.put(splitContext(logSize), split ? 1 : 0);
    }
  }

  public boolean readSplit(SymbolReader in, int logSize) {
    return logSize > 0 && in.get(splitContext(logSize)) != 0;
  }

  private int splitContext(int logSize) {
    int colocated = Integer.signum(Neighbours.logSize(around.colocated) - logSize) + 1;
    int smaller =
        ((Neighbours.logSize(around.left) - logSize) >>> 31)
            + ((Neighbours.logSize(around.above) - logSize) >>> 31);
    int density = Neighbours.density(around.left) + Neighbours.density(around.above);
    int busy = ((15 - density) >>> 31) + ((95 - density) >>> 31) + ((319 - density) >>> 31);
    int table = ((features == Header.SQUARES ? 3 : 0) + colocated) * 2 + around.tree;
    return Contexts.SPLIT + ((table * Shape.MAX_LOG_SIZE + logSize - 1) * 4 + busy) * 3 + smaller;
  }

  public void writeCut(SymbolSink out, int logSize, Cut cut) {
    if (features == (Header.TRIANGLES | Header.SQUARES)) {
      out.put(squareContext(logSize), cut == Cut.SQUARE ? 1 : 0);
    }
    if (cut != Cut.SQUARE) {
      out.put(cutContext(logSize), cut.number());
    }
  }

  public Cut readCut(SymbolReader in, int logSize) {
    if (features == Header.SQUARES
        || (features != Header.TRIANGLES && in.get(squareContext(logSize)) != 0)) {
      return Cut.SQUARE;
    }
    return CUTS[Math.min(in.get(cutContext(logSize)), 2)];
  }

  private int squareContext(int logSize) {
    int squares = isSquare(around.left) + isSquare(around.above) + isSquare(around.colocated);
    return Contexts.SQUARE + (around.tree * Shape.SIZES + logSize) * 4 + squares;
  }

  private static int isSquare(long summary) {
    return Neighbours.cut(summary) == Cut.SQUARE.number() ? 1 : 0;
  }

  private int cutContext(int logSize) {
    int slant =
        slant(Neighbours.rightMode(around.left)) + slant(Neighbours.bottomMode(around.above));
    return Contexts.CUT
        + ((Neighbours.cut(around.colocated) * 2 + around.tree) * Shape.SIZES + logSize) * 3
        + Integer.signum(slant)
        + 1;
  }

  /**
   * Returns 1 for directions 4 to 28, which fall to the right, -1 for 36 to 60, and otherwise 0.
   */
  private static int slant(int mode) {
    int direction = (mode - Modes.DIRECTIONS) >>> 31;
    return (int) (0x1FFFFFF0L >>> mode & direction)
        - (int) (0x1FFFFFF0L << 32 >>> mode & direction);
  }
}
