package dev.trigon.internal.search;

import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.syntax.EndOfBlockSyntax;
import dev.trigon.internal.syntax.LevelContexts;
import dev.trigon.internal.syntax.LevelSyntax;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;

/**
 * Chooses a residual's levels under trellis-coded quantization, by Viterbi's algorithm.
 *
 * <p>The search walks the scan from its end to its start, and keeps the cheapest path into each of
 * the {@link Trellis}'s eight states. At each position a state has two candidates, the nearest even
 * and the nearest odd level of its quantizer. A path may also start at any position, which then is
 * the end of block. All paths share one set of contexts, taken from plainly rounded levels, so a
 * position has four costs and not sixteen. A path's cost is kept times four: bit 0 carries the
 * parity of its last level through the comparisons, and bit 1 says that it starts there.
 */
final class TrellisQuantizer {
  /** Like {@link Trellis#TRANSITIONS}, backwards: the state that a parity arrives from. */
  private static final long ORIGINS = 0x1753713526046240L;

  private static final int ODD = 1;
  private static final int STARTS = 2;

  /** No path starts at a coefficient smaller than this, in steps. */
  static final float LEAST_START = 0.54f;

  /** A coefficient of this size counts in its neighbours' contexts. */
  static final float LEAST_NOTED = 0.42f;

  private final Costs costs;
  private final RateEstimator rates;
  private final EndOfBlockSyntax ends;
  private final LevelSyntax levels;

  /** The cost of the path into each state, at eight times the position plus the state. */
  private final int[] paths = new int[8 * Scan.MAX_COUNT];

  /** The positions whose magnitudes the contexts hold. */
  private final int[] noted = new int[Scan.MAX_COUNT];

  TrellisQuantizer(Costs costs, RateEstimator rates, Syntax syntax) {
    this.costs = costs;
    this.rates = rates;
    this.ends = syntax.ends;
    this.levels = syntax.levels;
  }

  /**
   * Fills in a residual from the first {@code count} coefficients in steps, and returns the cost of
   * its kernel, its end of block, its levels and the error left. The end-of-block syntax has been
   * started.
   */
  int quantize(Shape shape, int kernel, float[] coefficients, int count, Residual residual) {
    float dropped = 0;
    int top = count - 1;
    for (; top >= 0 && Math.abs(coefficients[top]) < LEAST_START; top--) {
      dropped += coefficients[top] * coefficients[top];
    }
    return costs.distortion(dropped) + search(shape, kernel, coefficients, top, residual);
  }

  /** Returns the rate of a residual that {@link #quantize} has just filled in. */
  int rate(Shape shape, Residual residual) {
    ends.write(rates, residual.kernel, residual.end());
    if (residual.nonzeros > 0) {
      levels.write(rates, shape, residual);
    }
    return rates.take();
  }

