package dev.trigon.internal.tuning;

import dev.trigon.internal.pixels.RowSource;

/**
 * Finds 10- to 14-bit data that is stored unscaled in 16 bits, as cameras and scanners write it.
 */
public final class SampleDepth {
  /** A picture that reaches a quarter of the range may just be dark, and is coded as it looks. */
  private static final int MOST_UNSCALED = 14;

  private static final int LEAST = 8;
  private static final int RUN = 4096;

  private SampleDepth() {}

  /** Returns the bits that the colour channels use. Most pictures are read only in part. */
  public static int of(RowSource source) {
    int bits = source.format().bits();
    int[][] row = new int[source.format().channels()][Math.min(source.width(), RUN)];
    int used = (1 << LEAST) - 1;
    for (int y = 0; bits > LEAST && y < source.height(); y++) {
      for (int x = 0; x < source.width(); x += RUN) {
        int count = Math.min(RUN, source.width() - x);
        source.read(x, y, count, row);
        for (int c = 0; c < source.format().colourChannels(); c++) {
          for (int i = 0; i < count; i++) {
            used |= row[c][i];
          }
        }
      }
      if (used >> MOST_UNSCALED != 0) {
        return bits;
      }
    }
    return Integer.SIZE - Integer.numberOfLeadingZeros(used);
  }
}
