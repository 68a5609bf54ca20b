package dev.trigon.internal.transform;

/** An orthonormal one-dimensional transform, rounded to some fractional bits. */
public final class Matrix {
  /** The families of transforms, named by what their functions do at the two ends. */
  public enum Family {
    /** Level at both ends. */
    DCT2,
    /** Zero before the first sample and after the last. Only version 2 has it. */
    DST1,
    /** Zero before the first sample, and level after the last. */
    DST7,
    IDENTITY
  }

  final Family family;
  final int order;

  /** The value of function k at sample i, at {@code [k][i]}. */
  final int[][] functions;

  public Matrix(Family family, int order, int bits) {
    this.family = family;
    this.order = order;
    functions = new int[order][order];
    int halfTurn =
        family == Family.DCT2 ? 2 * order : family == Family.DST1 ? order + 1 : 2 * order + 1;
    double gain = Math.sqrt((family == Family.DST1 ? 2.0 : 4.0) / halfTurn) * (1 << bits);
    int[] wave = new int[2 * halfTurn];
    for (int phase = 0; phase < wave.length; phase++) {
      wave[phase] = (int) Math.rint(gain * StrictMath.sin(Math.PI * phase / halfTurn));
    }
    int level = (int) Math.rint((1 << bits) / Math.sqrt(order));
    for (int k = 0; k < order; k++) {
      for (int i = 0; i < order; i++) {
        int entry;
        if (family == Family.IDENTITY) {
          entry = i == k ? 1 << bits : 0;
        } else if (family == Family.DCT2) {
          entry = k == 0 ? level : wave[(k * (2 * i + 1) + order) % wave.length];
        } else {
          entry = wave[(family == Family.DST1 ? k + 1 : 2 * k + 1) * (i + 1) % wave.length];
        }
        functions[k][i] = entry;
      }
    }
  }

  /** Returns the value of function k at sample i. */
  public int entry(int k, int i) {
    return functions[k][i];
  }
}