  private int search(Shape shape, int kernel, float[] coefficients, int top, Residual residual) {
    LevelContexts contexts = levels.contexts;
    int[] places = contexts.places(shape, kernel);
    int[] paths = this.paths;
    int root = levels.root(shape, kernel);
    float weight = costs.perSquaredStep;
    int recent = 0;
    int magnitude = 0;
    int notes = 0;
    int unstarted = 0;
    int ratedClass = -1;
    int endRate = 0;
    int c0 = 4 * Costs.UNREACHABLE;
    int c1 = c0;
    int c2 = c0;
    int c3 = c0;
    int c4 = c0;
    int c5 = c0;
    int c6 = c0;
    int c7 = c0;
    for (int position = top; position >= 0; position--) {
      float size = Math.abs(coefficients[position]);
      int place = places[position];
      int neighbourhood = contexts.neighbourhood(place, recent);
      int context = LevelContexts.context(root, place, neighbourhood);
      recent = LevelContexts.decay(recent, magnitude);
      int zeroError = Math.min((int) (weight * size * size), Costs.UNREACHABLE);
      int evenWhole;
      int oddWhole;
      int evenHalf;
      int oddHalf;
      if (size < 0.75f) {
        evenWhole = zeroError + rates.of(context, 0);
        oddWhole =
            (int) (weight * (size - 1) * (size - 1)) + rates.of(context, 1) + RateEstimator.BIT;
        evenHalf = zeroError + rates.of(context + 1, 0);
        oddHalf =
            (int) (weight * (size - 0.5f) * (size - 0.5f))
                + rates.of(context + 1, 1)
                + RateEstimator.BIT;
      } else {
        int large = levels.largeRoot(shape, position, neighbourhood);
        int whole = (int) size;
        int below =
            cost(context, large, size - whole, whole) - (RateEstimator.BIT & (whole - 1) >> 31);
        int above = cost(context, large, size - whole - 1, whole + 1);
        oddWhole = above + ((below - above) & -(whole & 1));
        evenWhole = below + above - oddWhole;
        int half = (int) (size + 0.5f);
        below = cost(context + 1, large, size - half + 0.5f, half);
        above = cost(context + 1, large, size - half - 0.5f, half + 1);
        oddHalf = above + ((below - above) & -(half & 1));
        evenHalf = below + above - oddHalf;
      }
      evenWhole = 4 * evenWhole;
      oddWhole = 4 * oddWhole + ODD;
      evenHalf = 4 * evenHalf;
      oddHalf = 4 * oddHalf + ODD;
      int n0 = Math.min(c0 + evenWhole, c4 + oddWhole);
      int n1 = Math.min(c2 + evenWhole, c6 + oddWhole);
      int n2 = Math.min(c4 + evenWhole, c0 + oddWhole);
      int n3 = Math.min(c6 + evenWhole, c2 + oddWhole);
      int n4 = Math.min(c5 + evenHalf, c3 + oddHalf);
      int n5 = Math.min(c1 + evenHalf, c7 + oddHalf);
      int n6 = Math.min(c3 + evenHalf, c5 + oddHalf);
      int n7 = Math.min(c7 + evenHalf, c1 + oddHalf);
      magnitude = contexts.note(place, size < LEAST_NOTED ? 0 : (int) (2 * size + 0.5f));
      noted[notes] = position;
      notes += -magnitude >>> 31;
      if (4 * unstarted <= Math.max(n0, n2) && size >= LEAST_START) {
        if (EndOfBlockSyntax.classOf(position) != ratedClass) {
          ratedClass = EndOfBlockSyntax.classOf(position);
          ends.write(rates, kernel, position + 1);
          endRate = rates.take();
        }
        int last = LevelContexts.context(root, place, LevelContexts.LAST);
        int large = levels.largeRoot(shape, position, LevelContexts.LAST);
        int start = unstarted + endRate;
        int odd = nearest(size, 0, 1);
        n2 = Math.min(n2, 4 * (start + cost(last, large, size - odd, odd - 1)) + STARTS + ODD);
        if (size >= 1) {
          int even = nearest(size, 0, 0);
          n0 = Math.min(n0, 4 * (start + cost(last, large, size - even, even - 1)) + STARTS);
        }
      }
      int at = 8 * position;
      paths[at] = n0;
      paths[at + 1] = n1;
      paths[at + 2] = n2;
      paths[at + 3] = n3;
      paths[at + 4] = n4;
      paths[at + 5] = n5;
      paths[at + 6] = n6;
      paths[at + 7] = n7;
      c0 = n0 & -4;
      c1 = n1 & -4;
      c2 = n2 & -4;
      c3 = n3 & -4;
      c4 = n4 & -4;
      c5 = n5 & -4;
      c6 = n6 & -4;
      c7 = n7 & -4;
      unstarted = Math.min(unstarted + zeroError, Costs.UNREACHABLE);
    }
    contexts.clear(places, noted, notes);
    int best =
        Math.min(
            Math.min(Math.min(2 * c0, 2 * c1 + 1), Math.min(2 * c2 + 2, 2 * c3 + 3)),
            Math.min(Math.min(2 * c4 + 4, 2 * c5 + 5), Math.min(2 * c6 + 6, 2 * c7 + 7)));
    ends.write(rates, Kernels.NONE, 0);
    int empty = unstarted + rates.take();
    if (empty <= best >> 3 || top < 0) {
      residual.clear();
      return empty;
    }
    residual.kernel = kernel;
    traceBack(coefficients, best & 7, residual);
    return best >> 3;
  }

  /** Returns the level of one parity that lies nearest to a size, in a state's quantizer. */
  private static int nearest(float size, int state, int parity) {
    int ifLarge = ~(Float.floatToRawIntBits(size - 0.75f) >> 31);
    int below = (int) (size + 0.5f * (state & 1)) & ifLarge;
    return below + ((below ^ parity) & 1);
  }

  /**
   * Returns the cost of an error in steps, and of a level and its sign as {@link LevelSyntax#rate}
   * takes it.
   */
  private int cost(int context, int largeRoot, float error, int number) {
    return (int) (costs.perSquaredStep * error * error)
        + LevelSyntax.rate(rates, context, largeRoot, number);
  }

  private void traceBack(float[] coefficients, int lastState, Residual residual) {
    int nonzeros = 0;
    int state = lastState;
    int path = 0;
    for (int position = 0; (path & STARTS) == 0; position++) {
      path = paths[8 * position + state];
      state = (path & STARTS) != 0 ? 0 : Trellis.next(ORIGINS, state, path);
      float coefficient = coefficients[position];
      int level = nearest(Math.abs(coefficient), state, path & ODD);
      int negative = Float.floatToRawIntBits(coefficient) >> 31;
      residual.positions[nonzeros] = position;
      residual.halfSteps[nonzeros] = (Trellis.halfSteps(state, level) ^ negative) - negative;
      nonzeros += -level >>> 31;
    }
    residual.nonzeros = nonzeros;
    reverse(residual.positions, nonzeros);
    reverse(residual.halfSteps, nonzeros);
  }

  private static void reverse(int[] values, int count) {
    for (int low = 0, high = count - 1; low < high; low++, high--) {
      int kept = values[low];
      values[low] = values[high];
      values[high] = kept;
    }
  }
}
