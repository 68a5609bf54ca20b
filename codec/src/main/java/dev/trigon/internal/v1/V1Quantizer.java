package dev.trigon.internal.v1;

import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;

/** The quantizer of one plane: a base step, a reconstruction offset and a weighting curve. */
final class V1Quantizer {
  /** A superblock's step is up to this many sixths of an octave from the base, either way. */
  static final int MAX_OFFSET = 18;

  private static final int[] SIXTHS = {256, 287, 323, 362, 406, 456};

  final int base;
  private final int reconstructionOffset;

  /** For each basis and scan position, the factor on the step in 256ths. */
  private final int[][] weights = new int[V1Basis.COUNT][];

  V1Quantizer(FieldReader in) throws TrigonException {
    base = in.unsigned("base step", 1, 1 << 20);
    reconstructionOffset = in.signed("reconstruction offset", -16, 16);
    int[] curve = new int[7];
    for (int point = 0; point < curve.length; point++) {
      curve[point] = in.unsigned("weighting curve", 1, 1023);
    }
    for (V1Basis basis : V1Basis.all()) {
      weights[basis.index] = new int[basis.count];
      for (int position = 0; position < basis.count; position++) {
        int p = 2 * basis.p(position) + 1;
        int q = 2 * basis.q(position) + 1;
        // In 256ths of Nyquist's frequency, so the curve's points lie at 0, 16, 32, 64 and so on.
        int frequency = (int) (128 * Math.sqrt(p * p + q * q)) / basis.side;
        int point = 32 - Integer.numberOfLeadingZeros(frequency >> 4);
        int from = point == 0 ? 0 : 8 << point;
        int to = 16 << point;
        int blend = curve[point] * (to - frequency) + curve[point + 1] * (frequency - from);
        weights[basis.index][position] = 16 * blend / (to - from);
      }
    }
  }

  /** Returns a value times 2^(offset / 6). */
  static int scaled(int value, int offset) {
    int sixths = offset + MAX_OFFSET;
    return Math.max(1, (value * SIXTHS[sixths % 6]) >> (11 - sixths / 6));
  }

  /** Turns the levels of a piece into coefficients, in the units of sample values. */
  void dequantize(V1Basis basis, V1Levels levels, int step, int[] coefficients) {
    int[] weight = weights[basis.index];
    for (int n = 0; n < levels.nonzeros; n++) {
      int halfSteps = levels.halfSteps[n];
      long sixtyFourths = 32L * halfSteps + (long) reconstructionOffset * (halfSteps >> 31 | 1);
      coefficients[n] =
          (int) ((sixtyFourths * step * weight[levels.positions[n]] + (1 << 17)) >> 18);
    }
  }
}
