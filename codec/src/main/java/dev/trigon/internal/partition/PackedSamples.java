package dev.trigon.internal.partition;

/**
 * The packing of a decoded sample into an int, so that one load gives the restoration filter all it
 * needs: the value in bits 31 to 16, the piece's tag in 15 to 7, and the superblock's step scale in
 * 6 to 0.
 */
public final class PackedSamples {
  /** A value counts 64ths of an 8-bit level, and is 0 at middle grey. */
  public static final int FRACTION_BITS = 6;

  public static final int BLACK = -128 << FRACTION_BITS;
  public static final int WHITE = 127 << FRACTION_BITS;

  public static final int VALUE_SHIFT = 16;

  /** Samples of neighbouring pieces differ in these bits. */
  public static final int TAG_MASK = 0xFF80;

  /** The superblock's step in sixteenths of the plane's. */
  public static final int SCALE_MASK = 0x7F;

  /** The scale of a superblock whose step is the plane's. */
  public static final int UNIT_SCALE = 16;

  private PackedSamples() {}

  /** Returns the tag and the scale, which all samples of a piece share. */
  public static int label(Block block, int piece, int scale) {
    int column = (block.tile.x() + block.x) >> 2 & 15;
    int row = (block.tile.y() + block.y) >> 2 & 15;
    return row << 12 | column << 8 | piece << 7 | scale;
  }
}
