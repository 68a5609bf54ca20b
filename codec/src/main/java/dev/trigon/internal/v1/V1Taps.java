package dev.trigon.internal.v1;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The filter taps of intra prediction, computed once for each shape and mode.
 *
 * <p>A predicted sample is a weighted sum of two runs of reference samples. A run widens with its
 * distance from the sample, which smooths the prediction. The taps are packed in a long: from the
 * lowest byte, the start and end of each run, then two 16-bit weights.
 */
final class V1Taps {
  // Modes below SMOOTH are directional.
  static final int SMOOTH = 16;
  static final int DC = 17;

  private static final int MODES = 18;
  private static final int[] RUN = {
    32, 32, 32, 32, 32, 21, 13, 6, 0, -6, -13, -21, -32, -32, -32, -32
  };
  private static final int[] RISE = {0, 6, 13, 21, 32, 32, 32, 32, 32, 32, 32, 32, 32, 21, 13, 6};
  private static final int VERTICAL = 8;

  private static final AtomicReferenceArray<long[]> TABLES =
      new AtomicReferenceArray<>(V1Shape.COUNT * MODES);

  private final int[] xs;
  private final int[] ys;

  /**
   * The fractional index at which a line meets the references: [0] behind the sample, [1] ahead.
   */
  private final double[] place = new double[2];

  private final double[] distance = new double[2];

  private V1Taps(V1Shape shape) {
    xs = shape.referenceXs;
    ys = shape.referenceYs;
  }

  /** Returns the taps of every sample of a shape, in the transform's order. */
  static long[] of(V1Shape shape, int mode) {
    int index = shape.index * MODES + mode;
    long[] table = TABLES.get(index);
    if (table == null) {
      table = new V1Taps(shape).build(shape, mode);
      TABLES.set(index, table);
    }
    return table;
  }

  private long[] build(V1Shape shape, int mode) {
    long[] table = new long[shape.xs.length];
    for (int n = 0; n < table.length; n++) {
      int x = shape.xs[n];
      int y = shape.ys[n];
      if (mode == DC) {
        table[n] = n == 0 ? dc(shape.size) : table[0];
      } else {
        table[n] = mode == SMOOTH ? smooth(x, y) : along(mode, x, y);
      }
    }
    return table;
  }

  private long dc(int size) {
    int start = 0;
    int end = xs.length;
    while (ys[start] >= size) {
      start++;
    }
    while (xs[end - 1] >= size) {
      end--;
    }
    return run(start, end - start, 1, 0);
  }

  private long smooth(int x, int y) {
    cast(0, x, y);
    double leftPlace = place[0];
    double left = distance[0];
    cast(VERTICAL, x, y);
    double above = distance[0];
    return centredRun(leftPlace, smoothWidth(left), above / (left + above), 0)
        | centredRun(place[0], smoothWidth(above), left / (left + above), 1);
  }

  private long along(int direction, int x, int y) {
    int hits = cast(direction, x, y);
    if (hits == 2) {
      double span = distance[0] + distance[1];
      return centredRun(place[0], width(distance[0]), distance[1] / span, 0)
          | centredRun(place[1], width(distance[1]), distance[0] / span, 1);
    }
    int hit = distance[0] <= distance[1] ? 0 : 1;
    int width = (int) Math.max(1, Math.floor(width(distance[hit]) + 0.5));
    double start = place[hit] - (width - 1) / 2.0;
    int whole = (int) Math.floor(start);
    return run(whole, width, 1 - (start - whole), 0) | run(whole + 1, width, start - whole, 1);
  }

  private static double smoothWidth(double distance) {
    return 1 + 1.75 * distance;
  }

  private static double width(double distance) {
    return 0.875 + 0.125 * distance;
  }

  /**
   * Intersects the line through a sample with the references, and keeps the nearest intersection on
   * each side. A line that misses them takes their nearer end.
   *
   * @return the number of sides that have an intersection
   */
  private int cast(int direction, int x, int y) {
    int run = RUN[direction];
    int rise = RISE[direction];
    double length = Math.sqrt(run * run + rise * rise);
    distance[0] = Double.POSITIVE_INFINITY;
    distance[1] = Double.POSITIVE_INFINITY;
    int before = 0;
    for (int k = 0; k < xs.length; k++) {
      int aside = (xs[k] - x) * rise - (ys[k] - y) * run;
      if (aside == 0 || aside * before < 0) {
        double back = aside == 0 ? 0 : (double) aside / (aside - before);
        int ahead = (xs[k] - x) * run + (ys[k] - y) * rise;
        int stride = aside == 0 ? 0 : (xs[k] - xs[k - 1]) * run + (ys[k] - ys[k - 1]) * rise;
        double signed = (ahead - back * stride) / length;
        int side = signed < 0 ? 0 : 1;
        if (Math.abs(signed) < distance[side]) {
          distance[side] = Math.abs(signed);
          place[side] = k - back;
        }
      }
      before = aside;
    }
    int hits = (Double.isFinite(distance[0]) ? 1 : 0) + (Double.isFinite(distance[1]) ? 1 : 0);
    if (hits == 0) {
      int first = (xs[0] - x) * rise - (ys[0] - y) * run;
      int end = Math.abs(first) <= Math.abs(before) ? 0 : xs.length - 1;
      int dx = xs[end] - x;
      int dy = ys[end] - y;
      place[0] = end;
      distance[0] = Math.sqrt(dx * dx + dy * dy);
    }
    return hits;
  }

  /** Returns a run of about {@code width} samples, centred on {@code middle} to half a sample. */
  private long centredRun(double middle, double width, double part, int slot) {
    int twice = (int) Math.floor(2 * middle + 0.5);
    int narrowest = 1 + (twice & 1);
    int length = narrowest + 2 * (int) Math.max(0, Math.floor((width - narrowest) / 2 + 0.5));
    return run((twice + 1 - length) / 2, length, part, slot);
  }

  private long run(int from, int length, double part, int slot) {
    int start = Math.max(0, Math.min(from, xs.length - 1));
    int end = Math.max(start + 1, Math.min(from + length, xs.length));
    long weight = (long) Math.floor(part * (1 << 15) / (end - start) + 0.5);
    return ((long) start | (long) end << 8 | weight << 32) << (16 * slot);
  }
}
