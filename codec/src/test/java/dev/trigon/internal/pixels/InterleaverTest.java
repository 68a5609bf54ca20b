package dev.trigon.internal.pixels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class InterleaverTest {
  @Test
  void itWritesThePixelsAndNoOtherByte() {
    Random random = new Random(3);
    for (int count = 0; count < 50; count++) {
      int[][] channels = new int[3][];
      for (int c = 0; c < 3; c++) {
        channels[c] = random.ints(5 + count).toArray();
      }
      byte[] pixels = new byte[7 + 3 * count + count % 2 * 40];
      random.nextBytes(pixels);
      byte[] expected = pixels.clone();
      for (int n = 0; n < 3 * count; n++) {
        expected[7 + n] = (byte) channels[n % 3][5 + n / 3];
      }
      Interleaver.create().interleave(channels[0], channels[1], channels[2], 5, count, pixels, 7);
      assertArrayEquals(expected, pixels);
    }
  }
}
