package dev.trigon.lab.gain;

import dev.trigon.Monitor;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.lab.report.LineChart;
import dev.trigon.lab.report.LineChart.Dot;
import dev.trigon.lab.tables.ClassNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Draws coding gains as SVG. Of a pair, a chart for one size shows the first triangle. */
public final class GainCharts {
  private static final String GAIN = "Coding gain (dB)";
  private static final int ANGLES = 24;
  private static final int COMPACTION_DOTS = 16;

  /** The dots of each curve by its name. Those of the KLTs come last. */
  private final Map<String, List<Dot>> curves = new LinkedHashMap<>();

  private final Map<String, List<Dot>> bounds = new LinkedHashMap<>();

  private GainCharts() {}

  /** Returns the names of the files that {@link #of} draws. */
  public static List<String> names(List<Integer> sizes, Source source) {
    List<String> names = new ArrayList<>(List.of("gain.svg"));
    for (int size : sizes) {
      names.add("compaction-" + size + ".svg");
      if (!(source instanceof PictureSamples)) {
        names.add("angle-" + size + ".svg");
      }
    }
    return names;
  }

  /** Returns the charts in the order of their {@link #names}. */
  public static List<String> of(GainReport report, Monitor monitor) {
    List<String> charts = new ArrayList<>(List.of(bySamples(report.rows())));
    List<Integer> sizes = report.meter().sizes();
    for (int n = 0; n < sizes.size(); n++) {
      int size = sizes.get(n);
      List<Gain> rows =
          report.rows().stream()
              .filter(row -> row.support().size() == size && isShown(row))
              .toList();
      charts.add(compaction(rows));
      if (report.source() instanceof Model model) {
        charts.add(
            byAngle(
                report.meter(),
                model,
                rows,
                monitor.part((double) n / sizes.size(), (n + 1.0) / sizes.size())));
      } else if (report.source() instanceof PictureResiduals) {
        charts.add(byMode(rows));
      }
    }
    return charts;
  }

  private static boolean isShown(Gain row) {
    return row.support().piece() == 0 || !LinearTransform.NAMES.contains(row.transform());
  }

  private static String bySamples(List<Gain> rows) {
    GainCharts chart = new GainCharts();
    rows.stream()
        .filter(Gain::isOverall)
        .forEach(row -> chart.addGain(row.transform(), row.support().samples(), row));
    return chart.plot().draw("Samples in a piece", true, GAIN);
  }

  private static String compaction(List<Gain> rows) {
    GainCharts chart = new GainCharts();
    for (Gain row : rows.stream().filter(Gain::isOverall).toList()) {
      int samples = row.support().samples();
      IntStream.range(1, COMPACTION_DOTS)
          .map(n -> n * samples / COMPACTION_DOTS)
          .filter(kept -> kept > 0)
          .forEach(kept ->
              add(
                  chart.curves,
                  label(row),
                  100.0 * kept / samples,
                  10 * Math.log10(1 - row.compaction()[kept - 1] / 100)));
    }
    return chart.plot().draw("Coefficients kept (%)", false, "Energy lost (dB of the whole)");
  }

  /** Turns a directional field, with the model's correlation, through half a circle. */
  private static String byAngle(GainMeter meter, Model model, List<Gain> rows, Monitor monitor) {
    GainCharts chart = new GainCharts();
    for (int n = 0; n <= ANGLES && monitor.proceed((double) n / ANGLES); n++) {
      double angle = 180.0 * n / ANGLES;
      Model turned = new Model(Model.Kind.DIRECTIONAL, model.rho(), angle, model.anisotropy());
      rows.stream()
          .map(Gain::support)
          .distinct()
          .flatMap(support -> meter.measure(turned, support).stream())
          .filter(GainCharts::isShown)
          .forEach(row -> chart.addGain(label(row), angle, row));
    }
    return chart.plot().drawOverAngles("Angle of the directional model (degrees; 45 is /)", GAIN);
  }

  private static String byMode(List<Gain> rows) {
    GainCharts chart = new GainCharts();
    for (Gain row : rows) {
      ClassNames.MODES.stream()
          .filter(mode -> Modes.isDirection(mode) && ClassNames.ofMode(mode).equals(row.mode()))
          .forEach(mode -> chart.addGain(label(row), ClassNames.angle(mode), row));
    }
    return chart.plot().drawOverAngles("Angle of prediction (degrees; 45 is /)", GAIN);
  }

  private static String label(Gain row) {
    boolean builtIn = LinearTransform.NAMES.contains(row.transform());
    return row.transform() + (builtIn ? "" : " (" + row.support().name() + ")");
  }

  private void addGain(String label, double x, Gain row) {
    add(curves, label, x, row.gain());
    if (row.transform().equals(LinearTransform.B2) || row.transform().equals(LinearTransform.DCT)) {
      add(bounds, row.support().isTriangle() ? "triangle's KLT" : "square's KLT", x, row.klt());
    }
  }

  private static void add(Map<String, List<Dot>> curves, String name, double x, double y) {
    if (Double.isFinite(y)) {
      curves.computeIfAbsent(name, key -> new ArrayList<>()).add(new Dot(x, y));
    }
  }

  private LineChart plot() {
    LineChart chart = new LineChart();
    for (Map<String, List<Dot>> part : List.of(curves, bounds)) {
      part.forEach((name, dots) ->
          chart.add(
              name, dots.stream().distinct().sorted(Comparator.comparingDouble(Dot::x)).toList()));
    }
    return chart;
  }
}
