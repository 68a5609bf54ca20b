package dev.trigon.convert.internal.coding;

import dev.trigon.Monitor;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds the quality at which a measure crosses zero, by regula falsi. The measure grows with
 * quality, though not strictly, so the caller keeps the best of the trials, and not the last.
 */
final class QualitySearch {
  /** The qualities to probe while no slope is known. */
  private static final double[] PROBES = {0, 15, 45, 80, 94, 100};

  private static final int MOST_TRIALS = 18;
  private static final double FINEST_STEP = 0.005;

  /** The least distance in quality between two trials from which the slope is estimated. */
  private static final double LEAST_BASELINE = 0.5;

  /** The share of the remaining progress that each trial is given. */
  private static final double SHARE = 0.3;

  /** One encoding. */
  @FunctionalInterface
  interface Trial {
    /** Returns how far the result lies above the target; below it, a negative number. */
    double excessAt(double quality, Monitor monitor) throws IOException;
  }

  /**
   * Where the aim is thought to lie.
   *
   * @param slope the measure's rise for one step of quality there, or 0 if that is not known
   */
  record Estimate(double quality, double slope) {
    static final Estimate NONE = new Estimate(80, 0);
  }

  private QualitySearch() {}

  /**
   * Runs trials until an excess lies from {@code least} to {@code most}, or none can, and returns
   * where the middle of that range is thought to lie.
   */
  static Estimate run(double least, double most, Estimate start, Monitor monitor, Trial trial)
      throws IOException {
    double aim = (least + most) / 2;
    double low = Double.NaN;
    double high = Double.NaN;
    double below = 0;
    double above = 0;
    double quality = start.quality();
    double slope = start.slope();
    double lastQuality = quality;
    double lastMiss = 0;
    // From a prediction, the first trial is likely to be the only one.
    double share = slope > 0 ? 1 - SHARE : SHARE;
    for (int done = 1; done <= MOST_TRIALS; done++) {
      double left = Math.pow(1 - share, done - 1);
      double excess = trial.excessAt(quality, monitor.part(1 - left, 1 - left * (1 - share)));
      double miss = excess - aim;
      if (Math.abs(quality - lastQuality) >= LEAST_BASELINE) {
        slope = Math.max(0, (miss - lastMiss) / (quality - lastQuality));
      }
      if (excess >= least && excess <= most) {
        return new Estimate(slope > 0 ? onScale(quality - miss / slope) : quality, slope);
      }
      // The Illinois rule: an end that stays put twice counts half, so that both ends move.
      if (miss > 0) {
        high = quality;
        above = miss;
        below /= lastMiss > 0 ? 2 : 1;
      } else {
        low = quality;
        below = -miss;
        above /= lastMiss > 0 ? 1 : 2;
      }
      lastQuality = quality;
      lastMiss = miss;
      if (high == 0 || low == 100 || high - low < FINEST_STEP) {
        break;
      } else if (!Double.isNaN(low) && !Double.isNaN(high)) {
        quality = low + (high - low) * Math.max(0.05, Math.min(0.95, below / (below + above)));
      } else if (start.slope() > 0 && slope > 0) {
        // Steps that keep falling short grow, so that the aim is soon enclosed.
        quality = onScale(quality - miss / slope * Math.pow(2, Math.max(0, done - 2)));
      } else {
        quality = nextProbe(quality, miss <= 0);
      }
    }
    return new Estimate(quality, slope);
  }

  private static double onScale(double quality) {
    return Math.max(0, Math.min(100, quality));
  }

  private static double nextProbe(double quality, boolean upwards) {
    return upwards
        ? Arrays.stream(PROBES).filter(probe -> probe > quality).min().orElseThrow()
        : Arrays.stream(PROBES).filter(probe -> probe < quality).max().orElseThrow();
  }
}
