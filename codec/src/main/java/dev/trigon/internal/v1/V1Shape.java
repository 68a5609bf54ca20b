package dev.trigon.internal.v1;

import org.jspecify.annotations.Nullable;

/** Where the samples and the reference samples of one piece lie, relative to its block. */
final class V1Shape {
  // The cuts. Number 2 is the falling cut whose lower triangle comes first.
  static final int RISING = 0;
  static final int FALLING_UPPER = 1;
  static final int SQUARE = 3;

  /** The shapes of one block size: two for each triangle cut, then the square. */
  static final int PER_SIZE = 7;

  static final int COUNT = 4 * PER_SIZE;

  private static final @Nullable V1Shape[] ALL = new V1Shape[COUNT];

  final int index;

  /** The side of the block is {@code 4 << logSize}. */
  final int logSize;

  final int size;
  final int cut;
  final int piece;

  /** 0 for the first triangle, 1 for the second and 2 for a square. */
  final int kind;

  final V1Basis basis;

  /** The samples, in the order of the basis. */
  final int[] xs;

  final int[] ys;

  /** The reference samples, as one line from the lower left to the upper right. */
  final int[] referenceXs;

  final int[] referenceYs;

  /** How many of the first reference samples lie left of the block. */
  final int referencesLeft;

  /** How many of the last reference samples lie above the block. */
  final int referencesAbove;

  private V1Shape(int index) {
    this.index = index;
    logSize = index / PER_SIZE;
    size = 4 << logSize;
    cut = index % PER_SIZE / 2;
    piece = index % PER_SIZE % 2;
    kind = cut == SQUARE ? 2 : piece;
    basis = V1Basis.all()[3 * logSize + kind];
    xs = new int[basis.count];
    ys = new int[basis.count];
    placeSamples();
    referencesLeft =
        piece == 0 ? 2 * size + 1 : cut == RISING ? size : cut == FALLING_UPPER ? 2 * size : 0;
    referencesAbove = piece == 0 ? referencesLeft : 2 * size - referencesLeft;
    referenceXs = new int[4 * size + 1 - 2 * piece];
    referenceYs = new int[referenceXs.length];
    placeReferences();
  }

  static V1Shape of(int logSize, int cut, int piece) {
    return withIndex(logSize * PER_SIZE + 2 * cut + piece);
  }

  /** Two threads may each make a shape, and their final fields publish safely. */
  static V1Shape withIndex(int index) {
    V1Shape shape = ALL[index];
    if (shape == null) {
      shape = new V1Shape(index);
      ALL[index] = shape;
    }
    return shape;
  }

  private void placeSamples() {
    boolean rowsAreI = cut == SQUARE || (cut == FALLING_UPPER) == (piece == 1);
    for (int n = 0; n < xs.length; n++) {
      int i = (basis.places[n] >> 5) + piece;
      int j = basis.places[n] & 31;
      if (cut == RISING) {
        xs[n] = piece == 0 ? size - 1 - i : i;
        ys[n] = piece == 0 ? j : size - 1 - j;
      } else {
        xs[n] = rowsAreI ? j : i;
        ys[n] = rowsAreI ? i : j;
      }
    }
  }

  /** The left column, then for a second triangle the edge of the first, then the row above. */
  private void placeReferences() {
    int k = 0;
    for (; k < referencesLeft; k++) {
      referenceXs[k] = -1;
      referenceYs[k] = 2 * size - 1 - k;
    }
    for (int t = 0; piece == 1 && t < 2 * size - 1; t++, k++) {
      int a = t / 2;
      int b = (t + 1) / 2;
      referenceXs[k] = cut == RISING ? a : cut == FALLING_UPPER ? b : size - 1 - b;
      referenceYs[k] = cut == RISING ? size - 1 - b : cut == FALLING_UPPER ? a : size - 1 - a;
    }
    for (int x = Math.max(0, 2 * size - referencesAbove); x < 2 * size; x++, k++) {
      referenceXs[k] = x;
      referenceYs[k] = -1;
    }
  }
}
