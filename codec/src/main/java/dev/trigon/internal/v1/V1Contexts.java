package dev.trigon.internal.v1;

import dev.trigon.internal.container.Resources;
import org.jspecify.annotations.Nullable;

/** Where each table of contexts starts in the array of probabilities, and their trained values. */
final class V1Contexts {
  static final int STEP = 0;
  static final int SPLIT = STEP + 2 * 16;
  static final int SQUARE = SPLIT + 3 * 2 * 3 * 4 * 3;
  static final int CUT = SQUARE + 2 * 4 * 4;
  static final int MODE_CLASS = CUT + 4 * 2 * 4 * 3 * 2;
  static final int SECOND_MPM = MODE_CLASS + 2 * 4 * 7 * 3 * 3 * 2;
  static final int DIRECTION = SECOND_MPM + 2 * 3 * 4;
  static final int CFL_ALPHA = DIRECTION + 2 * 7 * 17 * 2 * 16;
  static final int END_OF_BLOCK = CFL_ALPHA + 2 * 4 * 7 * 16;
  static final int LEVEL = END_OF_BLOCK + 4 * 3 * 2 * 4 * 10 * 32;
  static final int LARGE_LEVEL = LEVEL + 2 * 2 * 4 * 6 * 20 * 3 * 3;
  static final int COUNT = LARGE_LEVEL + 2 * 2 * 20 * 8;

  /** A signed byte for each context: 16 times the logit of the probability of a zero. */
  private static final String RESOURCE = "initial-probabilities.bin";

  private static int @Nullable [] loaded;

  private V1Contexts() {}

  /** Sets {@link #COUNT} probabilities to those that start a tile. */
  static synchronized void reset(int[] probabilities) {
    if (loaded == null) {
      loaded = load();
    }
    System.arraycopy(loaded, 0, probabilities, 0, COUNT);
  }

  private static int[] load() {
    byte[] table = Resources.read(V1Contexts.class, RESOURCE);
    int[] byEntry = new int[256];
    for (int entry = Byte.MIN_VALUE; entry <= Byte.MAX_VALUE; entry++) {
      byEntry[entry & 0xFF] = (int) Math.rint(65536 / (1 + StrictMath.exp(-entry / 16.0)));
    }
    int[] initial = new int[COUNT];
    for (int context = 0; context < COUNT; context++) {
      initial[context] = byEntry[table[context] & 0xFF];
    }
    // Each three conditional probabilities of a level become a CDF, with a floor of 32.
    for (int context = LEVEL; context < LARGE_LEVEL; context += 3) {
      long rest = 65536 - 4 * 32;
      for (int k = context, sum = 0; k < context + 3; k++) {
        int part = (int) ((rest * initial[k]) >> 16);
        rest -= part;
        sum += part + 32;
        initial[k] = sum;
      }
    }
    return initial;
  }
}
