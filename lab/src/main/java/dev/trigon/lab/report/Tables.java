package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;

import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Bootstrap;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.EntropySizes;
import dev.trigon.lab.rd.MeasuredPicture;
import dev.trigon.lab.rd.Point;
import dev.trigon.lab.rd.Results;
import dev.trigon.lab.rd.Results.Delta;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** An experiment's tables. One that has nothing to say has no rows. */
public final class Tables {
  private static final String NO_OVERLAP = "no overlap";

  private final Results results;
  private final Variant anchor;
  private final Bootstrap bootstrap;

  public Tables(Results results, Bootstrap bootstrap) {
    this.bootstrap = bootstrap;
    this.results = results;
    this.anchor = results.experiment().anchor();
  }

  /** Returns the lines for a terminal, where the most important table comes last. */
  public List<String> lines() {
    return Table.lines(List.of(meanPoints(), byPicture(), entropy(), meanDeltas()));
  }

  Table meanDeltas() {
    Table table =
        new Table(
            "Mean BD-rate against "
                + anchor.name()
                + " over "
                + pictures(results.subjects().size())
                + " (negative is smaller)",
            1,
            header(List.of("Variant"), "BD-PSNR"));
    for (Variant variant : results.experiment().challengers()) {
      table.add(
          deltaRow(
              List.of(variant.name()),
              metric -> results.meanDelta(variant, anchor, metric),
              results.subjects().size()));
      List<String> intervals = new ArrayList<>();
      for (Metric metric : results.experiment().metrics()) {
        intervals.add(
            interval("%+.1f to %+.1f", results.meanDelta(variant, anchor, metric).rates()));
      }
      intervals.add(
          interval("%+.2f to %+.2f", results.meanDelta(variant, anchor, Metric.PSNR).qualities()));
      if (!intervals.stream().allMatch(String::isEmpty)) {
        intervals.add(0, "  " + Bootstrap.PERCENT + " % interval");
        table.add(intervals);
      }
    }
    return table;
  }

  private String interval(String pattern, List<Double> values) {
    return bootstrap
        .interval(values)
        .map(range -> format(pattern, range.low(), range.high()))
        .orElse("");
  }

  Table byPicture() {
    Table table =
        new Table(
            "BD-rate against " + anchor.name() + " by picture",
            2,
            header(List.of("Variant", "Picture"), "BD-PSNR"));
    for (Variant variant : results.experiment().challengers()) {
      for (MeasuredPicture subject : results.subjects()) {
        table.add(
            deltaRow(
                List.of(variant.name(), subject.name()),
                metric -> results.delta(subject, variant, anchor, metric),
                1));
      }
    }
    return table;
  }

  private List<String> deltaRow(List<String> names, Function<Metric, Delta> deltas, int pictures) {
    List<String> row = new ArrayList<>(names);
    for (Metric metric : results.experiment().metrics()) {
      Delta delta = deltas.apply(metric);
      String share =
          delta.rates().size() < pictures
              ? " (" + delta.rates().size() + " of " + pictures + ")"
              : "";
      row.add(
          delta.rate().isPresent()
              ? format("%+.1f %%", delta.rate().getAsDouble()) + share
              : NO_OVERLAP);
    }
    OptionalDouble gain = deltas.apply(Metric.PSNR).quality();
    row.add(gain.isPresent() ? format("%+.2f dB", gain.getAsDouble()) : NO_OVERLAP);
    return row;
  }

  Table meanPoints() {
    Table table =
        new Table(
            "Means over " + pictures(results.complete().size()),
            1,
            header(List.of("Variant", "Level", "bpp"), "Enc. ms", "Dec. ms"));
    for (Variant variant : results.experiment().variants()) {
      for (Point point : results.meanPoints(variant)) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    variant.name(),
                    Variant.format(point.level()),
                    format("%.3f", point.bitsPerPixel())));
        for (Metric metric : results.experiment().metrics()) {
          row.add(
              format(
                  metric == Metric.SSIM || metric == Metric.MS_SSIM ? "%.4f" : "%.2f",
                  point.score(metric)));
        }
        row.add(format("%.1f", point.encodeMillis()));
        row.add(format("%.1f", point.decodeMillis()));
        table.add(row);
      }
    }
    return table;
  }

  Table entropy() {
    Variant variant = results.experiment().entropyVariant().orElse(anchor);
    Table table =
        new Table(
            "What Trigon's entropy coder saves on the coefficients of " + variant.name(),
            0,
            List.of("Level", "Bytes", "Over deflate", "Over bzip2", "Over xz"));
    for (Point point : results.meanPoints(variant)) {
      EntropySizes sizes = point.entropy();
      if (sizes != null) {
        List<String> row =
            new ArrayList<>(List.of(Variant.format(point.level()), Long.toString(sizes.trigon())));
        for (long other : new long[] {sizes.deflate(), sizes.bzip2(), sizes.xz()}) {
          row.add(format("%.1f %%", sizes.savingOver(other)));
        }
        table.add(row);
      }
    }
    return table;
  }

  Table speeds() {
    Table table =
        new Table(
            "Median megapixels a second, on one thread", 1, List.of("Variant", "Encode", "Decode"));
    for (Variant variant : results.experiment().variants()) {
      table.add(
          List.of(
              variant.name(),
              speed(results.speed(variant, Point::encodeMillis)),
              speed(results.speed(variant, Point::decodeMillis))));
    }
    return table;
  }

  private static String speed(OptionalDouble speed) {
    return speed.isPresent() ? format("%.2f", speed.getAsDouble()) : "no points";
  }

  private List<String> header(List<String> before, String... after) {
    return Stream.of(
            before.stream(),
            results.experiment().metrics().stream().map(Metric::label),
            Stream.of(after))
        .flatMap(Function.identity())
        .toList();
  }

  static String pictures(int count) {
    return count + (count == 1 ? " picture" : " pictures");
  }
}
