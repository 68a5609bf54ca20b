package dev.trigon.search;

import dev.trigon.K;
import dev.trigon.partition.Piece;
import dev.trigon.partition.Shape;

/** Rounds with a dead zone that is wider for a lone coefficient. It guesses its cost. */
final class RoundingQuantizer implements Quantizer {
  private final float rounding = K.f("rround", 0.42);
  private final float leastLone = K.f("rlone", 0.72);
  private final float leastLast = K.f("rlast", 0.8);
  private final int near = K.i("rnear", 4);

  private final Costs costs;

  RoundingQuantizer(Costs costs) {
    this.costs = costs;
  }

  @Override
  public int quantize(Shape shape, float[] coefficients, Piece piece) {
    int terms = 0;
    int previous = Integer.MAX_VALUE;
    float least = 1 - rounding;
    for (int position = shape.count - 1; position >= 0; position--) {
      float coefficient = coefficients[position];
      float size = Math.abs(coefficient);
      if (size >= least && (previous - position <= near || position <= 2 || size >= (terms == 0 ? leastLast : leastLone))) {
        int halfSteps = 2 * (int) (size + rounding);
        int negative = Float.floatToRawIntBits(coefficient) >> 31;
        piece.positions[terms] = position;
        piece.halfSteps[terms++] = (halfSteps ^ negative) - negative;
        previous = position;
      }
    }
    piece.terms = terms;
    return costs.estimate(coefficients, shape.count);
  }
}
