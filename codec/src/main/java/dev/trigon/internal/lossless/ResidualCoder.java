package dev.trigon.internal.lossless;

import java.util.Arrays;

/**
 * Codes rows of folded residuals, each as a token and raw bits. The context is the local activity:
 * a weighted sum of the residuals to the left, above and in the previous plane.
 */
final class ResidualCoder {
  private static final int MARGIN = 2;

  /** No activity reaches this many times the number of sample values, even in a damaged stream. */
  private static final int ACTIVITY_PER_VALUE = 64;

  private final TokenStream stream;
  private final int width;
  private final Histogram[][] histograms;

  /** For each plane and column, a decaying sum of the residuals above, with margins. */
  private final int[][] history;

  /** The residuals of the row that was coded last, in any plane, with margins. */
  private final int[] earlier;

  /** The part of each activity that is known before the row starts. */
  private final int[] known;

  ResidualCoder(TokenStream stream, Layer layer) {
    this.stream = stream;
    width = layer.width();
    Histogram even = new Histogram(tokenOf(2 * layer.maxValue()) + 1);
    histograms =
        new Histogram[layer.planes().length]
            [contextOf(ACTIVITY_PER_VALUE * (layer.maxValue() + 1)) + 1];
    for (Histogram[] ofPlane : histograms) {
      Arrays.setAll(ofPlane, context -> new Histogram(even));
    }
    history = new int[layer.planes().length][width + 2 * MARGIN];
    earlier = new int[width + 2 * MARGIN];
    known = new int[width];
  }

  void codeRow(int plane, int[] residuals) {
    int[] above = history[plane];
    for (int x = 0; x < width; x++) {
      int near = 5 * above[x + 2] + 2 * (above[x + 1] + above[x + 3]);
      known[x] = 4 + ((near + above[x] + above[x + 4]) >> 1);
    }
    if (plane > 0) {
      for (int x = 0; x < width; x++) {
        known[x] += 4 * earlier[x + 2] + earlier[x + 1] + earlier[x + 3];
      }
    }
    codeResiduals(histograms[plane], residuals);
    System.arraycopy(residuals, 0, earlier, MARGIN, width);
    for (int x = 0; x < above.length; x++) {
      above[x] = (above[x] >> 1) + earlier[x];
    }
  }

  private void codeResiduals(Histogram[] ofPlane, int[] residuals) {
    int left = 0;
    for (int x = 0; x < width; x++) {
      Histogram histogram = ofPlane[contextOf(known[x] + 3 * left)];
      int token = stream.token(histogram, tokenOf(residuals[x]));
      int bits = Math.max(0, (token >> 2) - 1);
      int first = (token - 4 * bits) << bits;
      int residual = first + stream.raw(bits, residuals[x] - first);
      left = (left >> 1) + residual;
      residuals[x] = residual;
    }
  }

  /** Two contexts to an octave of activity. */
  private static int contextOf(int activity) {
    int shift = TokenStream.bitLength(activity) - 2;
    return 2 * shift + (activity >> shift);
  }

  /** Residuals below 8 are their own tokens; from there on, an octave has four. */
  private static int tokenOf(int residual) {
    int bits = TokenStream.bitLength(residual >> 3);
    return 4 * bits + (residual >> bits);
  }
}
