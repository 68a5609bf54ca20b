package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;

import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.MeasuredPicture;
import dev.trigon.lab.rd.Point;
import dev.trigon.lab.rd.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Every point of an experiment, one to a row. */
final class PointsCsv {
  /** Columns keep their places, so these metrics precede the times and all later ones follow. */
  private static final List<Metric> FIRST =
      List.copyOf(EnumSet.range(Metric.PSNR, Metric.SSIMULACRA2));

  private static final List<Metric> LATER =
      List.copyOf(EnumSet.complementOf(EnumSet.copyOf(FIRST)));

  private PointsCsv() {}

  static String of(Results results) throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv =
        new CSVPrinter(text, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get())) {
      List<String> header =
          new ArrayList<>(List.of("codec", "image", "width", "height", "level", "bytes", "bpp"));
      FIRST.forEach(metric -> header.add(metric.field()));
      header.addAll(List.of("encode_ms", "decode_ms"));
      LATER.forEach(metric -> header.add(metric.field()));
      csv.printRecord(header);
      for (Variant variant : results.experiment().variants()) {
        for (MeasuredPicture subject : results.subjects()) {
          for (Point point : subject.points(variant)) {
            csv.printRecord(row(variant, subject, point));
          }
        }
      }
    }
    return text.toString();
  }

  private static List<Object> row(Variant variant, MeasuredPicture subject, Point point) {
    List<Object> row = new ArrayList<>();
    row.add(asText(variant.name()));
    row.add(asText(subject.name()));
    row.add(subject.width());
    row.add(subject.height());
    row.add(Variant.format(point.level()));
    row.add(point.bytes());
    row.add(format("%.6f", point.bitsPerPixel()));
    FIRST.forEach(metric -> row.add(score(point, metric)));
    row.add(format("%.2f", point.encodeMillis()));
    row.add(format("%.2f", point.decodeMillis()));
    LATER.forEach(metric -> row.add(score(point, metric)));
    return row;
  }

  private static String score(Point point, Metric metric) {
    return point.scores().containsKey(metric) ? metric.format(point.score(metric)) : "";
  }

  /**
   * Puts an apostrophe before what a spreadsheet would run as a formula: at the start, and after
   * the semicolons, tabs and line breaks at which some spreadsheets split cells.
   */
  private static String asText(String name) {
    return name.replaceAll("(^|[;\\t\\r\\n])(?=[ \"]*[-=+@])", "$1'");
  }
}
