package dev.trigon.internal.search;

import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the prediction, the kernel and the levels of one piece in three stages, each dearer than
 * the last: a {@link ModeScreen}, an {@link Estimator}, and trials with the {@link
 * TrellisQuantizer}.
 */
final class PieceSearch {
  private final PiecePredictor predictor;
  private final ModeScreen screen;
  private final Estimator estimator;
  private final RotationSearch rotations;
  private final TrellisQuantizer quantizer;
  private final TileHeader header;
  private final Reconstructor reconstructor;

  private final Syntax syntax;
  private final Effort effort;
  private final boolean prediction;
  private final boolean copying;
  private final boolean identity;

  /** How many predictions of a square are tried under the sine kernel too. */
  private final int sines;

  private final Piece trial;
  private final Residual rival = new Residual(Shape.MAX_LOG_SIZE);

  /** For each shape of the block being searched, its best candidates. */
  private final Shortlist[] shortlists = new Shortlist[Shape.FORMS];

  private final int[] predictions = new int[16];

  /** The directions that did well in the block's pieces so far, as a set of bits. */
  private long promising;

  /** Vectors that may suit the block; null unless the tile uses block copy. */
  private @Nullable CopySearch copies;

  PieceSearch(
      SearchContext context, PiecePredictor predictor, Syntax syntax, Costs costs, Effort effort) {
    SearchSettings settings = context.settings;
    Analyser analyser = context.analyser;
    RateEstimator rates = context.rates;
    this.predictor = predictor;
    reconstructor = context.reconstructor;
    this.syntax = syntax;
    this.effort = effort;
    prediction = settings.uses(Tool.PREDICTION);
    copying = settings.uses(Tool.COPY);
    identity = settings.uses(Tool.IDENTITY);
    sines = settings.uses(Tool.SINE) ? effort.sines : 0;
    screen =
        new ModeScreen(
            predictor, analyser, syntax.modes, rates, effort.probes, settings.uses(Tool.FINE));
    header = context.canvas.header;
    rotations = new RotationSearch(context, syntax.ends, costs);
    estimator =
        new Estimator(
            predictor,
            analyser,
            syntax,
            rates,
            costs,
            rotations,
            effort.firstRotations,
            settings.uses(Tool.CFL),
            predictor.chroma && settings.tuning().softChroma());
    quantizer = new TrellisQuantizer(costs, rates, syntax);
    int planes = predictor.chroma ? 2 : 1;
    trial = new Piece(Shape.MAX_LOG_SIZE, planes);
    for (int form = 0; form < shortlists.length; form++) {
      int count = Shape.withIndex(Shape.MAX_LOG_SIZE * Shape.FORMS + form).count;
      shortlists[form] = new Shortlist(Math.max(effort.trials, effort.sines), planes, count);
    }
  }

  /**
   * Starts a block, with the direction of its edges and, in a screen tile, its vectors.
   *
   * @param smooth whether its luma is likely to need only the low band
   */
  void startBlock(int edgeDirection, boolean smooth, @Nullable CopySearch copies) {
    estimator.startBlock(smooth);
    promising = 1L << edgeDirection;
    this.copies = copies;
  }

  /**
   * Shortlists the predictions of a piece under the cosine kernel, and returns the best.
   *
   * @param afresh false to look only at what did well in the block's earlier pieces
   */
  Candidate shortlist(Block block, Shape shape, Piece first, boolean afresh) {
    predictor.load(block, shape);
    syntax.modes.start(shape, first);
    screen.start(shape);
    screen.tryMode(Modes.DC);
    if (prediction) {
      screenModes(block, afresh);
    }
    int count = 0;
    for (; count < effort.estimated && screen.isWithin(count, effort.screenMargin); count++) {
      predictions[count] = screen.prediction(count);
    }
    Shortlist list = shortlists[shape.form];
    list.clear();
    estimator.estimate(shape, first, predictions, count, 1 << Kernels.COSINE, list);
    return list.get(0);
  }

  /** Returns the best estimate of a piece that has been shortlisted. */
  int estimate(Shape shape) {
    return shortlists[shape.form].get(0).estimate;
  }

  private int identity(Shape shape) {
    return identity && copies != null && shape.logSize < Shape.MAX_LOG_SIZE
        ? 1 << Kernels.IDENTITY
        : 0;
  }

  private void screenModes(Block block, boolean afresh) {
    screen.tryMode(Modes.SMOOTH);
    for (int n = 0; n < header.backgroundCount; n++) {
      screen.tryMode(Modes.BACKGROUND + n);
    }
    screen.tryDirection(syntax.modes.likeliest());
    screen.tryDirection(syntax.modes.runnerUp());
    for (long rest = promising; rest != 0; rest &= rest - 1) {
      screen.tryDirection(Long.numberOfTrailingZeros(rest));
    }
    if (copies != null) {
      screen.tryDirection(0);
      screen.tryDirection(Modes.VERTICAL);
    }
    for (int sector = 0; effort.allDirections && sector < Modes.DIRECTIONS; sector += 4) {
      screen.tryDirection(sector);
    }
    if (afresh || effort.allDirections) {
      screen.climb(0.8f * effort.screenMargin);
      for (int rank = 0; rank < 2; rank++) {
        int mode = screen.prediction(rank);
        promising |= Modes.isDirection(mode) ? 1L << mode : 0;
      }
    }
    if (copies != null && copying) {
      for (int n = 0; n < 4; n++) {
        if (Vectors.isValid(syntax.modes.predictedVector(n), block)) {
          screen.tryCopy(syntax.modes.predictedVector(n));
        }
      }
      for (int n = 0; n < copies.count(); n++) {
        screen.tryCopy(copies.vector(n));
      }
    }
  }

