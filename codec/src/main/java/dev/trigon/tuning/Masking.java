package dev.trigon.tuning;

import dev.trigon.K;
import dev.trigon.Region;
import dev.trigon.partition.PlaneLayout;
import dev.trigon.partition.Samples;
import dev.trigon.partition.Shape;
import dev.trigon.quantization.Steps;
import dev.trigon.syntax.PartitionSyntax;

/**
 * Chooses each area's step from how well its texture hides errors. Variances are averaged
 * harmonically, so that the calmest part of an area, where errors show, decides.
 */
public final class Masking {
  private static final int CELL = 4;
  private static final int CELLS = Shape.AREA / CELL;
  private static final double LEVEL = 1 << Samples.FRACTION_BITS;
  private static final double SIXTHS_PER_LOG = 6 / StrictMath.log(2);

  private final PlaneLayout layout;

  /** For each cell of an area, the mean and the mean square, in 8-bit levels. */
  private final double[] means = new double[CELLS * CELLS];

  private final double[] meanSquares = new double[CELLS * CELLS];
  private final double[] squaredMeans = new double[CELLS * CELLS];

  public Masking(PlaneLayout layout) {
    this.layout = layout;
  }

  /** Fills in the step offset of each area of a plane. */
  public void choose(int[] plane, int c, Region tile, int[] offsets, double lq) {
    int columns = Shape.areasIn(tile.width());
    String n = c == 0 ? "aq" : "aqc";
    double f1 = Math.pow(2, K.d(n + "f1", c == 0 ? 5.3 : 5)), p1 = K.d(n + "p1", 0.16), f2 = Math.pow(2, K.d(n + "f2", 6)), p2 = K.d(n + "p2", c == 0 ? 0.11 : 0.03), f3 = Math.pow(2, K.d(n + "f3", 6)), p3 = K.d(n + "p3", c == 0 ? 0.07 : 0), br = K.d(n + "bright", c == 0 ? 1.2 : 0), hy = K.d(n + "hy", c == 0 ? 0.6 : 1.2);
    double t = c == 0 ? 1 : 0.07;
    for (int area = 0; area < columns * Shape.areasIn(tile.height()); area++) {
      double brightness = measure(plane, layout.at(area % columns * Shape.AREA, area / columns * Shape.AREA));
      double wish = br * brightness / 128 + (1 + K.d("aqq", 0) * lq) * SIXTHS_PER_LOG * (p1 * StrictMath.log(variance(meanSquares, 2, 2, f1) / (f1 + 70 * t)) + p2 * StrictMath.log(variance(squaredMeans, 4, 2, f2) / (f2 + 70 * t)) + p3 * StrictMath.log(variance(squaredMeans, CELLS, CELLS, f3) / (f3 + 130 * t)));
      int expected = PartitionSyntax.expectedStep(offsets, area, columns);
      int change = (int) Math.max(0, Math.abs(wish - expected) + 1 - hy);
      offsets[area] = Math.max(-Steps.MAX_OFFSET, Math.min(Steps.MAX_OFFSET, expected + (wish < expected ? -change : change)));
    }
  }

  /** Measures the cells of an area, and returns its mean. */
  private double measure(int[] plane, int corner) {
    double total = 0;
    for (int cell = 0; cell < means.length; cell++) {
      int start = corner + cell / CELLS * CELL * layout.stride + cell % CELLS * CELL;
      int sum = 0;
      long squares = 0;
      for (int y = 0; y < CELL; y++, start += layout.stride) {
        for (int x = 0; x < CELL; x++) {
          sum += plane[start + x];
          squares += (long) plane[start + x] * plane[start + x];
        }
      }
      means[cell] = sum / (CELL * CELL * LEVEL);
      meanSquares[cell] = squares / (CELL * CELL * LEVEL * LEVEL);
      squaredMeans[cell] = means[cell] * means[cell];
      total += means[cell];
    }
    return total / means.length;
  }

  /**
   * Returns the harmonic mean of {@code floor} plus the variance in windows of cells. That is the
   * variance of samples or of cell means, as {@code squares} holds the one or the other.
   */
  private double variance(double[] squares, int side, int spacing, double floor) {
    double inverses = 0;
    int windows = 0;
    for (int top = 0; top + side <= CELLS; top += spacing) {
      for (int left = 0; left + side <= CELLS; left += spacing, windows++) {
        double sum = 0;
        double sumOfSquares = 0;
        for (int y = top; y < top + side; y++) {
          for (int cell = y * CELLS + left; cell < y * CELLS + left + side; cell++) {
            sum += means[cell];
            sumOfSquares += squares[cell];
          }
        }
        inverses += 1 / (floor + (sumOfSquares - sum * sum / (side * side)) / (side * side));
      }
    }
    return windows / inverses;
  }
}
