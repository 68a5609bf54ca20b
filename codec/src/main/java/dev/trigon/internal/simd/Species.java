package dev.trigon.internal.simd;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the kernels work in. Only vector kernels may load this class. */
public final class Species {
  /** Tests set this property, to run the widths that their processor lacks. */
  private static final int BITS =
      Integer.getInteger(
          "dev.trigon.internal.vectorBits", VectorShape.preferredShape().vectorBitSize());

  /** Four or eight ints, since the rows of a piece are padded to a multiple of eight. */
  public static final VectorSpecies<Integer> INTS = shape(256).withLanes(int.class);

  public static final VectorSpecies<Float> FLOATS = shape(256).withLanes(float.class);

  /** Up to sixteen ints, for the rows of a tile. */
  public static final VectorSpecies<Integer> WIDE_INTS = shape(512).withLanes(int.class);

  private Species() {}

  private static VectorShape shape(int mostBits) {
    return VectorShape.forBitSize(Math.clamp(Integer.highestOneBit(BITS), 128, mostBits));
  }

  /** Returns whether the processor has vectors of 128 bits or more. */
  static boolean areNative() {
    return BITS >= 128;
  }
}
