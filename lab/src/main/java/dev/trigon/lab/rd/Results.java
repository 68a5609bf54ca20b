package dev.trigon.lab.rd;

import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Curve;
import dev.trigon.lab.metrics.Metric;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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
   * The BD-rates in per cent and the BD-qualities on the metric's axis, of those pictures whose
   * curves overlap.
   */
  public record Delta(List<Double> rates, List<Double> qualities) {
    public OptionalDouble rate() {
      return rates.stream().mapToDouble(each -> each).average();
    }

    public OptionalDouble quality() {
      return qualities.stream().mapToDouble(each -> each).average();
    }
  }

  /** Compares two variants on one picture. */
  public Delta delta(MeasuredPicture subject, Variant variant, Variant anchor, Metric metric) {
    Curve own = subject.curve(variant, metric);
    Curve theirs = subject.curve(anchor, metric);
    return new Delta(
        own.rateAgainst(theirs, experiment.window(metric)).stream().boxed().toList(),
        own.qualityAgainst(theirs, experiment.window(metric)).stream().boxed().toList());
  }

  /** Compares them on every picture. */
  public Delta meanDelta(Variant variant, Variant anchor, Metric metric) {
    List<Delta> deltas =
        subjects.stream().map(subject -> delta(subject, variant, anchor, metric)).toList();
    return new Delta(
        deltas.stream().flatMap(delta -> delta.rates().stream()).toList(),
        deltas.stream().flatMap(delta -> delta.qualities().stream()).toList());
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
    return byLevel(variant).stream().map(Results::mean).toList();
  }

  /** Returns for each level the points of the {@link #complete} pictures, if there are any. */
  public List<List<Point>> byLevel(Variant variant) {
    List<List<Point>> curves = complete().stream().map(subject -> subject.points(variant)).toList();
    return IntStream.range(0, curves.isEmpty() ? 0 : variant.levels().size())
        .mapToObj(level -> curves.stream().map(curve -> curve.get(level)).toList())
        .toList();
  }

  /** Returns one of the {@link #meanPoints}. */
  public static Point mean(List<Point> points) {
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
            .flatMapToDouble(subject ->
                subject.points(variant).stream()
                    .mapToDouble(point ->
                        1e-3 * subject.width() * subject.height() / millis.applyAsDouble(point)))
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
