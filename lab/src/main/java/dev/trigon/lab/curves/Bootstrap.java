package dev.trigon.lab.curves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Confidence intervals of means, by the percentile bootstrap. Each starts from the seed, so it
 * depends only on its own values and their order.
 */
public record Bootstrap(long seed) {
  /** The confidence level. */
  public static final int PERCENT = 95;

  private static final int RESAMPLES = 10_000;

  /** Returns the interval of the mean of two or more values. */
  public Optional<Range> interval(List<Double> values) {
    if (values.size() < 2) {
      return Optional.empty();
    }
    double[] population = values.stream().mapToDouble(value -> value).toArray();
    SplittableRandom random = new SplittableRandom(seed);
    double[] means = new double[RESAMPLES];
    for (int resample = 0; resample < RESAMPLES; resample++) {
      for (int n = 0; n < population.length; n++) {
        means[resample] += population[random.nextInt(population.length)];
      }
      means[resample] /= population.length;
    }
    Arrays.sort(means);
    int tail = RESAMPLES * (100 - PERCENT) / 200;
    return Optional.of(new Range(means[tail], means[RESAMPLES - 1 - tail]));
  }
}
