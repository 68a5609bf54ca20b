package dev.trigon.lab.metrics;

import dev.trigon.Picture;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The metrics that reports give, in their order. */
public enum Metric {
  PSNR("PSNR", 4),
  SSIM("SSIM", 6),
  MS_SSIM("MS-SSIM", 6),
  SSIMULACRA2("SSIMULACRA 2", 3),
  BUTTERAUGLI("Butteraugli", 4),
  PSNR_LUMA("Luma PSNR", 4),
  PSNR_CHROMA("Chroma PSNR", 4);

  /** The metrics that need no outside program. */
  public static final List<Metric> BUILT_IN =
      List.of(PSNR, SSIM, MS_SSIM, SSIMULACRA2, PSNR_LUMA, PSNR_CHROMA);

  private final String label;
  private final int decimals;

  Metric(String label, int decimals) {
    this.label = label;
    this.decimals = decimals;
  }

  /** Scores a picture by every built-in metric, given the original and its prepared form. */
  public static Map<Metric, Double> scoreAll(
      Picture original, Ssimulacra2 prepared, Picture decoded) {
    Map<Metric, Double> scores = new EnumMap<>(Metric.class);
    scores.put(PSNR, Psnr.score(original, decoded));
    scores.put(SSIM, Ssim.score(original, decoded));
    scores.put(MS_SSIM, Ssim.multiScale(original, decoded));
    scores.put(SSIMULACRA2, prepared.score(decoded));
    scores.put(PSNR_LUMA, Psnr.luma(original, decoded));
    scores.put(PSNR_CHROMA, Psnr.chroma(original, decoded));
    return scores;
  }

  /** Returns whether a score is in decibels, and so infinite for an exact copy. */
  public boolean isPsnr() {
    return this == PSNR || this == PSNR_LUMA || this == PSNR_CHROMA;
  }

  /** Returns the name for people. */
  public String label() {
    return label;
  }

  /** Returns the name of the CSV and JSON field. */
  public String field() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Prints a finite score with the decimals that mean something. */
  public String format(double score) {
    return String.format(Locale.ROOT, "%." + decimals + "f", score);
  }

  /** Returns a score on the scale of curves, where higher is better and errors are in decibels. */
  public double onAxis(double score) {
    return switch (this) {
      case PSNR, PSNR_LUMA, PSNR_CHROMA, SSIMULACRA2 -> score;
      case SSIM, MS_SSIM -> -10 * Math.log10(Math.max(1 - score, 1e-7));
      case BUTTERAUGLI -> -20 * Math.log10(Math.max(score, 1e-6));
    };
  }

  /** Returns the name of that scale. */
  public String axisLabel() {
    return switch (this) {
      case PSNR, PSNR_LUMA, PSNR_CHROMA, SSIM, MS_SSIM -> label + " (dB)";
      case SSIMULACRA2 -> label;
      case BUTTERAUGLI -> label + " (dB below 1)";
    };
  }
}
