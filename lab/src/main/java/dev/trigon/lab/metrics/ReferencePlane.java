package dev.trigon.lab.metrics;

import static dev.trigon.lab.metrics.RecursiveBlur.RADIUS;

import java.util.function.Consumer;

/** One channel of an original at one scale, with the local means that every comparison needs. */
final class ReferencePlane {
  private static final float[] TAPS = RecursiveBlur.taps();

  final float[][] samples;
  final float[][] mean;
  final float[][] variance;
  private final boolean recursive;

  ReferencePlane(int width, int height, boolean recursive) {
    this.recursive = recursive;
    samples = new float[height][width];
    mean = new float[height][width];
    variance = new float[height][width];
  }

  RowBlur newBlur() {
    return recursive ? new RecursiveBlur(samples[0].length) : new TapBlur(TAPS, samples[0].length);
  }

  /** Returns the sink that fills this plane from its rows. */
  Consumer<float[]> filler() {
    return new Consumer<>() {
      private int rowsSeen;

      @Override
      public void accept(float[] row) {
        System.arraycopy(row, 0, samples[rowsSeen++], 0, row.length);
        if (rowsSeen == samples.length) {
          measure();
        }
      }
    };
  }

  private void measure() {
    int width = samples[0].length;
    RowBlur values = newBlur();
    RowBlur squares = newBlur();
    float[] square = new float[width];
    for (int y = 0; y < samples.length + RADIUS; y++) {
      if (y < samples.length) {
        values.push(samples[y]);
        Rows.multiply(samples[y], samples[y], square);
        squares.push(square);
      } else {
        values.pushZeros();
        squares.pushZeros();
      }
      if (y >= RADIUS) {
        System.arraycopy(values.centre(), 0, mean[y - RADIUS], 0, width);
        covariance(squares.centre(), mean[y - RADIUS], mean[y - RADIUS], variance[y - RADIUS]);
      }
    }
  }

  static void covariance(float[] meanProduct, float[] firstMean, float[] secondMean, float[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = meanProduct[x] - firstMean[x] * secondMean[x];
    }
  }
}
