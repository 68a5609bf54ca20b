package dev.trigon.internal.pixels;

import static dev.trigon.internal.simd.Species.INTS;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/** Packs each pixel into an int, and shuffles the fourth bytes to the end of the vector. */
public final class VectorInterleaver extends Interleaver {
  private static final VectorShuffle<Byte> WITHOUT_FOURTHS =
      VectorShuffle.fromOp(INTS.withLanes(byte.class), n -> n * 4 / 3 % INTS.vectorByteSize());

  @Override
  public void interleave(
      int[] first, int[] second, int[] third, int offset, int count, byte[] pixels, int start) {
    int i = 0;
    // The spare bytes of a vector fall on the next three pixels, which are written later.
    for (; i < count - INTS.length() - 2; i += INTS.length()) {
      IntVector.fromArray(INTS, first, offset + i)
          .and(0xFF)
          .or(IntVector.fromArray(INTS, second, offset + i).and(0xFF).lanewise(LSHL, 8))
          .or(IntVector.fromArray(INTS, third, offset + i).lanewise(LSHL, 16))
          .reinterpretAsBytes()
          .rearrange(WITHOUT_FOURTHS)
          .intoArray(pixels, start + 3 * i);
    }
    super.interleave(first, second, third, offset + i, count - i, pixels, start + 3 * i);
  }
}
