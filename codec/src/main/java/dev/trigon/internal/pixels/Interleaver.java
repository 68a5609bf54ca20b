package dev.trigon.internal.pixels;

import dev.trigon.internal.simd.Simd;

/** Stores three channels of 8-bit samples as pixels of three bytes. Stateless. */
public class Interleaver {
  /** Returns the faster twin. */
  public static Interleaver create() {
    return Simd.enabled() ? new VectorInterleaver() : new Interleaver();
  }

  /** Takes {@code count} samples of each channel from an offset, and writes no other byte. */
  public void interleave(
      int[] first, int[] second, int[] third, int offset, int count, byte[] pixels, int start) {
    for (int i = 0; i < count; i++) {
      pixels[start + 3 * i] = (byte) first[offset + i];
      pixels[start + 3 * i + 1] = (byte) second[offset + i];
      pixels[start + 3 * i + 2] = (byte) third[offset + i];
    }
  }
}
