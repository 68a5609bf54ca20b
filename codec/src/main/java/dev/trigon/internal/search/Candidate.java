package dev.trigon.internal.search;

import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.rotation.Rotator;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.transform.Kernels;

/**
 * One prediction of a piece under one primary kernel: the coefficients that it leaves, and their
 * estimated cost with each rotation that has been tried. Reusable.
 */
final class Candidate {
  /** The mean cost for each level that is not zero, with its share of the error. */
  private static final int COST_OF_A_LEVEL = 14 * RateEstimator.BIT;

  /** One plane's coefficients, in steps and in scan order. */
  static final class Spectrum {
    final float[] coefficients;

    /** For no rotation and then for each, the coefficients at the positions that it acts on. */
    final float[][] lowBands = new float[1 + Kernels.ROTATIONS][Rotator.OUTPUTS];

    /** The estimated cost under each of those; before a rotation is tried, its kernel's rate. */
    final int[] estimates = new int[1 + Kernels.ROTATIONS];

    /** How many rotations have an estimate, or -1 if none is worth one. */
    int rotationsTried;

    /** The cost of coding no coefficient. */
    int emptyCost;

    /** The lowest of that and the estimates. */
    int estimate;

    /** The coefficients above the rotated positions, as {@link Costs#extend} sums them up. */
    long highBand;

    Spectrum(int count) {
      coefficients = new float[count];
    }

    /** Sets what the contexts of later residuals see of this one, before it is quantized. */
    void guess(Residual residual) {
      boolean empty = estimate == emptyCost;
      residual.nonzeros = empty ? 0 : 1 + estimate / COST_OF_A_LEVEL;
      residual.kernel =
          empty ? Kernels.NONE : estimate == estimates[0] ? Kernels.COSINE : Kernels.ROTATED;
    }
  }

  /** As {@link Predictions} packs it. */
  int prediction;

  /** The primary kernel. */
  int kernel;

  /** For each chroma plane, the chroma-from-luma alpha. */
  final int[] alphas = new int[2];

  /** The rate of the prediction and the alphas. */
  int rate;

  /** That rate plus the estimated cost of each plane under its best rotation. */
  int estimate;

  final Spectrum[] planes;

  /** How many of the coefficients were computed: all, or the low band. */
  int count;

  /** The cost of dropping the others. */
  int highBandCost;

  Candidate(int planeCount, int count) {
    planes = new Spectrum[planeCount];
    for (int n = 0; n < planeCount; n++) {
      planes[n] = new Spectrum(count);
    }
  }

  /** Makes a piece stand for this candidate in the contexts of the piece after it. */
  void sketch(Piece piece) {
    piece.mode = Predictions.mode(prediction);
    piece.vector = Predictions.vector(prediction);
    for (int n = 0; n < planes.length; n++) {
      piece.residuals[n].cflAlpha = alphas[n];
      planes[n].guess(piece.residuals[n]);
    }
  }

  float[] coefficients(int plane) {
    return planes[plane].coefficients;
  }
}
