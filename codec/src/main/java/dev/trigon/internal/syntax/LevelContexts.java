package dev.trigon.internal.syntax;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;
import java.util.Arrays;

/**
 * What chooses a level's context: its band of frequencies, and its neighbourhood. That is a
 * weighted sum of the magnitudes already coded at six neighbouring frequencies, plus a decaying
 * mean of all recent ones. Serves one thread.
 */
public final class LevelContexts {
  static final int BANDS = 9;
  static final int NEIGHBOURHOODS = 18;

  /** The neighbourhood of a piece's last level, which is coded less one since it is never zero. */
  public static final int LAST = 0;

  /** The distance between the rows of {@link #magnitudes}. */
  static final int ROW = 34;

  /** The bits of a cell's index. */
  static final int CELL_BITS = 11;

  static final int CELL_MASK = (1 << CELL_BITS) - 1;

  /** Contexts do not tell larger magnitudes apart. */
  static final int MAX_MAGNITUDE = Byte.MAX_VALUE;

  /** The neighbourhood for each weighted sum, which stays below 2^13. */
  private static byte[] classes = {};

  /** The number of tables of {@link #places}. */
  static final int TABLES = Shape.SCANS * (Kernels.ROTATED + 1);

  /** Made on first use. */
  private final int[][] tables = new int[TABLES][];

  /** The magnitudes coded so far in half steps, at {@code p * ROW + q}. Zero between pieces. */
  private final byte[] magnitudes = new byte[ROW * ROW];

  LevelContexts() {
    makeClasses();
  }

  private static synchronized void makeClasses() {
    if (classes.length == 0) {
      byte[] made = new byte[1 << 13];
      int[] starts = {0, 2, 4, 7, 10, 14, 19, 25, 33, 44, 59, 80, 112, 160, 250, 420, 750};
      for (int n = 0; n < starts.length; n++) {
        Arrays.fill(made, starts[n], made.length, (byte) (n + 1));
      }
      classes = made;
    }
  }

  /**
   * Returns for each scan position its cell in bits 0 to 10, the cell of its sixth neighbour in 11
   * to 21, and above that its band's distance from the first context of the piece's table.
   */
  public int[] places(Shape shape, int kernel) {
    int index = tableOf(shape, kernel);
    if (tables[index] == null) {
      tables[index] = build(shape.scan, kernel);
    }
    return tables[index];
  }

  /** Returns the number of a table of places. All rotations share one. */
  static int tableOf(Shape shape, int kernel) {
    return Math.min(kernel, Kernels.ROTATED) * Shape.SCANS + shape.scanIndex;
  }

  private static int[] build(Scan scan, int kernel) {
    int[] places = new int[scan.count];
    for (int position = 0; position < places.length; position++) {
      int p = scan.p(position);
      int q = scan.q(position);
      int cell = p * ROW + q;
      // The sixth neighbour lies one step nearer to the closer axis; on an axis, three steps along
      // it.
      int sixth =
          Math.min(p, q) == 0
              ? cell + (p >= q ? 3 * ROW : 3)
              : p >= q ? cell + ROW - 1 : cell - ROW + 1;
      places[position] =
          cell
              | Math.min(sixth, ROW * ROW - 1) << CELL_BITS
              | (band(scan, position, kernel) * NEIGHBOURHOODS * 3) << 22;
    }
    return places;
  }

  private static int band(Scan scan, int position, int kernel) {
    int p = scan.p(position);
    int q = scan.q(position);
    if (kernel >= Kernels.ROTATED) {
      int octave = 32 - Integer.numberOfLeadingZeros(position);
      return position < scan.rotatedCount ? octave : p == 0 || q == 0 ? 7 : 8;
    } else if (kernel == Kernels.IDENTITY) {
      return 8;
    } else if (p + q <= 2) {
      return (kernel == Kernels.SINE ? 6 : 0) + Math.min(p + q, 1);
    }
    return (p == 0 || q == 0 ? 2 : 4) + (p + q > 2 + scan.side / 4 ? 1 : 0);
  }

  /** Returns the neighbourhood at a place, from 1 up. */
  public int neighbourhood(int place, int recent) {
    byte[] magnitudes = this.magnitudes;
    int cell = place & CELL_MASK;
    int near = magnitudes[cell + 1] + magnitudes[cell + ROW];
    int far =
        magnitudes[cell + 2]
            + magnitudes[cell + ROW + 1]
            + magnitudes[cell + 2 * ROW]
            + magnitudes[place >> CELL_BITS & CELL_MASK];
    return classify(near, far, recent);
  }

  /** Returns the neighbourhood of the sums of two near magnitudes and four far ones. */
  static int classify(int near, int far, int recent) {
    return classes[(3 * near + 2 * far + (recent >> 8)) & classes.length - 1];
  }

  /** Stores the magnitude at a place, and returns it as far as contexts tell it apart. */
  public int note(int place, int halfSteps) {
    int magnitude = Math.min(halfSteps, MAX_MAGNITUDE);
    magnitudes[place & CELL_MASK] = (byte) magnitude;
    return magnitude;
  }

  /**
   * Returns the decaying mean one position later. A magnitude joins it a position late, so that
   * decoding need not wait for it.
   */
  public static int decay(int recent, int magnitudeBefore) {
    return recent + 160 * magnitudeBefore - (recent >> 5);
  }

  /** Forgets the magnitudes at the first {@code count} of some scan positions. */
  public void clear(int[] places, int[] positions, int count) {
    for (int n = 0; n < count; n++) {
      magnitudes[places[positions[n]] & CELL_MASK] = 0;
    }
  }

  /** Returns a level's context in an even state; in an odd state it is the next one. */
  public static int context(int root, int place, int neighbourhood) {
    return root + (place >>> 22) + 3 * neighbourhood;
  }
}
