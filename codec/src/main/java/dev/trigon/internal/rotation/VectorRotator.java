package dev.trigon.internal.rotation;

import static dev.trigon.internal.simd.Species.FLOATS;

import jdk.incubator.vector.FloatVector;

/** Keeps a group's sums in one vector, or in two. */
public final class VectorRotator extends Rotator {
  @Override
  void multiply(float[] entries, int start, int positions, float[] rotated, int first) {
    float[] inputs = this.inputs;
    for (int lane = 0; lane < GROUP; lane += FLOATS.length()) {
      FloatVector sums = FloatVector.zero(FLOATS);
      for (int n = 0, at = start + lane; n < positions; n = (n + 2) & 0xFF, at += 2 * GROUP) {
        FloatVector even = FloatVector.fromArray(FLOATS, entries, at).mul(inputs[n]);
        FloatVector odd = FloatVector.fromArray(FLOATS, entries, at + GROUP).mul(inputs[n + 1]);
        sums = sums.add(even.add(odd));
      }
      sums.intoArray(rotated, first + lane);
    }
  }
}
