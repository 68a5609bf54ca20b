package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;

import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Curve;
import dev.trigon.lab.curves.Range;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.rd.ExperimentDesign;
import dev.trigon.lab.rd.MeasuredPicture;
import dev.trigon.lab.rd.Results;
import dev.trigon.lab.report.LineChart.Dot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws an experiment's charts. */
final class Charts {
  private static final int SIZE_STEPS = 10;
  private static final int MOST_BARS = 40;
  private static final double BAR_ROW = 17;

  /** One picture's BD-rate. */
  record Bar(String name, double rate) {}

  /** Curves with their axes, which can be drawn in two ways. */
  record Plot(LineChart curves, String xLabel, boolean logarithmicX, String yLabel) {
    String svg() {
      return curves.draw(xLabel, logarithmicX, yLabel);
    }
  }

  private Charts() {}

  /** Plots the mean curves. */
  static Plot curves(Results results, Metric metric) {
    LineChart chart = new LineChart();
    for (Variant variant : results.experiment().variants()) {
      chart.add(
          variant.name(),
          Results.samples(results.meanPoints(variant), metric).stream()
              .map(sample -> new Dot(sample.rate(), sample.quality()))
              .toList());
    }
    return new Plot(chart, "Bits per pixel", true, metric.axisLabel());
  }

  /** Plots the mean curves' sizes relative to the anchor's, which parts curves that nearly meet. */
  static Plot sizes(Results results, Metric metric) {
    Variant anchor = results.experiment().anchor();
    Curve theirs = new Curve(Results.samples(results.meanPoints(anchor), metric));
    LineChart chart = new LineChart();
    for (Variant variant : results.experiment().variants()) {
      Curve own = new Curve(Results.samples(results.meanPoints(variant), metric));
      Range shared =
          own.qualityRange()
              .intersect(theirs.qualityRange())
              .intersect(results.experiment().window(metric));
      List<Dot> dots = new ArrayList<>();
      for (int i = 0; i <= SIZE_STEPS && !shared.isEmpty(); i++) {
        double quality = shared.low() + (shared.high() - shared.low()) * i / SIZE_STEPS;
        dots.add(new Dot(quality, 100 * (own.rateAt(quality) / theirs.rateAt(quality) - 1)));
      }
      chart.add(variant.name(), dots);
    }
    return new Plot(
        chart,
        metric.axisLabel(),
        false,
        "Size against " + Svg.shorten(anchor.name(), 20) + " (%)");
  }

  /** Returns the duel's BD-rate on each picture where the curves overlap, the lowest first. */
  static List<Bar> ranking(Results results, ExperimentDesign.Duel duel, Metric metric) {
    List<Bar> bars = new ArrayList<>();
    for (MeasuredPicture subject : results.subjects()) {
      results
          .delta(subject, duel.challenger(), duel.holder(), metric)
          .rate()
          .ifPresent(rate -> bars.add(new Bar(subject.name(), rate)));
    }
    bars.sort(Comparator.comparingDouble(Bar::rate));
    return bars;
  }

  /** Draws a ranking; of a long one, both ends. */
  static String bars(List<Bar> ranking, Metric metric) {
    List<Bar> bars =
        IntStream.range(0, ranking.size())
            .filter(i -> i < MOST_BARS / 2 || i >= ranking.size() - MOST_BARS / 2)
            .mapToObj(ranking::get)
            .toList();
    int nameLength =
        Math.min(22, bars.stream().mapToInt(bar -> bar.name().length()).max().orElse(0));
    double left = 16 + Svg.CHARACTER_WIDTH * nameLength;
    double right = Svg.WIDTH - 58;
    double top = 8;
    double bottom = top + BAR_ROW * bars.size() + 4;
    Axis axis =
        new Axis(
            DoubleStream.concat(DoubleStream.of(0), bars.stream().mapToDouble(Bar::rate))
                .summaryStatistics(),
            false);
    Svg svg = new Svg();
    for (double tick : axis.ticks()) {
      double x = axis.place(tick, left, right);
      svg.line(x, top, x, bottom, tick == 0 ? "#777" : "#e4e4e4");
      svg.text(x, bottom + 12, "middle", Axis.label(tick));
    }
    double zero = axis.place(0, left, right);
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double y = top + 2 + BAR_ROW * (i + 0.5);
      svg.text(left - 6, y, "end", Svg.shorten(bar.name(), nameLength));
      svg.box(
          zero,
          y - 6,
          axis.place(bar.rate(), left, right) - zero,
          12,
          LineChart.COLOURS.get(bar.rate() < 0 ? 0 : 1),
          "none");
      svg.text(
          Svg.WIDTH - 8,
          y,
          "end",
          Table.withoutNegativeZero(format("%+.1f", bar.rate())).replace('-', '−'));
    }
    String label =
        "BD-rate in "
            + metric.label()
            + " (%)"
            + (bars.size() < ranking.size() ? ", both ends of " + ranking.size() : "");
    svg.text((left + right) / 2, bottom + 33, "middle", label);
    return svg.finish(label, bottom + 47);
  }
}
