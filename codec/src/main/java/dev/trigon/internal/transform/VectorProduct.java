package dev.trigon.internal.transform;

import static dev.trigon.internal.simd.Species.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.IntVector;

/**
 * The matrix product that both passes of the vector transform are made of. Every matrix lies in
 * rows of {@link #ROW} ints.
 */
final class VectorProduct {
  static final int ROW = 32;

  /** How many rows of the right factor one call takes. They stay in registers. */
  static final int DEPTH = 8;

  private VectorProduct() {}

  /**
   * Multiplies {@code count} rows of {@link #DEPTH} entries by as many vectors, one below another.
   *
   * @param step the distance between the rows of the product
   * @param keep -1 to add the product to what is there, or 0 to replace that
   * @param shift the bits that are then rounded away
   */
  static void multiply(
      int[] left,
      int leftStart,
      int count,
      int[] right,
      int rightStart,
      int[] product,
      int start,
      int step,
      int keep,
      int shift) {
    IntVector r0 = IntVector.fromArray(INTS, right, rightStart);
    IntVector r1 = IntVector.fromArray(INTS, right, rightStart + ROW);
    IntVector r2 = IntVector.fromArray(INTS, right, rightStart + 2 * ROW);
    IntVector r3 = IntVector.fromArray(INTS, right, rightStart + 3 * ROW);
    IntVector r4 = IntVector.fromArray(INTS, right, rightStart + 4 * ROW);
    IntVector r5 = IntVector.fromArray(INTS, right, rightStart + 5 * ROW);
    IntVector r6 = IntVector.fromArray(INTS, right, rightStart + 6 * ROW);
    IntVector r7 = IntVector.fromArray(INTS, right, rightStart + 7 * ROW);
    int half = 1 << shift >> 1;
    int end = leftStart + count * ROW;
    for (int at = leftStart, to = start; at < end; at += ROW, to += step) {
      IntVector.fromArray(INTS, product, to)
          .and(keep)
          .add(half)
          .add(r0.mul(left[at]).add(r1.mul(left[at + 1])))
          .add(r2.mul(left[at + 2]).add(r3.mul(left[at + 3])))
          .add(r4.mul(left[at + 4]).add(r5.mul(left[at + 5])))
          .add(r6.mul(left[at + 6]).add(r7.mul(left[at + 7])))
          .lanewise(ASHR, shift)
          .intoArray(product, to);
    }
  }

  /** Lays out the transpose of a matrix, with zeros beyond its order. */
  static int[] transposed(int[][] matrix) {
    int[] entries = new int[ROW * ROW];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        entries[column * ROW + row] = matrix[row][column];
      }
    }
    return entries;
  }
}
