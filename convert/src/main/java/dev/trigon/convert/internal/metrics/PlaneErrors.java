package dev.trigon.convert.internal.metrics;

import static dev.trigon.convert.internal.metrics.RecursiveBlur.RADIUS;

import java.util.function.Consumer;

/** Takes the rows of one decoded plane and sums SSIMULACRA 2's three error maps over them. */
final class PlaneErrors implements Consumer<float[]> {
  private static final float STABILISER = 0.0009f;
  private static final int STRUCTURE = 0;
  private static final int ADDED_EDGES = 1;
  private static final int LOST_EDGES = 2;
  private static final int MAPS = 3;

  private final ReferencePlane original;
  private final int width;
  private final int height;
  private final RowBlur values;
  private final RowBlur squares;
  private final RowBlur products;
  private final float[][] recent;
  private final float[] scratch;
  private final float[] error;

  // Sums run down the columns, because the JIT does not vectorise a sum along a row of floats.
  private final float[][] sums;
  private final float[][] fourthPowerSums;
  private int rowsSeen;

  PlaneErrors(ReferencePlane original) {
    this.original = original;
    this.width = original.width;
    this.height = original.height;
    this.values = original.newBlur();
    this.squares = original.newBlur();
    this.products = original.newBlur();
    this.recent = new float[RADIUS + 1][width];
    this.scratch = new float[width];
    this.error = new float[width];
    this.sums = new float[MAPS][width];
    this.fourthPowerSums = new float[MAPS][width];
  }

  @Override
  public void accept(float[] row) {
    System.arraycopy(row, 0, recent[rowsSeen % recent.length], 0, width);
    values.push(row);
    RowMath.multiply(row, row, scratch);
    squares.push(scratch);
    RowMath.multiply(row, original.samples(rowsSeen), scratch);
    products.push(scratch);
    compare(rowsSeen++ - RADIUS);
    if (rowsSeen == height) {
      for (int y = height - RADIUS; y < height; y++) {
        values.pushZeros();
        squares.pushZeros();
        products.pushZeros();
        compare(y);
      }
    }
  }

  /** Returns the weighted sum of the maps' three 1-norms and three 4-norms. */
  double weigh(double[] weights) {
    double total = 0;
    for (int map = 0; map < MAPS; map++) {
      total += weights[map] * mean(sums[map]);
      total += weights[MAPS + map] * Math.sqrt(Math.sqrt(mean(fourthPowerSums[map])));
    }
    return total;
  }

  private double mean(float[] columnSums) {
    double total = 0;
    for (float sum : columnSums) {
      total += sum;
    }
    return total / width / height;
  }

  private void compare(int y) {
    if (y < 0) {
      return;
    }
    float[] mean = values.centre();
    ReferencePlane.covariance(squares.centre(), mean, mean, scratch);
    ReferencePlane.covariance(products.centre(), original.mean(y), mean, error);
    structureError(original.variance(y), scratch, original.mean(y), mean, error);
    accumulate(error, 1, sums[STRUCTURE], fourthPowerSums[STRUCTURE]);
    edgeChange(original.samples(y), original.mean(y), recent[y % recent.length], mean, error);
    accumulate(error, 1, sums[ADDED_EDGES], fourthPowerSums[ADDED_EDGES]);
    accumulate(error, -1, sums[LOST_EDGES], fourthPowerSums[LOST_EDGES]);
  }

  /** Turns a row of covariances into one minus the structural similarity. */
  private static void structureError(
      float[] varianceA, float[] varianceB, float[] meanA, float[] meanB, float[] covariance) {
    for (int x = 0; x < covariance.length; x++) {
      float shift = meanA[x] - meanB[x];
      float structure =
          (covariance[x] + covariance[x] + STABILISER) / (varianceA[x] + varianceB[x] + STABILISER);
      covariance[x] = 1 - (1 - shift * shift) * structure;
    }
  }

  /**
   * Is positive where the second picture has the sharper edge, and negative where the first has.
   */
  private static void edgeChange(
      float[] samplesA, float[] meanA, float[] samplesB, float[] meanB, float[] change) {
    for (int x = 0; x < change.length; x++) {
      change[x] =
          (1 + Math.abs(samplesB[x] - meanB[x])) / (1 + Math.abs(samplesA[x] - meanA[x])) - 1;
    }
  }

  /** Adds up the errors that have the given sign. */
  private static void accumulate(float[] errors, float sign, float[] sum, float[] fourthPowerSum) {
    for (int x = 0; x < errors.length; x++) {
      float part = 0.5f * (Math.abs(errors[x]) + sign * errors[x]);
      float square = part * part;
      sum[x] += part;
      fourthPowerSum[x] += square * square;
    }
  }
}