  /**
   * Quantizes the best of a piece's shortlist, leaves the winner in {@code piece} and returns its
   * cost. A second triangle is estimated again, since its references are now the decoded ones.
   *
   * @param estimated whether the piece has been shortlisted already
   */
  int decide(Block block, Shape shape, Piece first, Piece piece, boolean estimated) {
    Shortlist list = shortlists[shape.form];
    if (!estimated) {
      shortlist(block, shape, first, true);
    }
    int sines = shape.cut == Cut.SQUARE ? this.sines : 0;
    int kernels = (sines > 0 ? 1 << Kernels.SINE : 0) | identity(shape);
    int count =
        bestPredictions(
            list,
            (shape.piece == 1 && estimated) || identity(shape) != 0
                ? Math.max(sines, effort.trials)
                : sines);
    if (shape.piece == 1 && estimated) {
      list.clear();
      kernels |= 1 << Kernels.COSINE;
    }
    if (kernels != 0) {
      if (estimated) {
        // Other pieces have been loaded since this one was shortlisted.
        predictor.load(block, shape);
        syntax.modes.start(shape, first);
      }
      for (int n = 0; n < count; n++) {
        // A second triangle's probable directions change with the first one's mode.
        if (Modes.isDirection(Predictions.mode(predictions[n]))) {
          predictions[n] = syntax.modes.nearestCodable(predictions[n]);
        }
      }
      estimator.estimate(shape, first, predictions, count, kernels, list);
    }
    rotations.finish(shape, list.get(0));
    int best = Integer.MAX_VALUE;
    float worthTrying = Effort.within(list.get(0).estimate, effort.trialMargin) + RateEstimator.BIT;
    for (int rank = 0;
        rank < Math.min(list.size(), effort.trials) && list.get(rank).estimate <= worthTrying;
        rank++) {
      int cost =
          quantize(block, shape, first, list.get(rank), worthTrying, rank == 0 ? piece : trial);
      if (cost < best) {
        best = cost;
        if (rank > 0) {
          piece.copyFrom(trial);
        }
      }
    }
    return best;
  }

  /** Collects the distinct predictions at the head of a shortlist, and returns their number. */
  private int bestPredictions(Shortlist list, int most) {
    int count = 0;
    for (int rank = 0; rank < list.size() && count < most; rank++) {
      predictions[count] = list.get(rank).prediction;
      int earlier = 0;
      while (predictions[earlier] != predictions[count]) {
        earlier++;
      }
      count += earlier == count ? 1 : 0;
    }
    return count;
  }

  private int quantize(
      Block block, Shape shape, Piece first, Candidate candidate, float worthTrying, Piece result) {
    result.mode = Predictions.mode(candidate.prediction);
    result.vector = Predictions.vector(candidate.prediction);
    // Errors in single samples have no frequency to be weighted by, so theirs is measured afresh.
    boolean measured = candidate.kernel == Kernels.IDENTITY;
    int cost = candidate.rate + candidate.highBandCost;
    for (int n = 0; n < result.residuals.length; n++) {
      syntax.ends.start(shape, first, result.mode, n, result.residuals[0]);
      int searched =
          quantizePlane(
              shape,
              candidate,
              candidate.planes[n],
              worthTrying - candidate.estimate,
              result.residuals[n]);
      result.residuals[n].cflAlpha = candidate.alphas[n];
      cost += measured ? quantizer.rate(shape, result.residuals[n]) : searched;
    }
    if (measured) {
      reconstructor.reconstruct(block, shape, result);
      cost += estimator.distortion(shape);
    }
    return cost;
  }

  /** Quantizes a plane under each rotation within a margin of its best, and keeps the cheapest. */
  private int quantizePlane(
      Shape shape, Candidate candidate, Candidate.Spectrum plane, float margin, Residual result) {
    int best = Integer.MAX_VALUE;
    int leader = plane.estimates[0];
    for (int rotation = 1; rotation <= plane.rotationsTried; rotation++) {
      leader = Math.min(leader, plane.estimates[rotation]);
    }
    for (int rotation = 0; rotation <= Math.max(plane.rotationsTried, 0); rotation++) {
      if (plane.estimates[rotation]
          > Math.max(leader, plane.estimate + margin * effort.rotationShare)) {
        continue;
      }
      int kernel = candidate.kernel;
      if (plane.rotationsTried > 0) {
        kernel = Kernels.cosineWith(rotation);
        System.arraycopy(
            plane.lowBands[rotation], 0, plane.coefficients, 0, shape.scan.rotatedCount);
      }
      boolean earliest = best == Integer.MAX_VALUE;
      Residual residual = earliest ? result : rival;
      int cost = quantizer.quantize(shape, kernel, plane.coefficients, candidate.count, residual);
      if (cost < best && !earliest) {
        result.copyFrom(rival);
      }
      best = Math.min(best, cost);
    }
    return best;
  }
}
