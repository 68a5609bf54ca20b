package dev.trigon.convert.internal.metrics;

import static dev.trigon.convert.internal.metrics.RecursiveBlur.RADIUS;

import java.util.function.Consumer;

/**
 * One channel of an original at one scale, with the local means that every comparison needs. It
 * holds all rows, or only the latest for a comparison that keeps in step with it.
 */
final class ReferencePlane {
  private static final float[] TAPS = RecursiveBlur.taps();

  final int width;
  final int height;
  private final float[][] samples;
  private final float[][] mean;
  private final float[][] variance;
  private final boolean recursive;

  ReferencePlane(int width, int height, boolean recursive, boolean whole) {
    this.width = width;
    this.height = height;
    this.recursive = recursive;
    int rows = whole ? height : RADIUS + 1;
    samples = new float[rows][width];
    mean = new float[rows][width];
    variance = new float[rows][width];
  }

  float[] samples(int y) {
    return samples[y % samples.length];
  }

  float[] mean(int y) {
    return mean[y % mean.length];
  }

  float[] variance(int y) {
    return variance[y % variance.length];
  }

  RowBlur newBlur() {
    return recursive ? new RecursiveBlur(width) : new TapBlur(TAPS, width);
  }

  /** Returns the sink that fills this plane from its rows. The means lag by the blur's radius. */
  Consumer<float[]> filler() {
    return new Consumer<>() {
      private final RowBlur values = newBlur();
      private final RowBlur squares = newBlur();
      private final float[] square = new float[width];
      private int rowsSeen;

      @Override
      public void accept(float[] row) {
        System.arraycopy(row, 0, samples(rowsSeen), 0, width);
        values.push(row);
        RowMath.multiply(row, row, square);
        squares.push(square);
        measure(rowsSeen++ - RADIUS);
        for (int y = height - RADIUS; rowsSeen == height && y < height; y++) {
          values.pushZeros();
          squares.pushZeros();
          measure(y);
        }
      }

      private void measure(int y) {
        if (y >= 0) {
          System.arraycopy(values.centre(), 0, mean(y), 0, width);
          covariance(squares.centre(), mean(y), mean(y), variance(y));
        }
      }
    };
  }

  static void covariance(float[] meanProduct, float[] firstMean, float[] secondMean, float[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = meanProduct[x] - firstMean[x] * secondMean[x];
    }
  }
}
