package dev.trigon.lab.gain;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Points;
import dev.trigon.internal.partition.Shape;
import java.util.List;

/** The samples that a transform acts on: a piece of a block of any size. */
public record Support(int size, Cut cut, int piece) {
  /** Returns both triangles of a pair, and the square. */
  public static List<Support> of(int size, Cut cut) {
    return List.of(
        new Support(size, cut, 0), new Support(size, cut, 1), new Support(size, Cut.SQUARE, 0));
  }

  public boolean isTriangle() {
    return cut != Cut.SQUARE;
  }

  public int side() {
    return size - piece;
  }

  public int samples() {
    return isTriangle() ? side() * (side() + 1) / 2 : size * size;
  }

  /** Returns where the samples lie in the block, in the order of the transform. */
  public Points points() {
    return Shape.placeSamples(size, cut, piece);
  }

  /** Returns the index of the sample (i, j), or of the coefficient (p, q). */
  public int index(int row, int column) {
    return (isTriangle() ? row * (row + 1) / 2 : row * size) + column;
  }

  public String name() {
    return !isTriangle() ? "square" : piece == 0 ? "first" : "second";
  }

  /** Returns whether the codec has blocks of this size. */
  public boolean isCoded() {
    return Integer.bitCount(size) == 1 && size >= 4 && size <= Shape.SUPERBLOCK;
  }

  /** Returns the codec's own form of a support that {@link #isCoded}. */
  Shape shape() {
    return Shape.of(Integer.numberOfTrailingZeros(size / 4), cut, piece);
  }
}
