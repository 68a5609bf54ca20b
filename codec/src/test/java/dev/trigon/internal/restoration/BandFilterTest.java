package dev.trigon.internal.restoration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandFilterTest {
  private static final int STRIDE = 80;
  private static final int HEIGHT = 24;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, TapPair.MAX_PAIRS})
  void bandsGiveThePlainValues(int pairs) {
    Random random = new Random(pairs);
    List<TapPair> tapPairs = new ArrayList<>();
    for (int place = 4; place < 4 + pairs; place++) {
      int limit = 1 << random.nextInt(15);
      tapPairs.add(
          new TapPair(
              place % 7 - 3,
              place / 7,
              limit,
              random.nextInt(-255, 256),
              random.nextInt(-255, 256)));
    }
    // Two bits of the tag, so that neighbours often share a piece.
    int[] plane = random.ints(STRIDE * HEIGHT).map(sample -> sample & 0xFFFF80FF).toArray();
    int[] expected = PlainFilter.restore(plane, STRIDE, tapPairs);
    BandFilter filter = BandFilter.of(tapPairs, STRIDE);
    int[] values = random.ints(BandFilter.ROWS * STRIDE).toArray();
    for (int y = 0, rows = 1; y + rows < HEIGHT - TapPair.REACH; ) {
      filter.restore(plane, y * STRIDE, rows * STRIDE, values);
      for (int n = 0; n < rows * STRIDE; n++) {
        int x = n % STRIDE;
        if (y + n / STRIDE >= TapPair.REACH && x >= TapPair.REACH && x < STRIDE - TapPair.REACH) {
          assertEquals(expected[y * STRIDE + n], values[n]);
        }
      }
      y += rows;
      rows = rows % BandFilter.ROWS + 1;
    }
  }
}
