package dev.trigon.lab.report;

import dev.trigon.lab.curves.Bootstrap;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.CloseUp;
import dev.trigon.lab.rd.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The files of an experiment's folder. */
public final class Report {
  /** The folder within it that holds what a paper can input. */
  private static final String LATEX = "latex";

  /** The metrics that also get charts of sizes and of pictures. */
  private static final List<Metric> HEADLINES =
      List.of(Metric.PSNR, Metric.SSIMULACRA2, Metric.BUTTERAUGLI);

  private static final Map<String, Function<Tables, Table>> TABLES =
      Map.of(
          "bd-rate", Tables::meanDeltas,
          "bd-rate-images", Tables::byPicture,
          "means", Tables::meanPoints,
          "entropy", Tables::entropy,
          "speed", Tables::speeds);

  /** The paths of the files. Those of a metric or a table that a run lacks are not made. */
  public static final List<String> FILE_NAMES = fileNames();

  private Report() {}

  private static List<String> fileNames() {
    List<String> names = new ArrayList<>(List.of("points.csv", "summary.json"));
    for (Metric metric : Metric.values()) {
      names.addAll(List.of(metric.field() + ".svg", latex(metric.field())));
    }
    for (Metric metric : HEADLINES) {
      String sizes = metric.field() + "-size";
      names.addAll(List.of(sizes + ".svg", latex(sizes), metric.field() + "-images.svg"));
    }
    TABLES.keySet().stream().sorted().forEach(name -> names.add(latex(name)));
    names.add("index.html");
    return List.copyOf(names);
  }

  private static String latex(String name) {
    return LATEX + "/" + name + ".tex";
  }

  static List<Metric> headlineMetrics(Results results) {
    return results.experiment().metrics().stream().filter(HEADLINES::contains).toList();
  }

  /**
   * Returns the text of each file by its path.
   *
   * @param command the words of the command line that ran the experiment
   */
  public static Map<String, String> files(
      Results results, List<CloseUp> closeUps, Bootstrap bootstrap, List<String> command)
      throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("points.csv", PointsCsv.of(results));
    files.put("summary.json", SummaryJson.of(results, bootstrap, command));
    for (Metric metric : results.experiment().metrics()) {
      put(files, metric.field(), Charts.curves(results, metric));
    }
    for (Metric metric : headlineMetrics(results)) {
      List<Charts.Bar> ranking =
          results
              .experiment()
              .duel()
              .map(duel -> Charts.ranking(results, duel, metric))
              .orElse(List.of());
      put(files, metric.field() + "-size", Charts.sizes(results, metric));
      files.put(metric.field() + "-images.svg", Charts.bars(ranking, metric));
    }
    Tables tables = new Tables(results, bootstrap);
    TABLES.forEach((name, maker) -> {
      Table table = maker.apply(tables);
      if (!table.rows().isEmpty()) {
        files.put(latex(name), Latex.of(table));
      }
    });
    files.put("index.html", Page.of(results, tables, closeUps, files));
    return files;
  }

  private static void put(Map<String, String> files, String name, Charts.Plot plot) {
    files.put(name + ".svg", plot.svg());
    files.put(latex(name), Latex.of(plot));
  }
}
