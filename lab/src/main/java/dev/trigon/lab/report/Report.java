package dev.trigon.lab.report;

import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.CloseUp;
import dev.trigon.lab.rd.Results;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of an experiment's folder. */
public final class Report {
  /** The names of the files. Butteraugli's are made only where it was measured. */
  public static final List<String> FILE_NAMES =
      List.of(
          "points.csv",
          "summary.json",
          "psnr.svg",
          "ssim.svg",
          "ms_ssim.svg",
          "ssimulacra2.svg",
          "butteraugli.svg",
          "psnr-size.svg",
          "ssimulacra2-size.svg",
          "butteraugli-size.svg",
          "psnr-images.svg",
          "ssimulacra2-images.svg",
          "butteraugli-images.svg",
          "index.html");

  private Report() {}

  /** Returns the metrics that also get charts of sizes and of pictures. */
  static List<Metric> headlineMetrics(Results results) {
    return results.experiment().metrics().stream()
        .filter(metric -> metric != Metric.SSIM && metric != Metric.MS_SSIM)
        .toList();
  }

  /** Returns the text of each file by its name. */
  public static Map<String, String> files(Results results, List<CloseUp> closeUps)
      throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("points.csv", PointsCsv.of(results));
    files.put("summary.json", SummaryJson.of(results));
    for (Metric metric : results.experiment().metrics()) {
      files.put(metric.field() + ".svg", Charts.curves(results, metric));
    }
    for (Metric metric : headlineMetrics(results)) {
      List<Charts.Bar> ranking =
          results
              .experiment()
              .duel()
              .map(duel -> Charts.ranking(results, duel, metric))
              .orElse(List.of());
      files.put(metric.field() + "-size.svg", Charts.sizes(results, metric));
      files.put(metric.field() + "-images.svg", Charts.bars(ranking, metric));
    }
    files.put("index.html", Page.of(results, closeUps, files));
    return files;
  }
}
