package dev.trigon.internal.jpeg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.internal.jpeg.McuLayout.Factors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlocksTest {
  /** The first four rows of the specification's matrix. */
  private static final int[][] MATRIX = {
    {8192, 11363, 10703, 9633, 8192, 6437, 4433, 2260},
    {8192, 9633, 4433, -2259, -8192, -11362, -10704, -6436},
    {8192, 6437, -4433, -11362, -8192, 2261, 10704, 9633},
    {8192, 2260, -10703, -6436, 8192, 9633, -4433, -11363}
  };

  /** Transforms the columns of a block, and transposes it. */
  private static long[] plainPass(long[] block, int shift) {
    long[] result = new long[64];
    for (int n = 0; n < 64; n++) {
      int i = n % 8;
      for (int k = 0; k < 8; k++) {
        int entry = i < 4 ? MATRIX[i][k] : MATRIX[7 - i][k] * (1 - 2 * (k % 2));
        result[n] += entry * block[8 * k + n / 8];
      }
      result[n] = (result[n] + (1 << (shift - 1))) >> shift;
    }
    return result;
  }

  @Test
  void theInverseTransformIsItsMatrix() {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      int bound = 1 << (round % 16);
      short[] levels = new short[64];
      int[] steps = random.ints(64, 0, round % 3 == 0 ? 65_536 : 4).toArray();
      long[] values = new long[64];
      for (int i = 0; i < 64; i++) {
        levels[i] = (short) random.nextInt(-bound, bound);
        values[i] = Math.max(-4095, Math.min(4095, (long) levels[i] * steps[i]));
      }
      byte[] samples = new byte[64];
      new InverseDct().apply(levels, 0, steps, samples, 0, 8);
      long[] expected = plainPass(plainPass(values, 11), 18);
      for (int i = 0; i < 64; i++) {
        assertEquals(Math.max(0, Math.min(255, expected[i] + 128)), samples[i] & 0xFF);
      }
    }
  }

  @Test
  void anyLevelsUnderAnyStepsComeBackFromOneCoderOrAnother() {
    Random random = new Random(2);
    Factors one = new Factors(1, 1);
    McuLayout layout = new McuLayout(40, 24, List.of(new Factors(2, 1), one, one, one));
    JpegTiling tiling = JpegTiling.covering(layout, 1);
    for (int round = 0; round < 32; round++) {
      int[][] steps = new int[4][];
      int mostStep = 1 << (round % 17);
      Arrays.setAll(steps, c -> random.ints(64, 0, mostStep).toArray());
      JpegParameters parameters =
          new JpegParameters(tiling, new JpegColours(false, 0, new byte[0]), steps);
      DctBlocks blocks = new DctBlocks(layout);
      blocks.clear(tiling.mcusOf(0));
      for (int c = 0; c < 4; c++) {
        short[] levels = blocks.levels(c);
        for (int n = random.nextInt(levels.length); n > 0; n--) {
          levels[random.nextInt(levels.length)] = (short) (random.nextInt() >> (16 + round % 16));
        }
      }
      JpegTileCoder used = new JpegTileCoder(parameters);
      byte[] tile = used.encode(0, blocks);
      for (JpegTileCoder coder : List.of(used, new JpegTileCoder(parameters))) {
        DctBlocks decoded = new DctBlocks(layout);
        decoded.clear(tiling.mcusOf(0));
        coder.decode(0, tile, decoded);
        for (int c = 0; c < 4; c++) {
          assertArrayEquals(blocks.levels(c), decoded.levels(c));
        }
      }
    }
  }
}
