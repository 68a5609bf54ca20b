package dev.trigon.internal.search;

import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.rotation.Rotation;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.rotation.Rotator;
import dev.trigon.internal.syntax.EndOfBlockSyntax;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.transform.Kernels;

/** Estimates the cost of a candidate's coefficients as they are, and under rotations. */
final class RotationSearch {
  /** Where dropping a low band costs less than this, no rotation makes it worth coding. */
  private static final int LEAST_COST = 5 * RateEstimator.BIT;

  /** Above this many steps in a coefficient, the rounding of a rotation's matrix would show. */
  private static final float MOST_STEPS = 1024;

  /**
   * The mean square in steps below which a rotation's remaining outputs are not computed. On the
   * training pictures that costs no size.
   */
  private static final float NEGLIGIBLE = 0.04f;

  private final RotationTable table;
  private final int leastCost;
  private final Costs costs;
  private final EndOfBlockSyntax ends;
  private final RateEstimator rates;
  private final Rotator rotator = Rotator.create();

  /** The guess at the first chroma plane's residual, which sets the second's contexts. */
  private final Residual before = new Residual(0);

  RotationSearch(SearchContext context, EndOfBlockSyntax ends, Costs costs) {
    table = context.rotations;
    leastCost = context.rotated ? LEAST_COST : Integer.MAX_VALUE;
    rates = context.rates;
    this.ends = ends;
    this.costs = costs;
  }

  /** Gives a new candidate its estimate, with up to the first {@code rotations} rotations. */
  void start(Shape shape, Piece first, Candidate candidate, int rotations) {
    int count = shape.scan.rotatedCount;
    candidate.estimate = candidate.rate + candidate.highBandCost;
    for (int n = 0; n < candidate.planes.length; n++) {
      Candidate.Spectrum plane = candidate.planes[n];
      ends.start(shape, first, Predictions.mode(candidate.prediction), n, before);
      plane.highBand = costs.extend(0, plane.coefficients, count, candidate.count);
      long summary = costs.extend(plane.highBand, plane.coefficients, 0, count);
      plane.emptyCost = rate(Kernels.NONE) + Costs.dropped(summary);
      plane.estimates[0] = rate(candidate.kernel) + Costs.coded(summary);
      plane.estimate = Math.min(plane.emptyCost, plane.estimates[0]);
      candidate.estimate += plane.estimate;
      int lowBandCost = Costs.dropped(summary) - Costs.dropped(plane.highBand);
      boolean rotates =
          candidate.kernel == Kernels.COSINE
              && lowBandCost > leastCost
              && (lowBandCost < Costs.MOST_DROPPED || isModerate(plane.coefficients, count));
      plane.rotationsTried = rotates ? 0 : -1;
      if (rotates) {
        System.arraycopy(plane.coefficients, 0, plane.lowBands[0], 0, count);
        for (int rotation = 1; rotation <= Kernels.ROTATIONS; rotation++) {
          plane.estimates[rotation] = rate(Kernels.cosineWith(rotation));
        }
        widen(shape, candidate, plane, rotations);
      }
      plane.guess(before);
    }
  }

  private static boolean isModerate(float[] coefficients, int count) {
    for (int n = 0; n < count; n++) {
      if (Math.abs(coefficients[n]) > MOST_STEPS) {
        return false;
      }
    }
    return true;
  }

  private int rate(int kernel) {
    ends.writeKernel(rates, kernel);
    return rates.take();
  }

  /** Tries the rotations that a candidate has not had yet. */
  void finish(Shape shape, Candidate candidate) {
    for (Candidate.Spectrum plane : candidate.planes) {
      widen(shape, candidate, plane, Kernels.ROTATIONS);
    }
  }

  private void widen(Shape shape, Candidate candidate, Candidate.Spectrum plane, int rotations) {
    int mode = Predictions.mode(candidate.prediction);
    int count = shape.scan.rotatedCount;
    int first = plane.rotationsTried + 1;
    for (int rotation = first; first > 0 && rotation <= rotations; rotation++) {
      Rotation turn = table.of(shape, mode, Kernels.cosineWith(rotation));
      if (rotation == first) {
        rotator.load(turn, plane.lowBands[0]);
      }
      float[] rotated = plane.lowBands[rotation];
      int computed = rotator.analyse(turn, NEGLIGIBLE, rotated);
      long tail = costs.extendEvenly(plane.highBand, rotated[count - 1], count - computed);
      plane.estimates[rotation] += Costs.coded(costs.extend(tail, rotated, 0, computed));
      plane.rotationsTried = rotation;
      if (plane.estimates[rotation] < plane.estimate) {
        candidate.estimate += plane.estimates[rotation] - plane.estimate;
        plane.estimate = plane.estimates[rotation];
      }
    }
  }
}
