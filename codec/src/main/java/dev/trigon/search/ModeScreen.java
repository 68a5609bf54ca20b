package dev.trigon.search;

import dev.trigon.K;
import dev.trigon.partition.Shape;
import dev.trigon.prediction.Chain;
import dev.trigon.prediction.Modes;
import dev.trigon.prediction.Taps;
import dev.trigon.syntax.ModeSyntax;
import dev.trigon.syntax.Pricer;
import dev.trigon.transform.Basis;

/** The first sieve for prediction modes: their error on a scatter of samples, with no transform. */
final class ModeScreen {
  private static final int ALL_DIRECTIONS = (1 << Modes.DIRECTIONS) - 1;
  private static final int MODE_BITS = 5;
  private final float gain = K.f("scrgain", 1.0), meanPart = K.f("scrmean", 0.7), smoothBias = K.f("scrsmooth", 0.9), flatBias = K.f("scrflat", 1.0);

  private final Target target;
  private final ModeSyntax syntax;
  private final Pricer pricer;

  /** The score of each screened mode, with the mode in the low bits. */
  private final int[] scores = new int[Modes.COUNT];

  /** For each basis, the samples to look at. */
  private final int[][] probes = new int[Shape.BASES][];

  private int screened;

  ModeScreen(Target target, ModeSyntax syntax, Pricer pricer, int probeLimit) {
    this.target = target;
    this.syntax = syntax;
    this.pricer = pricer;
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      int[] scatter = new int[Math.min(shape.count, probeLimit * (shape.level + 1) * (shape.kind == 2 ? 2 : 1) / 3)];
      for (int n = 0; n < scatter.length; n++) {
        // The golden ratio keeps the probes out of step with any pattern.
        scatter[n] = (int) ((n + (n * 40503 & 0xFFFF) / 65536.0) * shape.count / scatter.length);
      }
      probes[shape.basisIndex] = scatter;
    }
  }

  int[] probes(Shape shape) {
    return probes[shape.basisIndex];
  }

  /** Scores a set of modes and every {@code spacing}th direction, then homes in on the best one. */
  void screen(Shape shape, int modes, int spacing) {
    screened = 0;
    score(shape, spacing == 0 ? modes : modes | ALL_DIRECTIONS / ((1 << spacing) - 1));
    for (int turn = spacing / 2; turn > 0; turn /= 2) {
      int direction = cheapest(screened & ALL_DIRECTIONS) & 15;
      score(shape, (1 << (direction + turn & 15) | 1 << (direction - turn & 15)) & ~screened);
    }
  }

  int bestMode() {
    return cheapest(screened) & (1 << MODE_BITS) - 1;
  }

  /** Returns the set of the best modes, of those within a margin of the very best. */
  int best(int most, double margin) {
    int limit = (int) (cheapest(screened) * (1 + margin));
    int chosen = 0;
    for (int n = 0; n < most && chosen != screened; n++) {
      int score = cheapest(screened & ~chosen);
      if (score > limit) {
        break;
      }
      chosen |= 1 << score; // A shift uses only the low five bits.
    }
    return chosen;
  }

  private int cheapest(int modes) {
    int best = Integer.MAX_VALUE;
    for (int rest = modes; rest != 0; rest &= rest - 1) {
      best = Math.min(best, scores[Integer.numberOfTrailingZeros(rest)]);
    }
    return best;
  }

  private void score(Shape shape, int modes) {
    int[] scatter = probes(shape);
    float scale = gain * Pricer.BIT * shape.count * target.typicalGain(shape);
    screened |= modes;
    for (int rest = modes; rest != 0; rest &= rest - 1) {
      int mode = Integer.numberOfTrailingZeros(rest);
      long[] taps = Taps.of(shape, mode);
      float energy = target.chroma() ? chromaEnergy(taps, scatter) : lumaEnergy(taps, scatter);
      syntax.writeMode(pricer, mode);
      int score = pricer.take() + (int) (scale * (mode == Modes.SMOOTH ? smoothBias : mode == Modes.FLAT ? flatBias : 1) * (float) Math.sqrt(energy / scatter.length));
      scores[mode] = Math.min(score, 1 << 24) << MODE_BITS | mode;
    }
  }

  /** Discounts the mean error, which one coefficient mends. */
  private float lumaEnergy(long[] taps, int[] scatter) {
    Chain chain = target.chain;
    int[] samples = target.samples;
    int sum = 0;
    long squares = 0;
    for (int n = 0; n < scatter.length; n++) {
      int error = samples[n] - chain.predict(taps[scatter[n]]) >> Basis.FRACTION_BITS;
      sum += error;
      squares += (long) error * error;
    }
    return squares - meanPart * sum * sum / scatter.length;
  }

  /** Discounts the error that a share of luma mends. */
  private float chromaEnergy(long[] taps, int[] scatter) {
    long squares = 0;
    long products = 0;
    long lumaSquares = 1;
    for (int n = 0; n < scatter.length; n++) {
      long tap = taps[scatter[n]];
      long error = target.samples[n] - target.chain.predict(tap) >> Basis.FRACTION_BITS;
      long lumaError = target.luma[n] - target.lumaChain.predict(tap) >> Basis.FRACTION_BITS;
      squares += error * error;
      products += error * lumaError;
      lumaSquares += lumaError * lumaError;
    }
    return squares - 0.9f * products * products / lumaSquares;
  }
}
