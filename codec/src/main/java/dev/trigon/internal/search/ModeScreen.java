package dev.trigon.internal.search;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.ReferenceSamples;
import dev.trigon.internal.prediction.Taps;
import dev.trigon.internal.syntax.ModeSyntax;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.transform.Lanes;

/**
 * The first stage of the mode decision: scores predictions by their error on a scatter of samples,
 * with no transform. It starts from likely modes, and climbs from the best direction to finer ones.
 */
final class ModeScreen {
  /** The smooth mode's error lies at low frequencies, which are cheap to code. */
  private static final float SMOOTH_DISCOUNT = 0.95f;

  /** The share of the mean error's energy that is discounted, since one coefficient removes it. */
  private static final float MEAN_DISCOUNT = 0.9f;

  /** The bits that a sample costs for each step of its root mean squared error. */
  private static final float BITS_PER_STEP = 1.3f;

  private static final int CAPACITY = 96;
  private static final int MOST_PROBES = 512;

  private final PiecePredictor predictor;
  private final Analyser analyser;
  private final ModeSyntax syntax;
  private final RateEstimator rates;
  private final boolean fine;

  /** For each scan, the samples to look at. */
  private final int[][] probes = new int[Shape.SCANS][];

  /** For each shape and mode, the taps of those samples side by side. Made on first use. */
  private final long[][] probeTaps = new long[Shape.COUNT * Modes.COPY][];

  /** The piece's source at those samples and, in chroma, its luma. */
  private final long[] wanted = new long[MOST_PROBES];

  private final long[] luma = new long[MOST_PROBES];

  /** The predictions scored so far and their scores, best first. */
  private final int[] predictions = new int[CAPACITY];

  private final int[] scores = new int[CAPACITY];
  private int count;
  private long directionsSeen;
  private Shape shape = Shape.withIndex(0);

  /** Converts the root of the mean squared error to a cost. */
  private float scale;

  /** In chroma, how much the second plane's squared error counts beside the first's. */
  private float secondWeight;

  ModeScreen(
      PiecePredictor predictor,
      Analyser analyser,
      ModeSyntax syntax,
      RateEstimator rates,
      int probeLimit,
      boolean fine) {
    this.fine = fine;
    this.predictor = predictor;
    this.analyser = analyser;
    this.syntax = syntax;
    this.rates = rates;
    for (int index = 0; index < Shape.SCANS; index++) {
      Shape shape = Shape.withScan(index);
      int most = probeLimit * (shape.logSize + 1) * (shape.scan.triangle ? 1 : 2) / 3;
      int[] scatter = new int[Math.min(shape.count, most)];
      for (int n = 0; n < scatter.length; n++) {
        // The golden ratio keeps the probes out of step with any pattern.
        double jitter = most < shape.count ? n * 0.618034 % 1 : 0;
        scatter[n] = (int) ((n + jitter) * shape.count / scatter.length);
      }
      probes[index] = scatter;
    }
  }

  /**
   * Starts on the piece that the predictor has loaded, and for which the syntax has been started.
   */
  void start(Shape shape) {
    this.shape = shape;
    count = 0;
    directionsSeen = 0;
    float gain = analyser.typicalGain(predictor.chroma ? 1 : 0, shape);
    scale = BITS_PER_STEP * gain * RateEstimator.BIT * shape.count;
    if (predictor.chroma) {
      float ratio = analyser.typicalGain(2, shape) / gain;
      secondWeight = ratio * ratio;
    }
    int[] scatter = probes[shape.scanIndex];
    gather(predictor.samples, scatter, wanted);
    if (predictor.chroma) {
      gather(predictor.luma, scatter, luma);
    }
  }

  private static void gather(long[] values, int[] scatter, long[] gathered) {
    for (int n = 0; n < scatter.length; n++) {
      gathered[n] = values[scatter[n]];
    }
  }

  int count() {
    return count;
  }

  int prediction(int rank) {
    return predictions[rank];
  }

  /** Returns whether a rank's score exceeds the best by at most a fraction of it. */
  boolean isWithin(int rank, float margin) {
    return rank < count && scores[rank] <= scores[0] * (1 + margin);
  }

