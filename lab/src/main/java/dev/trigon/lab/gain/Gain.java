package dev.trigon.lab.gain;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The figures of one transform on one group of pieces.
 *
 * @param mode the name of the {@link Source.Group}
 * @param variance the mean variance of a sample, in decibels
 * @param gain the coding gain in decibels
 * @param klt that of the KLT; NaN if the pieces are too few to have one
 * @param efficiency as {@link Spectrum#efficiency} gives it
 * @param compaction as {@link Spectrum#compaction} gives it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Gain(
    String transform,
    Support support,
    String mode,
    double pieces,
    double variance,
    double gain,
    double klt,
    double efficiency,
    double[] compaction) {

  /** Returns the mean over one transform's groups, each weighted by its pieces. */
  static Gain mean(List<Gain> groups) {
    Gain first = groups.get(0);
    return new Gain(
        first.transform,
        first.support,
        Source.Group.ALL,
        groups.stream().mapToDouble(Gain::pieces).sum(),
        mean(groups, Gain::variance),
        mean(groups, Gain::gain),
        mean(groups, Gain::klt),
        mean(groups, Gain::efficiency),
        IntStream.range(0, first.compaction.length)
            .mapToDouble(n -> mean(groups, group -> group.compaction[n]))
            .toArray());
  }

  private static double mean(List<Gain> groups, ToDoubleFunction<Gain> figure) {
    return groups.stream().mapToDouble(group -> group.pieces * figure.applyAsDouble(group)).sum()
        / groups.stream().mapToDouble(Gain::pieces).sum();
  }

  boolean isOverall() {
    return mode.equals(Source.Group.ALL);
  }
}
