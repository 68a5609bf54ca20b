package dev.trigon.lab.metrics;

import dev.trigon.Picture;
import dev.trigon.convert.internal.metrics.RowBlur;
import dev.trigon.convert.internal.metrics.RowMath;
import dev.trigon.convert.internal.metrics.SrgbRows;
import dev.trigon.convert.internal.metrics.TapBlur;

/**
 * Structural similarity of luma, at one scale (Wang, Bovik, Sheikh and Simoncelli, 2004) and at
 * five (Wang, Simoncelli and Bovik, 2003). Both give 1 for identical pictures.
 */
public final class Ssim {
  private static final int RADIUS = 5;
  private static final int WINDOW = 2 * RADIUS + 1;
  private static final float[] TAPS = gaussian(1.5);

  /** The weights of BT.601. */
  static final float[] LUMA = {0.299f, 0.587f, 0.114f};

  private static final double MEAN_STABILISER = 0.01 * 0.01;
  private static final double VARIANCE_STABILISER = 0.03 * 0.03;
  private static final double[] SCALE_WEIGHTS = {0.0448, 0.2856, 0.3001, 0.2363, 0.1333};

  /** Luma is kept about zero, where a float's variance loses the fewest digits. */
  private static final float CENTRE = 0.5f;

  /** The means of the whole index, and of its contrast and structure terms alone. */
  private record Means(double whole, double structure) {}

  private Ssim() {}

  /** Returns SSIM. */
  public static double score(Picture original, Picture decoded) {
    return SrgbRows.worst(
        original,
        decoded,
        background -> compare(luma(original, background), luma(decoded, background)).whole());
  }

  /** Returns MS-SSIM. A picture with a side below 161 has fewer scales, whose weights sum to 1. */
  public static double multiScale(Picture original, Picture decoded) {
    return SrgbRows.worst(
        original,
        decoded,
        background -> multiScale(luma(original, background), luma(decoded, background)));
  }

  private static double multiScale(float[][] first, float[][] second) {
    double product = 1;
    double weights = 0;
    for (int scale = 0; ; scale++) {
      Means means = compare(first, second);
      int nextSide = (Math.min(first.length, first[0].length) + 1) / 2;
      boolean last = scale == SCALE_WEIGHTS.length - 1 || nextSide < WINDOW;
      double term = Math.max(0, last ? means.whole() : means.structure());
      product *= Math.pow(term, SCALE_WEIGHTS[scale]);
      weights += SCALE_WEIGHTS[scale];
      if (last) {
        return Math.pow(product, 1 / weights);
      }
      first = halve(first);
      second = halve(second);
    }
  }

  /** Returns rows of luma over a grey background, on a scale of 1 and about zero. */
  public static float[][] luma(Picture picture, double background) {
    SrgbRows view = new SrgbRows(picture, (float) background, WINDOW);
    float[][] luma = new float[view.height()][view.width()];
    float[][] rgb = new float[3][view.width()];
    for (int y = 0; y < luma.length; y++) {
      view.encodedRow(y, rgb);
      RowMath.mix(rgb, LUMA, -CENTRE, luma[y]);
    }
    return luma;
  }

  private static float[][] halve(float[][] plane) {
    float[] twoRows = new float[plane[0].length];
    float[][] half = new float[(plane.length + 1) / 2][(twoRows.length + 1) / 2];
    for (int y = 0; y < half.length; y++) {
      RowMath.add(plane[2 * y], plane[Math.min(2 * y + 1, plane.length - 1)], twoRows);
      RowMath.halve(twoRows, half[y]);
    }
    return half;
  }

  /** Averages over the windows that lie wholly inside the picture. */
  private static Means compare(float[][] first, float[][] second) {
    int width = first[0].length;
    RowBlur firstValues = new TapBlur(TAPS, width);
    RowBlur secondValues = new TapBlur(TAPS, width);
    RowBlur squares = new TapBlur(TAPS, width);
    RowBlur products = new TapBlur(TAPS, width);
    float[] row = new float[width];
    float[] other = new float[width];
    double whole = 0;
    double structure = 0;
    for (int y = 0; y < first.length; y++) {
      firstValues.push(first[y]);
      secondValues.push(second[y]);
      RowMath.multiply(first[y], second[y], row);
      products.push(row);
      RowMath.multiply(first[y], first[y], row);
      RowMath.multiply(second[y], second[y], other);
      RowMath.add(row, other, row);
      squares.push(row);
      if (y >= WINDOW - 1) {
        Means sums =
            sumRow(
                firstValues.centre(), secondValues.centre(), squares.centre(), products.centre());
        whole += sums.whole();
        structure += sums.structure();
      }
    }
    double windows = (double) (width - WINDOW + 1) * (first.length - WINDOW + 1);
    return new Means(whole / windows, structure / windows);
  }

  private static Means sumRow(
      float[] firstMean, float[] secondMean, float[] squares, float[] products) {
    double whole = 0;
    double structure = 0;
    for (int x = RADIUS; x < squares.length - RADIUS; x++) {
      double a = firstMean[x];
      double b = secondMean[x];
      double term =
          (2 * (products[x] - a * b) + VARIANCE_STABILISER)
              / (squares[x] - (a * a + b * b) + VARIANCE_STABILISER);
      a += CENTRE;
      b += CENTRE;
      structure += term;
      whole += term * (2 * a * b + MEAN_STABILISER) / (a * a + b * b + MEAN_STABILISER);
    }
    return new Means(whole, structure);
  }

  private static float[] gaussian(double sigma) {
    double sum = 0;
    for (int i = -RADIUS; i <= RADIUS; i++) {
      sum += StrictMath.exp(-i * i / (2 * sigma * sigma));
    }
    float[] taps = new float[RADIUS + 1];
    for (int i = 0; i <= RADIUS; i++) {
      taps[i] = (float) (StrictMath.exp(-i * i / (2 * sigma * sigma)) / sum);
    }
    return taps;
  }
}
