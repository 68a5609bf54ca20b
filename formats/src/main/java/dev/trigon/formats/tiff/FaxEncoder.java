package dev.trigon.formats.tiff;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * Codes lines of black and white as Group 4 (ITU-T T.6), each against the line above. The JDK's
 * writer needs AWT and the whole picture.
 */
final class FaxEncoder {
  private static final String END_OF_BLOCK = "000000000001000000000001";
  private static final int LONGEST_MAKE_UP = 2560;

  private final String[] modes = FaxCodes.modeWords();
  private final String[][] runs = {FaxCodes.runWords(0), FaxCodes.runWords(1)};
  private final ByteArrayOutputStream strip = new ByteArrayOutputStream();
  private final int width;

  /** The columns at which the line above changes colour, and then the width three times. */
  private int[] above;

  private int[] changes;

  /** The bits that do not fill a byte yet, after a leading 1. */
  private int pending = 1;

  FaxEncoder(int width) {
    this.width = width;
    above = new int[width + 3];
    changes = new int[width + 3];
    Arrays.fill(above, width);
  }

  /** Adds a line of grey samples, in which 0 is black. */
  void add(byte[] samples) {
    int count = 0;
    for (int x = 0; x < width; x++) {
      if ((samples[x] == 0) == (count % 2 == 0)) {
        changes[count++] = x;
      }
    }
    Arrays.fill(changes, count, count + 3, width);
    int a1 = 0;
    int b1 = 0;
    for (int a0 = -1; a0 < width; ) {
      // b1 is the first change above that is right of a0, and away from a0's colour.
      b1 = (Math.max(0, b1 - 3) & -2) | (a1 & 1);
      while (above[b1] <= a0) {
        b1 += 2;
      }
      int shift = changes[a1] - above[b1];
      if (above[b1 + 1] < changes[a1]) {
        put(modes[FaxCodes.PASS]);
        a0 = above[b1 + 1];
      } else if (Math.abs(shift) <= FaxCodes.VERTICAL_0) {
        put(modes[FaxCodes.VERTICAL_0 + shift]);
        a0 = changes[a1++];
      } else {
        put(modes[FaxCodes.HORIZONTAL]);
        putRun(changes[a1] - Math.max(0, a0), a1 & 1);
        putRun(changes[a1 + 1] - changes[a1], ~a1 & 1);
        a0 = changes[a1 + 1];
        a1 += 2;
      }
    }
    int[] spare = above;
    above = changes;
    changes = spare;
  }

  /** Returns the strip of the lines so far, and starts another. */
  byte[] finishStrip() {
    put(END_OF_BLOCK);
    while (pending != 1) {
      put("0");
    }
    byte[] bytes = strip.toByteArray();
    strip.reset();
    Arrays.fill(above, width);
    return bytes;
  }

  private void putRun(int length, int colour) {
    int rest = length;
    while (rest >= FaxCodes.TERMINATING) {
      int units = Math.min(rest, LONGEST_MAKE_UP) / FaxCodes.TERMINATING;
      put(runs[colour][FaxCodes.TERMINATING - 1 + units]);
      rest -= units * FaxCodes.TERMINATING;
    }
    put(runs[colour][rest]);
  }

  private void put(String word) {
    for (int i = 0; i < word.length(); i++) {
      pending = (pending << 1) | (word.charAt(i) - '0');
      if (pending >= 1 << 8) {
        strip.write(pending);
        pending = 1;
      }
    }
  }
}
