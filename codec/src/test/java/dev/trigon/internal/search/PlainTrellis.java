package dev.trigon.internal.search;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.syntax.LevelContexts;
import dev.trigon.internal.syntax.LevelSyntax;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import java.util.stream.IntStream;

/** Viterbi's algorithm as a textbook has it: a loop over states, each of which keeps its path. */
final class PlainTrellis {
  /** A cost, the signed half steps at each scan position, and a rank among equal costs. */
  @SuppressWarnings("ArrayRecordComponent")
  record Path(int cost, int[] halfSteps, int rank) {
    boolean beats(Path other) {
      return other == null || cost < other.cost || (cost == other.cost && rank < other.rank);
    }
  }

  private static final int STATES = 8;

  // The quantizer's two thresholds, in steps.
  private static final float LEAST_START = TrellisQuantizer.LEAST_START;
  private static final float LEAST_NOTED = TrellisQuantizer.LEAST_NOTED;

  private final Costs costs;
  private final RateEstimator rates;
  private final Syntax syntax;
  private final Shape shape;
  private final int kernel;
  private final float[] coefficients;
  private final int[] places;

  PlainTrellis(
      Costs costs,
      RateEstimator rates,
      Syntax syntax,
      Shape shape,
      int kernel,
      float[] coefficients) {
    this.costs = costs;
    this.rates = rates;
    this.syntax = syntax;
    this.shape = shape;
    this.kernel = kernel;
    this.coefficients = coefficients;
    places = syntax.levels.contexts.places(shape, kernel);
  }

  Path search() {
    int top = shape.count - 1;
    float dropped = 0;
    for (; top >= 0 && Math.abs(coefficients[top]) < LEAST_START; top--) {
      dropped += coefficients[top] * coefficients[top];
    }
    int unstarted = costs.distortion(dropped);
    int[] neighbourhoods = neighbourhoods(top);
    Path[] paths = new Path[STATES];
    for (int position = top; position >= 0; position--) {
      float size = Math.abs(coefficients[position]);
      Path[] next = new Path[STATES];
      for (int state = 0; state < STATES; state++) {
        if (paths[state] != null) {
          branch(paths[state], state, position, neighbourhoods[position], next);
        }
      }
      if (size >= LEAST_START) {
        branch(zeros(unstarted, position + 1), 0, position, LevelContexts.LAST, next);
      }
      unstarted += distortion(size);
      paths = next;
    }
    Path best = zeros(unstarted, 0);
    for (Path path : paths) {
      best = path != null && path.cost < best.cost ? path : best;
    }
    return best;
  }

  /** Returns the neighbourhoods that plainly rounded levels give, which all paths share. */
  private int[] neighbourhoods(int top) {
    LevelContexts contexts = syntax.levels.contexts;
    int[] neighbourhoods = new int[top + 1];
    for (int position = top, recent = 0, magnitude = 0; position >= 0; position--) {
      float size = Math.abs(coefficients[position]);
      neighbourhoods[position] = contexts.neighbourhood(places[position], recent);
      recent = LevelContexts.decay(recent, magnitude);
      magnitude = contexts.note(places[position], size < LEAST_NOTED ? 0 : Math.round(2 * size));
    }
    contexts.clear(places, IntStream.rangeClosed(0, top).toArray(), top + 1);
    return neighbourhoods;
  }

  /** Returns a path with no level yet, which has paid for its kernel and its end of block. */
  private Path zeros(int distortion, int end) {
    syntax.ends.write(rates, end == 0 ? Kernels.NONE : kernel, end);
    return new Path(distortion + rates.take(), new int[shape.count], 0);
  }

  /** Extends a path by the two levels on either side of a coefficient; below 3/4, by 0 and 1. */
  private void branch(Path from, int state, int position, int neighbourhood, Path[] next) {
    float size = Math.abs(coefficients[position]);
    int below = 0;
    while (size >= 0.75f && Trellis.halfSteps(state, below + 1) <= 2 * size) {
      below++;
    }
    int last = neighbourhood == LevelContexts.LAST ? 1 : 0;
    int context =
        LevelContexts.context(syntax.levels.root(shape, kernel), places[position], neighbourhood)
            + state % 2;
    int large = syntax.levels.largeRoot(shape, position, neighbourhood);
    for (int level = Math.max(below, last); level <= below + 1; level++) {
      int magnitude = level == 0 ? 0 : Trellis.halfSteps(state, level);
      int rate =
          level == 0 ? rates.of(context, 0) : LevelSyntax.rate(rates, context, large, level - last);
      int[] halfSteps = from.halfSteps.clone();
      halfSteps[position] = coefficients[position] < 0 ? -magnitude : magnitude;
      // In a tie an older path beats one that starts here, and then an even level wins.
      int rank = 2 * last + level % 2;
      Path path = new Path(from.cost + rate + distortion(size - 0.5f * magnitude), halfSteps, rank);
      int to = Trellis.next(Trellis.TRANSITIONS, state, level);
      if (path.beats(next[to])) {
        next[to] = path;
      }
    }
  }

  private int distortion(float error) {
    return (int) (costs.perSquaredStep * error * error);
  }
}
