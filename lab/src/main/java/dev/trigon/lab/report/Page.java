package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.trigon.Region;
import dev.trigon.lab.coders.Plain;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.CloseUp;
import dev.trigon.lab.rd.ExperimentDesign;
import dev.trigon.lab.rd.Results;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Fills the template of the page, which escapes all but the charts. */
final class Page {
  private Page() {}

  /** Takes the charts by their file names. */
  static String of(
      Results results, Tables tables, List<CloseUp> closeUps, Map<String, String> charts)
      throws IOException {
    ExperimentDesign experiment = results.experiment();
    Map<String, Object> page = new HashMap<>();
    page.put("pictures", Tables.pictures(results.subjects().size()));
    page.put("complete", Tables.pictures(results.complete().size()));
    page.put("anchor", experiment.anchor().name());
    page.put("butteraugli", experiment.butteraugli() != null);
    page.put("alpha", experiment.alpha());
    page.put("fullRange", experiment.fullRange());
    page.put(
        "variants",
        experiment.variants().stream()
            .map(variant -> Map.of("name", variant.name(), "settings", variant.coder().settings()))
            .toList());
    page.put(
        "skipped",
        results.skipped().stream()
            .map(skip -> Map.of("name", skip.name(), "reason", skip.reason()))
            .toList());
    page.put("anySkipped", !results.skipped().isEmpty());
    page.put(
        "notices",
        results.notices().stream()
            .map(notice -> Map.of("image", notice.image(), "text", notice.text()))
            .toList());
    page.put("anyNotices", !results.notices().isEmpty());
    page.put("meanDeltas", table(tables.meanDeltas()));
    page.put("byPicture", table(tables.byPicture()));
    page.put("meanPoints", table(tables.meanPoints()));
    page.put("entropy", table(tables.entropy()));
    page.put("speeds", table(tables.speeds()));
    page.put("curves", pick(charts, experiment.metrics(), ""));
    page.put("sizes", pick(charts, Report.headlineMetrics(results), "-size"));
    page.put("rankings", pick(charts, Report.headlineMetrics(results), "-images"));
    if (experiment.duel().isPresent()) {
      page.put("duel", duel(results, experiment.duel().orElseThrow(), closeUps));
    }
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory("dev/trigon/lab/report")
        .compile("page.mustache")
        .execute(html, page);
    return html.toString();
  }

  private static List<String> pick(
      Map<String, String> charts, List<Metric> metrics, String suffix) {
    return metrics.stream()
        .map(metric -> Objects.requireNonNull(charts.get(metric.field() + suffix + ".svg")))
        .toList();
  }

  /** Returns a list of one table, or of none for an empty table, which the page then leaves out. */
  private static List<Map<String, Object>> table(Table table) {
    return table.rows().isEmpty()
        ? List.of()
        : List.of(
            Map.of(
                "title",
                table.title(),
                "header",
                table.header(),
                "rows",
                table.rows().stream().map(row -> Map.of("cells", row)).toList()));
  }

  private static Map<String, Object> duel(
      Results results, ExperimentDesign.Duel duel, List<CloseUp> closeUps) throws IOException {
    List<String> verdicts = new ArrayList<>();
    for (Metric metric : Report.headlineMetrics(results)) {
      verdicts.add(verdict(results, duel, metric));
    }
    List<Map<String, Object>> shown = new ArrayList<>();
    for (CloseUp closeUp : closeUps) {
      List<Map<String, Object>> crops = new ArrayList<>();
      for (int i = 0; i < closeUp.regions().size(); i++) {
        crops.add(crop(closeUp, i, duel));
      }
      shown.add(
          Map.of(
              "name",
              closeUp.subject().name(),
              "map",
              dataUrl(closeUp.map()),
              "crops",
              crops,
              "sizes",
              table(sizes(closeUp))));
    }
    return Map.of(
        "ofShapes",
        duel.ofShapes(),
        "challenger",
        duel.challenger().name(),
        "holder",
        duel.holder().name(),
        "verdicts",
        verdicts,
        "closeUps",
        shown,
        "anyCloseUps",
        !shown.isEmpty());
  }

  private static String verdict(Results results, ExperimentDesign.Duel duel, Metric metric) {
    List<Charts.Bar> ranking = Charts.ranking(results, duel, metric);
    if (ranking.isEmpty()) {
      return "In " + metric.label() + " the curves do not overlap within the range.";
    }
    double mean = ranking.stream().mapToDouble(Charts.Bar::rate).average().orElseThrow();
    return format(
        "At equal %s, %s is %.1f %% %s than %s on average, and smaller on %d of %s.",
        metric.label(),
        duel.challenger().name(),
        Math.abs(mean),
        mean < 0 ? "smaller" : "larger",
        duel.holder().name(),
        ranking.stream().filter(bar -> bar.rate() < 0).count(),
        Tables.pictures(ranking.size()));
  }

  private static Table sizes(CloseUp closeUp) {
    Table table =
        new Table("The whole files", 1, List.of("Variant", "Bytes", "PSNR", "SSIMULACRA 2"));
    for (CloseUp.Take take : closeUp.takes()) {
      String psnr = Double.isFinite(take.psnr()) ? format("%.2f", take.psnr()) : "exact";
      table.add(
          List.of(
              take.variant().name(),
              Long.toString(take.bytes()),
              psnr,
              format("%.1f", take.ssimulacra2())));
    }
    return table;
  }

  private static Map<String, Object> crop(CloseUp closeUp, int index, ExperimentDesign.Duel duel)
      throws IOException {
    List<Map<String, Object>> takes = new ArrayList<>();
    takes.add(Map.of("label", "original", "url", dataUrl(closeUp.original().get(index))));
    for (CloseUp.Take take : closeUp.takes()) {
      takes.add(
          Map.of(
              "label",
              take.variant().name(),
              "url",
              dataUrl(take.crops().get(index)),
              "left",
              take.variant().equals(duel.challenger()),
              "right",
              take.variant().equals(duel.holder())));
    }
    Region region = closeUp.regions().get(index);
    double width = closeUp.subject().width() / 100.0;
    double height = closeUp.subject().height() / 100.0;
    return Map.of(
        "letter",
        index == 0 ? "A" : "B",
        "outcome",
        index == 0 ? "best" : "worst",
        "place",
        format("%d×%d at %d, %d", region.width(), region.height(), region.x(), region.y()),
        "frame",
        format(
            "left:%.2f%%;top:%.2f%%;width:%.2f%%;height:%.2f%%",
            region.x() / width,
            region.y() / height,
            region.width() / width,
            region.height() / height),
        "takes",
        takes);
  }

  private static String dataUrl(BufferedImage image) throws IOException {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(Plain.png(image));
  }
}