  /** Scores the nearest direction that can be coded, unless that is done or it is no direction. */
  void tryDirection(int direction) {
    if (!Modes.isDirection(direction)) {
      return;
    }
    int mode = fine ? syntax.nearestCodable(direction) : Modes.turn(direction, 2) & -4;
    if ((directionsSeen >>> mode & 1) == 0) {
      directionsSeen |= 1L << mode;
      tryMode(mode);
    }
  }

  void tryMode(int mode) {
    int index = shape.index * Modes.COPY + Math.min(mode, Modes.DC);
    if (probeTaps[index] == null) {
      probeTaps[index] = new long[probes[shape.scanIndex].length];
      gather(Taps.of(shape, mode), probes[shape.scanIndex], probeTaps[index]);
    }
    long[] taps = probeTaps[index];
    float energy = predictor.chroma ? chromaEnergy(mode, taps) : lumaEnergy(mode, taps);
    insert(mode, energy / taps.length, mode == Modes.SMOOTH ? SMOOTH_DISCOUNT : 1);
  }

  /** Scores a block copy with a valid vector, unless that is done. */
  void tryCopy(int vector) {
    for (int rank = 0; rank < count; rank++) {
      if (predictions[rank] == Predictions.copy(vector)) {
        return;
      }
    }
    float energy = 0;
    for (int n = 0; n < shape.count; n++) {
      long both = predictor.samples[n] - predictor.copied(n, vector);
      float first = Lanes.low(both) >> PiecePredictor.TO_RESIDUAL;
      float second = Lanes.high(both) >> PiecePredictor.TO_RESIDUAL;
      energy += first * first + secondWeight * second * second;
    }
    insert(Predictions.copy(vector), energy / shape.count, 1);
  }

  /** Tries both sides of the best direction, at distances that halve from 4 down. */
  void climb(float margin) {
    for (int distance = 4; distance >= syntax.step(); distance >>= 1) {
      int rank = 0;
      while (rank < count && !Modes.isDirection(Predictions.mode(predictions[rank]))) {
        rank++;
      }
      if (!isWithin(rank, margin)) {
        return;
      }
      int best = predictions[rank];
      tryDirection(Modes.turn(best, -distance));
      tryDirection(Modes.turn(best, distance));
    }
  }

  private void insert(int prediction, float meanSquare, float discount) {
    syntax.write(rates, Predictions.mode(prediction), Predictions.vector(prediction));
    int score =
        rates.take()
            + Math.min((int) (scale * discount * (float) Math.sqrt(meanSquare)), Costs.UNREACHABLE);
    int rank = count++;
    for (; rank > 0 && scores[rank - 1] > score; rank--) {
      scores[rank] = scores[rank - 1];
      predictions[rank] = predictions[rank - 1];
    }
    scores[rank] = score;
    predictions[rank] = prediction;
  }

  private float lumaEnergy(int mode, long[] taps) {
    ReferenceSamples references = predictor.references(shape, mode);
    long sum = 0;
    long squares = 0;
    for (int n = 0; n < taps.length; n++) {
      long error = (wanted[n] - references.predict(taps[n])) >> PiecePredictor.TO_RESIDUAL;
      sum += error;
      squares += error * error;
    }
    return squares - MEAN_DISCOUNT * sum * sum / taps.length;
  }

  /** Discounts the error that chroma from luma removes. */
  private float chromaEnergy(int mode, long[] taps) {
    ReferenceSamples references = predictor.references(shape, mode);
    ReferenceSamples lumaReferences = predictor.lumaReferences(shape, mode);
    long firstSquares = 0;
    long secondSquares = 0;
    long firstProducts = 0;
    long secondProducts = 0;
    long lumaSquares = 1;
    for (int n = 0; n < taps.length; n++) {
      long both = wanted[n] - references.predict(taps[n]);
      long first = Lanes.low(both) >> PiecePredictor.TO_RESIDUAL;
      long second = Lanes.high(both) >> PiecePredictor.TO_RESIDUAL;
      long luma = (this.luma[n] - lumaReferences.predict(taps[n])) >> PiecePredictor.TO_RESIDUAL;
      firstSquares += first * first;
      secondSquares += second * second;
      firstProducts += first * luma;
      secondProducts += second * luma;
      lumaSquares += luma * luma;
    }
    float share = 0.9f / lumaSquares;
    return firstSquares
        - share * firstProducts * firstProducts
        + secondWeight * (secondSquares - share * secondProducts * secondProducts);
  }
}
