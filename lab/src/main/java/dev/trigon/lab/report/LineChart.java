package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Curves that can be told apart in print and by the colour-blind: by colour and by marker. */
public final class LineChart {
  /** The palette of Okabe and Ito. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#555555", "#cc79a7", "#e69f00", "#56b4e9");

  private static final List<String> MARKERS =
      List.of(
          "m0-4l3.8 6.6h-7.6z",
          "m-2.7-2.7h5.4v5.4h-5.4z",
          "m0-3.8l3.8 3.8-3.8 3.8-3.8-3.8z",
          "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
          "m0 4l3.8-6.6h-7.6z");

  private static final double LEFT = 56;
  private static final double RIGHT = Svg.WIDTH - 14;
  private static final double PLOT_HEIGHT = 290;
  private static final double LEGEND_ROW = 20;

  /** A point of a curve. */
  public record Dot(double x, double y) {}

  record Series(String name, List<Dot> dots) {}

  final List<Series> series = new ArrayList<>();
  private final Svg svg = new Svg();

  public void add(String name, List<Dot> dots) {
    series.add(new Series(name, dots));
  }

  public String draw(String xLabel, boolean logarithmicX, String yLabel) {
    Axis across = new Axis(extent(Dot::x), logarithmicX);
    return draw(xLabel, across, across.ticks(), yLabel);
  }

  /** Draws over half a circle, in degrees. */
  public String drawOverAngles(String xLabel, String yLabel) {
    Axis across = new Axis(DoubleStream.of(0, 180).summaryStatistics(), false);
    return draw(xLabel, across, across.ticks(45), yLabel);
  }

  private String draw(String xLabel, Axis across, List<Double> ticks, String yLabel) {
    double top = legend() + 8;
    double bottom = top + PLOT_HEIGHT;
    Axis up = new Axis(extent(Dot::y), false);
    for (double tick : ticks) {
      double x = across.place(tick, LEFT, RIGHT);
      svg.line(x, top, x, bottom, "#e4e4e4");
      svg.text(x, bottom + 13, "middle", Axis.label(tick));
    }
    for (double tick : up.ticks()) {
      double y = up.place(tick, bottom, top);
      svg.line(LEFT, y, RIGHT, y, "#e4e4e4");
      svg.text(LEFT - 6, y, "end", Axis.label(tick));
    }
    svg.box(LEFT, top, RIGHT - LEFT, PLOT_HEIGHT, "none", "#777");
    svg.text((LEFT + RIGHT) / 2, bottom + 34, "middle", xLabel);
    svg.uprightText(16, (top + bottom) / 2, yLabel);
    for (int i = series.size() - 1; i >= 0; i--) {
      curve(
          i,
          series.get(i).dots().stream()
              .map(dot ->
                  new Dot(across.place(dot.x(), LEFT, RIGHT), up.place(dot.y(), bottom, top)))
              .toList());
    }
    return svg.finish(yLabel + " against " + xLabel, bottom + 48);
  }

  DoubleSummaryStatistics extent(ToDoubleFunction<Dot> coordinate) {
    return series.stream()
        .flatMap(each -> each.dots().stream())
        .mapToDouble(coordinate)
        .summaryStatistics();
  }

  /** Returns the height that the legend took. */
  private double legend() {
    double x = LEFT;
    double bottom = LEGEND_ROW + 4;
    for (int i = 0; i < series.size(); i++) {
      String name = Svg.shorten(series.get(i).name(), 48);
      double width = 30 + Svg.CHARACTER_WIDTH * name.length();
      if (x > LEFT && x + width > RIGHT) {
        x = LEFT;
        bottom += LEGEND_ROW;
      }
      double y = bottom - LEGEND_ROW / 2;
      svg.path(format("M%.1f %.1fh24", x, y), "none", colour(i), 1.6);
      marker(i, new Dot(x + 12, y));
      svg.text(x + 29, y, "start", name);
      x += width + 14;
    }
    return bottom;
  }

  private void curve(int index, List<Dot> dots) {
    StringBuilder data = new StringBuilder();
    for (Dot dot : dots) {
      data.append(data.isEmpty() ? 'M' : 'L').append(format("%.1f %.1f", dot.x(), dot.y()));
    }
    svg.path(data.toString(), "none", colour(index), 1.6);
    dots.forEach(dot -> marker(index, dot));
  }

  private void marker(int index, Dot dot) {
    svg.path(
        format("M%.1f %.1f", dot.x(), dot.y()) + MARKERS.get(index % MARKERS.size()),
        colour(index),
        "#fff",
        0.5);
  }

  private static String colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }
}
