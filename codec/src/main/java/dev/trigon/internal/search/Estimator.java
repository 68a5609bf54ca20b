package dev.trigon.internal.search;

import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.ReferenceSamples;
import dev.trigon.internal.syntax.AlphaSyntax;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;

/**
 * The second stage of the mode decision: transforms the residuals of some predictions, fits chroma
 * from luma, and estimates each cost from the coefficients.
 */
final class Estimator {
  /** The share of the energy that an alpha removes which counts as a saving in distortion. */
  private static final float ALPHA_GAIN = 0.6f;

  /** A luma high band below this energy, in squared steps a sample, is not transformed. */
  private static final float NEGLIGIBLE_IN_LUMA = 0.015f;

  private final PiecePredictor predictor;
  private final Analyser analyser;
  private final Syntax syntax;
  private final RateEstimator rates;
  private final Costs costs;
  private final RotationSearch rotations;
  private final int firstRotations;
  private final boolean chromaFromLuma;

  /** Whether this is chroma whose large blocks mostly need only their low band. */
  private final boolean soft;

  /** Whether this is a luma block whose pieces have needed only their low band so far. */
  private boolean smooth;

  private final int[][] residuals = new int[3][Scan.MAX_COUNT];

  /** The coefficients of luma's residual, in the steps of each chroma plane. */
  private final float[][] luma = new float[2][Scan.MAX_COUNT];

  Estimator(
      PiecePredictor predictor,
      Analyser analyser,
      Syntax syntax,
      RateEstimator rates,
      Costs costs,
      RotationSearch rotations,
      int firstRotations,
      boolean chromaFromLuma,
      boolean soft) {
    this.soft = soft;
    this.predictor = predictor;
    this.analyser = analyser;
    this.syntax = syntax;
    this.rates = rates;
    this.costs = costs;
    this.rotations = rotations;
    this.firstRotations = firstRotations;
    this.chromaFromLuma = chromaFromLuma;
  }

  /** Starts a block, and says whether its luma may be smooth enough for the low band alone. */
  void startBlock(boolean smooth) {
    this.smooth = smooth;
  }

  /**
   * Offers predictions of the loaded piece to a shortlist, under each of some kernels.
   *
   * @param kernels a set of bits
   */
  void estimate(
      Shape shape, Piece first, int[] predictions, int count, int kernels, Shortlist list) {
    for (int n = 0; n < count; n += predictor.chroma ? 1 : 2) {
      boolean pair = !predictor.chroma && n + 1 < count;
      if (predictor.chroma) {
        predictor.subtract(shape, predictions[n], residuals[0], residuals[1]);
        if (usesLuma(predictions[n])) {
          predictor.subtractFromLuma(shape, predictions[n], residuals[2]);
        }
      } else {
        predictor.subtract(shape, predictions[n], residuals[0]);
        if (pair) {
          predictor.subtract(shape, predictions[n + 1], residuals[1]);
        }
      }
      for (int rest = kernels; rest != 0; rest &= rest - 1) {
        int kernel = Integer.numberOfTrailingZeros(rest);
        if (predictor.chroma) {
          draftChroma(shape, first, predictions[n], kernel, list.draft(0));
        } else {
          draftLuma(shape, first, predictions, n, pair ? 2 : 1, kernel, list);
        }
        list.offer(pair ? 2 : 1);
      }
    }
  }

  /** Returns the cost of the error in the loaded piece as it stands reconstructed in the canvas. */
  int distortion(Shape shape) {
    predictor.subtract(shape, Predictions.copy(0), residuals[0], residuals[1]);
    analyser.analyse(
        shape,
        Kernels.COSINE,
        predictor.chroma,
        false,
        residuals[0],
        residuals[1],
        luma[0],
        luma[1]);
    float energy = 0;
    for (int n = 0; n < shape.count; n++) {
      energy += luma[0][n] * luma[0][n] + luma[1][n] * luma[1][n];
    }
    return costs.distortion(energy);
  }

  private boolean usesLuma(int prediction) {
    return chromaFromLuma && Predictions.mode(prediction) != Modes.COPY;
  }

