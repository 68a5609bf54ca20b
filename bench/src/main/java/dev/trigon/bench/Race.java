package dev.trigon.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times several jobs in turn, round after round, so that a change in the machine hits all alike.
 */
final class Race {
  /** Something to time. */
  @FunctionalInterface
  interface Job {
    void run() throws IOException;
  }

  /** A job that times itself. */
  @FunctionalInterface
  interface SelfTimed {
    double seconds() throws IOException;
  }

  private final String title;
  private final double megapixels;
  private final List<String> names = new ArrayList<>();
  private final List<SelfTimed> jobs = new ArrayList<>();

  /** Starts a race over a picture of this size. Ratios are to the first job. */
  Race(String title, double megapixels) {
    this.title = title;
    this.megapixels = megapixels;
  }

  Race add(String name, Job job) {
    return addSelfTimed(name, timed(job));
  }

  static SelfTimed timed(Job job) {
    return () -> {
      long start = System.nanoTime();
      job.run();
      return (System.nanoTime() - start) * 1e-9;
    };
  }

  Race addSelfTimed(String name, SelfTimed job) {
    names.add(name);
    jobs.add(job);
    return this;
  }

  /** Prints the median wall time of each job, after rounds that only warm up. */
  void run(int warmUps, int rounds) throws IOException {
    double[][] seconds = new double[jobs.size()][rounds];
    for (int round = -warmUps; round < rounds; round++) {
      for (int n = 0; n < jobs.size(); n++) {
        seconds[n][Math.max(round, 0)] = jobs.get(n).seconds();
      }
    }
    System.out.printf(
        Locale.ROOT, "%n%-58s %9s %8s %7s %7s%n", title, "ms", "MP/s", "speed", "time");
    for (int n = 0; n < jobs.size(); n++) {
      Arrays.sort(seconds[n]);
      double median = seconds[n][rounds / 2];
      System.out.printf(
          Locale.ROOT,
          "  %-56s %9.1f %8.2f %6.2fx %6.2fx%n",
          names.get(n),
          1000 * median,
          megapixels / median,
          seconds[0][rounds / 2] / median,
          median / seconds[0][rounds / 2]);
    }
  }
}
