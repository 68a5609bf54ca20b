package dev.trigon.internal.rotation;

import dev.trigon.internal.simd.Simd;
import dev.trigon.internal.transform.Scan;
import java.util.Arrays;

/**
 * The encoder's direction of a rotation. A rotation packs the energy into its first outputs, so
 * they are computed a group at a time, until by Parseval's theorem too little is left to be worth
 * coding. Both twins add the same floats in the same order. Serves one thread.
 */
public class Rotator {
  /** How many outputs are computed together. */
  static final int GROUP = 8;

  /** The least length of an array for the outputs: whole groups. */
  public static final int OUTPUTS = (Scan.MAX_ROTATED + GROUP - 1) & -GROUP;

  /** The share of the energy by which a matrix's rounding may hide some of the rest. */
  private static final float ROUNDING = 0x1p-10f;

  /** The coefficients in the matrix's order. Those beyond it meet entries of zero. */
  final float[] inputs = new float[OUTPUTS];

  /** The sum of their squares. */
  private float energy;

  /** Returns the faster twin. */
  public static Rotator create() {
    return Simd.enabled() ? new VectorRotator() : new Rotator();
  }

  /** Returns how many positions a group has entries for: the order, made even. */
  static int positions(int order) {
    return (order + 1) & -2;
  }

  /** Takes a piece's first coefficients, for any of its rotations: they share one order. */
  public final void load(Rotation rotation, float[] coefficients) {
    int[] positions = rotation.positions;
    int[] signs = rotation.signs;
    float energy = 0;
    for (int n = 0; n < positions.length; n++) {
      float input = coefficients[positions[n]] * signs[n];
      inputs[n] = input;
      energy += input * input;
    }
    this.energy = energy;
  }

  /**
   * Gives the rotated form of the loaded coefficients, and returns how many it computed.
   *
   * @param negligible the mean square below which the remaining outputs all get its root
   */
  public final int analyse(Rotation rotation, float negligible, float[] rotated) {
    return rotate(rotation.matrix, negligible, rotated);
  }

  /** Returns every output of a matrix, for coefficients that are in its order. */
  public final float[] analyse(RotationMatrix matrix, float[] coefficients) {
    float[] rotated = new float[OUTPUTS];
    System.arraycopy(coefficients, 0, inputs, 0, coefficients.length);
    rotate(matrix, Float.NEGATIVE_INFINITY, rotated);
    return Arrays.copyOf(rotated, coefficients.length);
  }

  private int rotate(RotationMatrix matrix, float negligible, float[] rotated) {
    int order = matrix.functions.length;
    int positions = positions(order);
    float[] entries = matrix.groups();
    float left = energy;
    int done = 0;
    do {
      left -= group(entries, done * positions, positions, rotated, done);
      done += GROUP;
    } while (done < order && left + ROUNDING * energy >= negligible * (order - done));
    if (done >= order) {
      return order;
    }
    Arrays.fill(rotated, done, order, (float) Math.sqrt(Math.max(left, 0) / (order - done)));
    return done;
  }

  /** Gives one group of outputs, and returns their energy. */
  private float group(float[] entries, int start, int positions, float[] rotated, int first) {
    multiply(entries, start, positions, rotated, first);
    float a = rotated[first];
    float b = rotated[first + 1];
    float c = rotated[first + 2];
    float d = rotated[first + 3];
    float e = rotated[first + 4];
    float f = rotated[first + 5];
    float g = rotated[first + 6];
    float h = rotated[first + 7];
    return ((a * a + b * b) + (c * c + d * d)) + ((e * e + f * f) + (g * g + h * h));
  }

  /** Multiplies the inputs by one group's entries, two positions at a time. */
  void multiply(float[] entries, int start, int positions, float[] rotated, int first) {
    float[] inputs = this.inputs;
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    float s4 = 0;
    float s5 = 0;
    float s6 = 0;
    float s7 = 0;
    for (int n = 0, at = start; n < positions; n = (n + 2) & 0xFF, at += 2 * GROUP) {
      float x = inputs[n];
      float y = inputs[n + 1];
      s0 += entries[at] * x + entries[at + 8] * y;
      s1 += entries[at + 1] * x + entries[at + 9] * y;
      s2 += entries[at + 2] * x + entries[at + 10] * y;
      s3 += entries[at + 3] * x + entries[at + 11] * y;
      s4 += entries[at + 4] * x + entries[at + 12] * y;
      s5 += entries[at + 5] * x + entries[at + 13] * y;
      s6 += entries[at + 6] * x + entries[at + 14] * y;
      s7 += entries[at + 7] * x + entries[at + 15] * y;
    }
    rotated[first] = s0;
    rotated[first + 1] = s1;
    rotated[first + 2] = s2;
    rotated[first + 3] = s3;
    rotated[first + 4] = s4;
    rotated[first + 5] = s5;
    rotated[first + 6] = s6;
    rotated[first + 7] = s7;
  }
}
