package dev.trigon.formats.tiff;

import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import java.util.Arrays;

/**
 * Decodes the fax codings: Modified Huffman, Group 3 (ITU-T T.4) and Group 4 (T.6). TwelveMonkeys
 * lets a short Group 3 line swallow the next one, and reports no damaged line.
 *
 * <p>A line is a list of changing elements, the columns at which its colour changes, starting from
 * white. A two-dimensional line is coded against that list of the line above. As in libtiff, a
 * damaged line is completed with white, and Group 3 goes on at the next EOL.
 */
final class FaxDecoder {
  private static final int TWO_DIMENSIONAL = 1;

  private final FaxCodes codes = new FaxCodes();
  private final int compression;
  private final boolean tagged;
  private final int width;
  private int[] above = new int[16];
  private int[] changes = new int[16];
  private int aboveCount;
  private int count;

  /** How the lines of a strip are separated. */
  private enum Framing {
    EOL,
    /** An EOL between lines, and none before the first. */
    INNER_EOL,
    BYTES,
    NONE
  }

  FaxDecoder(TiffLayout layout, int width) throws IOException {
    this.width = width;
    compression = layout.compression;
    tagged =
        compression == TiffLayout.GROUP_3
            && (layout.value(TiffTags.T4_OPTIONS, 0) & TWO_DIMENSIONAL) != 0;
  }

  /** Returns a strip's rows, each from a whole byte on, with black as 1. */
  byte[] decode(byte[] strip, int rows, int rowBytes, Reading reading) {
    byte[] pixels = new byte[rows * rowBytes];
    Framing best =
        compression == TiffLayout.GROUP_3
            ? Framing.EOL
            : compression == TiffLayout.GROUP_4 ? Framing.NONE : Framing.BYTES;
    int damaged = decode(strip, best, pixels, rowBytes);
    // Some programs leave out EOLs or pad lines, whatever the file says.
    for (Framing framing : Framing.values()) {
      if (damaged > 0 && framing != best) {
        byte[] other = new byte[pixels.length];
        if (decode(strip, framing, other, rowBytes) == 0) {
          return other;
        }
      }
    }
    if (damaged > 0) {
      reading.notice(
          Kind.PIXELS,
          "some lines of the fax are damaged or missing, and are completed with white");
    }
    return pixels;
  }

  /** Returns the number of damaged lines. */
  private int decode(byte[] strip, Framing framing, byte[] pixels, int rowBytes) {
    codes.start(strip);
    aboveCount = 0;
    int damaged = 0;
    for (int row = 0; row < pixels.length; row += rowBytes) {
      if (framing == Framing.EOL || (framing == Framing.INNER_EOL && row > 0)) {
        damaged += row == 0 || codes.atEol() ? 0 : 1;
        codes.skipEol();
      } else if (framing == Framing.BYTES) {
        codes.alignToByte();
      }
      count = 0;
      boolean twoDimensional = tagged ? !codes.bit() : compression == TiffLayout.GROUP_4;
      if (!(twoDimensional ? readModes() : readRuns())) {
        damaged++;
      }
      paint(pixels, row);
      int[] spare = above;
      above = changes;
      aboveCount = count;
      changes = spare;
    }
    return damaged;
  }

  private boolean readRuns() {
    int a0 = 0;
    while (a0 >= 0 && a0 < width) {
      a0 = addRun(a0);
    }
    return a0 == width;
  }

  private boolean readModes() {
    int a0 = 0;
    int b1 = 0;
    for (boolean first = true; a0 >= 0 && a0 < width; first = false) {
      // b1 is the first change above that is right of a0, and away from a0's colour.
      b1 = (Math.max(0, b1 - 3) & -2) | (count & 1);
      while (!first && aboveAt(b1) <= a0) {
        b1 += 2;
      }
      int mode = codes.mode();
      if (mode == FaxCodes.PASS) {
        a0 = aboveAt(b1 + 1);
      } else if (mode == FaxCodes.HORIZONTAL) {
        a0 = addRun(a0);
        a0 = a0 < 0 ? a0 : addRun(a0);
      } else {
        a0 =
            add(
                a0,
                mode == FaxCodes.INVALID ? -1 : (long) aboveAt(b1) + mode - FaxCodes.VERTICAL_0);
      }
    }
    return a0 == width;
  }

  private int aboveAt(int index) {
    return index < aboveCount ? above[index] : width;
  }

  private int addRun(int a0) {
    return add(a0, a0 + codes.run(count & 1));
  }

  /** Ends the present run at a1 and returns that. If it cannot be, turns white and returns -1. */
  private int add(int a0, long a1) {
    boolean possible = a1 >= a0 && a1 <= width;
    int change = possible ? (int) a1 : a0;
    if (!possible && count % 2 == 0) {
      return -1;
    } else if (count > 0 && changes[count - 1] == change) {
      // An empty run undoes the last change.
      count--;
    } else {
      changes = count < changes.length ? changes : Arrays.copyOf(changes, 2 * count);
      changes[count++] = change;
    }
    return possible ? change : -1;
  }

  private void paint(byte[] pixels, int row) {
    for (int n = 0; n < count; n += 2) {
      for (int x = changes[n]; x < (n + 1 < count ? changes[n + 1] : width); x++) {
        pixels[row + (x >> 3)] |= (byte) (0x80 >> (x & 7));
      }
    }
  }
}
