package dev.trigon.bench;

import dev.trigon.lab.report.LineChart;
import dev.trigon.lab.report.LineChart.Dot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Size against time for every effort, beside AVIF's speeds and WebP's methods. Sizes are at the
 * SSIMULACRA 2 score of Trigon's default file: each setting makes files on both sides of that
 * score, and the logarithm of the size is interpolated.
 */
final class Ladder {
  /** Makes a file at a level. A higher level gives a lower score. */
  @FunctionalInterface
  private interface Coder {
    Coded code(int level) throws IOException;
  }

  private record Coded(long bytes, double score) {}

  /** The size at the common score, and the level that came nearest to it. */
  private record Match(double bytes, int level) {}

  /** Two levels this far apart differ by a few points of the score. */
  private static final int STEP = 4;

  private static final int LAST_LEVEL = 60;

  private final Subject subject;
  private final Coded standard;
  private final LineChart chart = new LineChart();

  private Ladder(Subject subject) throws IOException {
    this.subject = subject;
    standard = trigon(Build.QUALITY, Build.EFFORT);
  }

  /** Prints the rungs, and draws the manual's chart. */
  static void draw(Subject subject) throws IOException {
    Ladder ladder = new Ladder(subject);
    System.out.printf(
        Locale.ROOT,
        "%nOne thread, at a score of %.1f%n  %-40s %9s %9s%n",
        ladder.standard.score,
        "",
        "s a MP",
        "size");
    ladder.addEfforts();
    if (Programs.installed("avifenc", "avifdec")) {
      ladder.addAvif();
    }
    if (Programs.installed("cwebp", "dwebp")) {
      ladder.addWebp();
    }
    Files.writeString(
        Build.CURRENT.checkout().resolve("docs/images/efforts.svg"),
        ladder.chart.draw(
            "Seconds a megapixel", true, "Size at equal SSIMULACRA 2, % of effort 5"));
  }

  private void addEfforts() throws IOException {
    List<Double> sizes = new ArrayList<>();
    for (int effort = 1; effort <= 9; effort++) {
      int rung = effort;
      sizes.add(match(loss -> trigon(100 - loss, rung), 100 - Build.QUALITY).bytes);
    }
    for (boolean vectors : new boolean[] {false, true}) {
      String name = vectors ? "Trigon with vectors" : "Trigon";
      List<Dot> dots = new ArrayList<>();
      try (Jvm jvm = new Jvm(Build.CURRENT, vectors, subject)) {
        for (int effort : new int[] {5, 1, 5, 1, 7, 1, 5, 1, 5}) {
          jvm.write(effort, 1);
        }
        for (int effort = 1; effort <= 9; effort++) {
          int rung = effort;
          dots.add(dot(name + ", effort " + effort, () -> jvm.write(rung, 1), sizes.get(rung - 1)));
        }
      }
      chart.add(name + ", efforts 1 to 9", dots);
    }
  }

  private void addAvif() throws IOException {
    Path file = subject.file("rung.avif");
    Path decoded = subject.file("rung.png");
    List<Dot> dots = new ArrayList<>();
    int level = Peers.avif(subject).setting();
    for (int speed : new int[] {10, 8, 7, 6, 5, 4}) {
      Coder coder =
          quantizer -> {
            Programs.run(Peers.avifenc(subject, "all", speed, quantizer, file));
            Programs.run("avifdec", "--png-compress", 0, file, decoded);
            return new Coded(Files.size(file), subject.score(decoded));
          };
      Match match = match(coder, level);
      level = match.level;
      Object[] command = Peers.avifenc(subject, "1", speed, level, file);
      dots.add(dot("avifenc -s " + speed, Race.timed(() -> Programs.run(command)), match.bytes));
    }
    chart.add("avifenc -s 10, 8, 7, 6, 5, 4", dots);
  }

  private void addWebp() throws IOException {
    Path file = subject.file("rung.webp");
    Path decoded = subject.file("rung.ppm");
    List<Dot> dots = new ArrayList<>();
    int level = 100 - Build.QUALITY;
    for (int method : new int[] {0, 2, 4, 6}) {
      Coder coder =
          loss -> {
            Programs.run(cwebp(method, loss, file));
            Programs.run("dwebp", file, "-ppm", "-o", decoded);
            return new Coded(Files.size(file), subject.score(decoded));
          };
      Match match = match(coder, level);
      level = match.level;
      Object[] command = cwebp(method, level, file);
      dots.add(dot("cwebp -m " + method, Race.timed(() -> Programs.run(command)), match.bytes));
    }
    chart.add("cwebp -m 0, 2, 4, 6", dots);
  }

  private Object[] cwebp(int method, int loss, Path file) throws IOException {
    return new Object[] {"cwebp", "-q", 100 - loss, "-m", method, subject.ppm(), "-o", file};
  }

  private Coded trigon(int quality, int effort) throws IOException {
    Path file = subject.tri(Build.CURRENT, quality, effort);
    return new Coded(Files.size(file), subject.score(file));
  }

  /** Walks from a level towards the common score until it has passed it. */
  private Match match(Coder coder, int start) throws IOException {
    Coded near = coder.code(start);
    int step = near.score > standard.score ? STEP : -STEP;
    for (int level = start + step; level >= 0 && level <= LAST_LEVEL; level += step) {
      Coded far = coder.code(level);
      if ((near.score - standard.score) * (far.score - standard.score) <= 0) {
        double share = (standard.score - near.score) / (far.score - near.score);
        return new Match(
            near.bytes * Math.pow((double) far.bytes / near.bytes, share),
            level - (int) Math.round(step * (1 - share)));
      }
      near = far;
    }
    throw new IOException("no level reaches a score of " + standard.score);
  }

  /** Times a rung three times if it is quick, and otherwise once. */
  private Dot dot(String name, Race.SelfTimed job, double bytes) throws IOException {
    List<Double> seconds = new ArrayList<>(List.of(job.seconds()));
    while (seconds.size() < 3 && seconds.getFirst() < 1.5 * subject.megapixels()) {
      seconds.add(job.seconds());
    }
    seconds.sort(null);
    Dot dot =
        new Dot(
            seconds.get(seconds.size() / 2) / subject.megapixels(), 100 * bytes / standard.bytes);
    System.out.printf(Locale.ROOT, "  %-40s %9.3f %7.1f %%%n", name, dot.x(), dot.y());
    return dot;
  }
}
