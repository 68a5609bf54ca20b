package dev.trigon.lab.curves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** A rate-distortion curve through the samples that no cheaper sample beats. */
public final class Curve {
  /** A positive rate, and the quality that it buys. */
  public record Sample(double rate, double quality) {}

  private final double[] logRates;
  private final double[] qualities;

  public Curve(List<Sample> samples) {
    List<Sample> sorted = new ArrayList<>(samples);
    sorted.sort(
        Comparator.comparingDouble(Sample::rate).thenComparingDouble(sample -> -sample.quality()));
    List<Sample> kept = new ArrayList<>();
    for (Sample sample : sorted) {
      if (kept.isEmpty() || sample.quality() > kept.getLast().quality()) {
        kept.add(sample);
      }
    }
    logRates = kept.stream().mapToDouble(sample -> Math.log(sample.rate())).toArray();
    qualities = kept.stream().mapToDouble(Sample::quality).toArray();
  }

  /** Returns the qualities that the curve covers: none, if it has fewer than two samples. */
  public Range qualityRange() {
    return rangeOf(qualities);
  }

  /** Returns the rate at a quality within {@link #qualityRange}. */
  public double rateAt(double quality) {
    return Math.exp(new Pchip(qualities, logRates).at(quality));
  }

  /**
   * Returns the BD-rate: by how many per cent this curve's rate exceeds the anchor's, on average
   * over the qualities that both cover within the window. Returns nothing if there are none.
   */
  public OptionalDouble rateAgainst(Curve anchor, Range window) {
    Range shared = qualityRange().intersect(anchor.qualityRange()).intersect(window);
    if (shared.isEmpty()) {
      return OptionalDouble.empty();
    }
    double own = new Pchip(qualities, logRates).mean(shared.low(), shared.high());
    double theirs = new Pchip(anchor.qualities, anchor.logRates).mean(shared.low(), shared.high());
    return OptionalDouble.of(100 * Math.expm1(own - theirs));
  }

  /**
   * Returns the BD-quality, such as BD-PSNR: the mean gain over the anchor, over the rates that
   * both cover and at which the anchor is within the window. Returns nothing if there are none.
   */
  public OptionalDouble qualityAgainst(Curve anchor, Range window) {
    Range wanted = anchor.qualityRange().intersect(window);
    if (wanted.isEmpty()) {
      return OptionalDouble.empty();
    }
    Range shared =
        new Range(Math.log(anchor.rateAt(wanted.low())), Math.log(anchor.rateAt(wanted.high())))
            .intersect(rangeOf(logRates));
    if (shared.isEmpty()) {
      return OptionalDouble.empty();
    }
    double own = new Pchip(logRates, qualities).mean(shared.low(), shared.high());
    double theirs = new Pchip(anchor.logRates, anchor.qualities).mean(shared.low(), shared.high());
    return OptionalDouble.of(own - theirs);
  }

  private static Range rangeOf(double[] rising) {
    return rising.length == 0 ? new Range(0, 0) : new Range(rising[0], rising[rising.length - 1]);
  }
}
