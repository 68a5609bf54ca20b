package dev.trigon.internal.prediction;

import dev.trigon.internal.partition.Points;
import dev.trigon.internal.partition.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The filter taps of intra prediction, computed once for each shape and mode.
 *
 * <p>A predicted sample is a weighted sum of two runs of reference samples. A run widens with its
 * distance from the sample, which smooths the prediction. The taps are packed in a long: from the
 * lowest byte, the start and end of each run, then two 16-bit weights.
 */
public final class Taps {
  /** The fractional bits of a weight. */
  public static final int WEIGHT_BITS = 13;

  /** Made on first use. Two threads may each make one, and its final field publishes it safely. */
  private static @Nullable Taps[] tables = {};

  private final long[] table;
  private final Points references;

  private Taps(Shape shape, int mode) {
    references = shape.references;
    table = build(shape, mode);
  }

  /**
   * Returns the taps of every sample of a shape, in the transform's order. A background is the DC
   * mode on flat references.
   */
  public static long[] of(Shape shape, int anyMode) {
    int mode = Math.min(anyMode, Modes.DC);
    int index = shape.index * Modes.COPY + mode;
    @Nullable Taps[] known = tables;
    if (known.length == 0) {
      known = new Taps[Shape.COUNT * Modes.COPY];
      tables = known;
    }
    Taps taps = known[index];
    if (taps == null) {
      taps = new Taps(shape, mode);
      known[index] = taps;
    }
    return taps.table;
  }

  private long[] build(Shape shape, int mode) {
    long[] table = new long[shape.count];
    if (mode == Modes.DC) {
      Arrays.fill(table, dc(shape.size));
      return table;
    }
    Projection first = new Projection(references, mode == Modes.SMOOTH ? 0 : mode);
    Projection vertical = new Projection(references, Modes.VERTICAL);
    for (int n = 0; n < table.length; n++) {
      int hits = first.cast(shape.samples.x(n), shape.samples.y(n));
      if (mode == Modes.SMOOTH) {
        vertical.cast(shape.samples.x(n), shape.samples.y(n));
        table[n] = smooth(first, vertical);
      } else {
        table[n] = along(hits, first.place, first.distance);
      }
    }
    return table;
  }

  private long dc(int size) {
    int start = 0;
    int end = references.count();
    while (references.y(start) >= size) {
      start++;
    }
    while (references.x(end - 1) >= size) {
      end--;
    }
    return run(start, end - start, 1, 0);
  }

  private long smooth(Projection horizontal, Projection vertical) {
    double left = horizontal.distance[0];
    double above = vertical.distance[0];
    return centredRun(horizontal.place[0], smoothWidth(left), above / (left + above), 0)
        | centredRun(vertical.place[0], smoothWidth(above), left / (left + above), 1);
  }

  private long along(int hits, double[] place, double[] distance) {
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
    return 0.875 + 0.04 * distance;
  }

  /** Returns a run of about {@code width} samples, centred on {@code middle} to half a sample. */
  private long centredRun(double middle, double width, double part, int slot) {
    int twice = (int) Math.floor(2 * middle + 0.5);
    int narrowest = 1 + (twice & 1);
    int length = narrowest + 2 * (int) Math.max(0, Math.floor((width - narrowest) / 2 + 0.5));
    return run((twice + 1 - length) / 2, length, part, slot);
  }

  private long run(int from, int length, double part, int slot) {
    int start = Math.max(0, Math.min(from, references.count() - 1));
    int end = Math.max(start + 1, Math.min(from + length, references.count()));
    long weight = (long) Math.floor(part * (1 << WEIGHT_BITS) / (end - start) + 0.5);
    return ((long) start | (long) end << 8 | weight << 32) << (16 * slot);
  }
}
