package dev.trigon.internal.jpeg;

import static dev.trigon.internal.jpeg.DctBlocks.SIDE;
import static dev.trigon.internal.jpeg.DctBlocks.SIZE;

/**
 * Turns a block into samples. The matrix is the product of the stages of libjpeg's accurate integer
 * transform, and the rounding is the same, so the samples are too.
 */
final class InverseDct {
  /** No coefficient of a real picture is larger. */
  private static final int MAX_VALUE = 4095;

  private static final int MATRIX_BITS = 13;

  /** The fractional bits that the first pass keeps. */
  private static final int KEPT_BITS = 2;

  private final int[] block = new int[SIZE];

  void apply(short[] levels, int offset, int[] steps, byte[] plane, int corner, int stride) {
    for (int i = 0; i < SIZE; i++) {
      block[i] = Math.max(-MAX_VALUE, Math.min(MAX_VALUE, levels[offset + i] * steps[i]));
    }
    for (int x = 0; x < SIDE; x++) {
      transform(x, SIDE, MATRIX_BITS - KEPT_BITS);
    }
    for (int y = 0; y < SIDE; y++) {
      transform(y * SIDE, 1, MATRIX_BITS + KEPT_BITS + 3);
      for (int x = 0; x < SIDE; x++) {
        plane[corner + y * stride + x] = (byte) JpegColours.clamp(block[y * SIDE + x] + 128);
      }
    }
  }

  /** Transforms a row or a column in place. */
  private void transform(int start, int step, int shift) {
    long c0 = ((long) block[start] << MATRIX_BITS) + (1 << (shift - 1));
    long c1 = block[start + step];
    long c2 = block[start + 2 * step];
    long c3 = block[start + 3 * step];
    long c4 = (long) block[start + 4 * step] << MATRIX_BITS;
    long c5 = block[start + 5 * step];
    long c6 = block[start + 6 * step];
    long c7 = block[start + 7 * step];
    long outer = 10703 * c2 + 4433 * c6;
    long inner = 4433 * c2 - 10704 * c6;
    store(start, step, 0, c0 + c4 + outer, 11363 * c1 + 9633 * c3 + 6437 * c5 + 2260 * c7, shift);
    store(start, step, 1, c0 - c4 + inner, 9633 * c1 - 2259 * c3 - 11362 * c5 - 6436 * c7, shift);
    store(start, step, 2, c0 - c4 - inner, 6437 * c1 - 11362 * c3 + 2261 * c5 + 9633 * c7, shift);
    store(start, step, 3, c0 + c4 - outer, 2260 * c1 - 6436 * c3 + 9633 * c5 - 11363 * c7, shift);
  }

  private void store(int start, int step, int i, long even, long odd, int shift) {
    block[start + i * step] = (int) ((even + odd) >> shift);
    block[start + (SIDE - 1 - i) * step] = (int) ((even - odd) >> shift);
  }
}