  /** Drafts one or two luma candidates, from their low bands alone if nothing lies above those. */
  private void draftLuma(
      Shape shape,
      Piece first,
      int[] predictions,
      int from,
      int lanes,
      int kernel,
      Shortlist list) {
    boolean lowBand = smooth && kernel != Kernels.IDENTITY;
    int count =
        analyser.analyse(
            shape,
            kernel,
            false,
            lowBand,
            residuals[0],
            lanes == 2 ? residuals[1] : null,
            list.draft(0).coefficients(0),
            list.draft(1).coefficients(0));
    for (int lane = 0; lane < lanes; lane++) {
      Candidate candidate = list.draft(lane);
      int[] residual = residuals[lane];
      float energy =
          lowBand
              ? analyser.highBandEnergy(
                  0, shape, kernel, residual, residual, 0, candidate.coefficients(0))
              : 0;
      if (energy > NEGLIGIBLE_IN_LUMA * shape.count) {
        smooth = false;
        draftLuma(shape, first, predictions, from, lanes, kernel, list);
        return;
      }
      describe(predictions[from + lane], kernel, count, candidate);
      candidate.highBandCost = costs.distortion(energy);
      rotations.start(shape, first, candidate, firstRotations);
    }
  }

  /** Drafts a chroma candidate from its low band alone if little lies above that, or else whole. */
  private void draftChroma(
      Shape shape, Piece first, int prediction, int kernel, Candidate candidate) {
    if (soft && shape.logSize >= 2 && kernel != Kernels.IDENTITY) {
      analyseChroma(shape, first, prediction, kernel, true, candidate);
      float energy = 0;
      for (int plane = 0; plane < 2; plane++) {
        energy +=
            analyser.highBandEnergy(
                1 + plane,
                shape,
                kernel,
                residuals[plane],
                residuals[2],
                candidate.alphas[plane],
                candidate.coefficients(plane));
      }
      if (Analyser.isNegligible(energy, shape)) {
        candidate.highBandCost = costs.distortion(energy);
        rotations.start(shape, first, candidate, firstRotations);
        return;
      }
    }
    analyseChroma(shape, first, prediction, kernel, false, candidate);
    rotations.start(shape, first, candidate, firstRotations);
  }

  private void analyseChroma(
      Shape shape, Piece first, int prediction, int kernel, boolean lowBand, Candidate candidate) {
    int count =
        analyser.analyse(
            shape,
            kernel,
            true,
            lowBand,
            residuals[0],
            residuals[1],
            candidate.coefficients(0),
            candidate.coefficients(1));
    describe(prediction, kernel, count, candidate);
    if (usesLuma(prediction)) {
      analyser.analyse(shape, kernel, true, lowBand, residuals[2], null, luma[0], luma[1]);
      fitAlpha(shape, first, 0, candidate);
      fitAlpha(shape, first, 1, candidate);
    }
  }

  private void describe(int prediction, int kernel, int count, Candidate candidate) {
    candidate.prediction = prediction;
    candidate.kernel = kernel;
    candidate.count = count;
    candidate.highBandCost = 0;
    candidate.alphas[0] = 0;
    candidate.alphas[1] = 0;
    syntax.modes.write(rates, Predictions.mode(prediction), Predictions.vector(prediction));
    candidate.rate = rates.take();
  }

  /** Takes the best of no alpha, the predicted one and the least-squares one out of a plane. */
  private void fitAlpha(Shape shape, Piece first, int plane, Candidate candidate) {
    float[] chroma = candidate.coefficients(plane);
    float[] luma = this.luma[plane];
    float unit = 1f / (1 << ReferenceSamples.ALPHA_BITS);
    float products = 0;
    float squares = 1e-3f;
    for (int n = 0; n < candidate.count; n++) {
      products += chroma[n] * luma[n];
      squares += luma[n] * luma[n];
    }
    int predicted = syntax.alphas.start(shape, first, plane, candidate.alphas[0]);
    int fitted = AlphaSyntax.nearest(products / squares / unit);
    float least = Float.MAX_VALUE;
    int bestRate = 0;
    for (int n = 0; n < 3; n++) {
      int alpha = n == 0 ? 0 : n == 1 ? predicted : fitted;
      syntax.alphas.write(rates, alpha);
      int rate = rates.take();
      float cost =
          rate
              + ALPHA_GAIN
                  * costs.perSquaredStep
                  * alpha
                  * unit
                  * (alpha * unit * squares - 2 * products);
      if (cost < least) {
        least = cost;
        bestRate = rate;
        candidate.alphas[plane] = alpha;
      }
    }
    candidate.rate += bestRate;
    float share = candidate.alphas[plane] * unit;
    for (int n = 0; share != 0 && n < candidate.count; n++) {
      chroma[n] -= share * luma[n];
    }
  }
}
