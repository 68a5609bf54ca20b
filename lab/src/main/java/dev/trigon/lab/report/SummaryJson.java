package dev.trigon.lab.report;

import com.google.gson.GsonBuilder;
import dev.trigon.Trigon;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Bootstrap;
import dev.trigon.lab.curves.Range;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.EntropySizes;
import dev.trigon.lab.rd.MeasuredPicture;
import dev.trigon.lab.rd.Point;
import dev.trigon.lab.rd.Results;
import dev.trigon.lab.rd.Results.Delta;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An experiment's settings and figures, for programs. Its field names are a public interface. */
public final class SummaryJson {
  private final Results results;
  private final Variant anchor;
  private final Bootstrap bootstrap;

  private SummaryJson(Results results, Bootstrap bootstrap) {
    this.bootstrap = bootstrap;
    this.results = results;
    this.anchor = results.experiment().anchor();
  }

  static String of(Results results, Bootstrap bootstrap, List<String> command) {
    return new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(new SummaryJson(results, bootstrap).root(command))
        + "\n";
  }

  private Map<String, @Nullable Object> root(List<String> command) {
    Map<String, @Nullable Object> root = new LinkedHashMap<>();
    root.put(
        "version",
        Objects.requireNonNullElse(
            getClass().getPackage().getImplementationVersion(), "unpackaged"));
    root.put("format_version", Trigon.formatVersion());
    root.put("command", command);
    root.put("alpha", results.experiment().alpha());
    root.put("seed", bootstrap.seed());
    root.put("anchor", anchor.name());
    root.put("ranges", byMetric(metric -> range(results.experiment().bounds(metric))));
    root.put("images", results.subjects().size());
    root.put("variants", results.experiment().variants().stream().map(this::variant).toList());
    root.put("skipped", results.skipped().stream().map(SummaryJson::skip).toList());
    root.put("notices", results.notices().stream().map(SummaryJson::notice).toList());
    return root;
  }

  private static @Nullable List<Double> range(Range window) {
    return window.equals(Range.ALL) ? null : List.of(window.low(), window.high());
  }

  private static Map<String, String> skip(Results.Skip skip) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("name", skip.name());
    fields.put("reason", skip.reason());
    return fields;
  }

  private static Map<String, String> notice(Results.Notice notice) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("image", notice.image());
    fields.put("text", notice.text());
    return fields;
  }

  private Map<String, @Nullable Object> variant(Variant variant) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("name", variant.name());
    fields.put("settings", variant.coder().settings());
    putDeltas(fields, metric -> results.meanDelta(variant, anchor, metric));
    fields.put(
        "bd_images", byMetric(metric -> results.meanDelta(variant, anchor, metric).rates().size()));
    fields.put(
        "bd_rate_ci",
        byMetric(metric -> interval(results.meanDelta(variant, anchor, metric).rates())));
    fields.put("bd_psnr_ci", interval(results.meanDelta(variant, anchor, Metric.PSNR).qualities()));
    fields.put("means", results.byLevel(variant).stream().map(this::mean).toList());
    fields.put(
        "by_image", results.subjects().stream().map(subject -> picture(subject, variant)).toList());
    return fields;
  }

  private Map<String, @Nullable Object> picture(MeasuredPicture subject, Variant variant) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("image", subject.name());
    putDeltas(fields, metric -> results.delta(subject, variant, anchor, metric));
    return fields;
  }

  private void putDeltas(Map<String, @Nullable Object> fields, Function<Metric, Delta> deltas) {
    fields.put("bd_rate", byMetric(metric -> rounded(deltas.apply(metric).rate())));
    fields.put("bd_psnr", rounded(deltas.apply(Metric.PSNR).quality()));
  }

  private Map<String, @Nullable Object> mean(List<Point> points) {
    Point point = Results.mean(points);
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("level", point.level());
    fields.put("bpp", rounded(point.bitsPerPixel()));
    fields.putAll(byMetric(metric -> rounded(point.score(metric))));
    fields.put("encode_ms", rounded(point.encodeMillis()));
    fields.put("decode_ms", rounded(point.decodeMillis()));
    Map<String, @Nullable Object> intervals = new LinkedHashMap<>();
    intervals.put("bpp", interval(points.stream().map(Point::bitsPerPixel).toList()));
    intervals.putAll(
        byMetric(metric -> interval(points.stream().map(each -> each.score(metric)).toList())));
    fields.put("ci", intervals);
    EntropySizes sizes = point.entropy();
    if (sizes != null) {
      Map<String, Long> bytes = new LinkedHashMap<>();
      bytes.put("trigon", sizes.trigon());
      bytes.put("deflate", sizes.deflate());
      bytes.put("bzip2", sizes.bzip2());
      bytes.put("xz", sizes.xz());
      fields.put("coefficient_bytes", bytes);
    }
    return fields;
  }

  private @Nullable List<@Nullable Double> interval(List<Double> values) {
    return bootstrap
        .interval(values)
        .map(range -> Arrays.<@Nullable Double>asList(rounded(range.low()), rounded(range.high())))
        .orElse(null);
  }

  /** A metric that was not measured has null. */
  private Map<String, @Nullable Object> byMetric(Function<Metric, @Nullable Object> figure) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Metric metric : Metric.values()) {
      fields.put(
          metric.field(),
          results.experiment().metrics().contains(metric) ? figure.apply(metric) : null);
    }
    return fields;
  }

  private static @Nullable Double rounded(OptionalDouble value) {
    return rounded(value.orElse(Double.NaN));
  }

  /** Returns a figure as the lab's JSON has it: to six decimals, or null if it is not finite. */
  public static @Nullable Double rounded(double value) {
    // Adding zero drops the sign of a negative zero.
    return Double.isFinite(value) ? Math.rint(value * 1e6) / 1e6 + 0.0 : null;
  }
}
