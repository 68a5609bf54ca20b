package dev.trigon.lab.rd;

import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Curve;
import dev.trigon.lab.metrics.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * What a sweep measured, and the figures that follow from it.
 *
 * @param resumed how many points came from the journal
 */
public record Results(
    ExperimentDesign experiment,
    List<MeasuredPicture> subjects,
    List<Skip> skipped,
    List<Notice> notices,
    int resumed) {
  /** A file that could not be read, or a point that could not be measured. */
  public record Skip(String name, String reason) {}

  /** What was left out of a picture, or converted, when it was read. */
  public record Notice(String image, String text) {}

  /**
   * The BD-rate in per cent and the BD-quality on the metric's axis. Either is absent where the
   * curves do not overlap.
   *
   * @param pictures how many pictures the rate is the mean of
   */
  public record Delta(OptionalDouble rate, OptionalDouble quality, int pictures) {}

  /** Compares two variants on one picture. */
  public Delta delta(MeasuredPicture subject, Variant variant, Variant anchor, Metric metric) {
    Curve own = subject.curve(variant, metric);
    Curve theirs = subject.curve(anchor, metric);
    OptionalDouble rate = own.rateAgainst(theirs, experiment.window(metric));
    return new Delta(
        rate, own.qualityAgainst(theirs, experiment.window(metric)), rate.isPresent() ? 1 : 0);
  }

  /** Averages over the pictures whose curves overlap. */
  public Delta meanDelta(Variant variant, Variant anchor, Metric metric) {
    List<Delta> deltas =
        subjects.stream().map(subject -> delta(subject, variant, anchor, metric)).toList();
    return new Delta(
        deltas.stream().flatMapToDouble(delta -> delta.rate().stream()).average(),
        deltas.stream().flatMapToDouble(delta -> delta.quality().stream()).average(),
        deltas.stream().mapToInt(Delta::pictures).sum());
  }

  /**
   * Returns the pictures on which every point was measured; means over others would not compare.
   */
  public List<MeasuredPicture> complete() {
    return subjects.stream().filter(subject -> subject.isComplete(experiment.variants())).toList();
  }

  /**
   * Returns a point for each level: the means over the {@link #complete} pictures, but the sum of
   * their entropy sizes.
   */
  public List<Point> meanPoints(Variant variant) {
    List<List<Point>> curves = complete().stream().map(subject -> subject.points(variant)).toList();
    List<Point> means = new ArrayList<>();
    for (int i = 0; !curves.isEmpty() && i < variant.levels().size(); i++) {
      int level = i;
      means.add(mean(curves.stream().map(curve -> curve.get(level)).toList()));
    }
    return means;
  }

  private static Point mean(List<Point> points) {
    Map<Metric, Double> scores = new EnumMap<>(Metric.class);
    for (Metric metric : points.get(0).scores().keySet()) {
      scores.put(metric, mean(points, point -> point.score(metric)));
    }
    return new Point(
        points.get(0).level(),
        Math.round(mean(points, point -> (double) point.bytes())),
        mean(points, Point::bitsPerPixel),
        scores,
        mean(points, Point::encodeMillis),
        mean(points, Point::decodeMillis),
        points.get(0).entropy() == null
            ? null
            : points.stream()
                .map(point -> Objects.requireNonNull(point.entropy()))
                .reduce(EntropySizes.ZERO, EntropySizes::plus));
  }

  private static double mean(List<Point> points, ToDoubleFunction<Point> figure) {
    return points.stream().mapToDouble(figure).average().orElseThrow();
  }

  /**
   * Returns megapixels a second on one thread: the median, which the JIT's warm-up hardly moves.
   */
  public OptionalDouble speed(Variant variant, ToDoubleFunction<Point> millis) {
    double[] speeds =
        subjects.stream()
            .flatMapToDouble(
                subject ->
                    subject.points(variant).stream()
                        .mapToDouble(
                            point ->
                                1e-3
                                    * subject.width()
                                    * subject.height()
                                    / millis.applyAsDouble(point)))
            .sorted()
            .toArray();
    return Arrays.stream(speeds).skip(speeds.length / 2).findFirst();
  }

  /** Returns bits per pixel against a metric, on that metric's axis. */
  public static List<Curve.Sample> samples(List<Point> points, Metric metric) {
    return points.stream()
        .map(point -> new Curve.Sample(point.bitsPerPixel(), metric.onAxis(point.score(metric))))
        .toList();
  }
}
