package dev.trigon.lab.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A chart's scale, with a margin round its values and ticks at round numbers. */
final class Axis {
  private final boolean logarithmic;
  private final double low;
  private final double high;

  Axis(DoubleSummaryStatistics values, boolean logarithmic) {
    this.logarithmic = logarithmic;
    double least = values.getCount() == 0 ? 0 : warp(values.getMin());
    double most = values.getCount() == 0 ? 1 : warp(values.getMax());
    double margin = most - least < 1e-6 ? 0.5 : 0.04 * (most - least);
    low = least - margin;
    high = most + margin;
  }

  private double warp(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  /** Returns where a value lies between two coordinates. */
  double place(double value, double from, double to) {
    return from + (to - from) * (warp(value) - low) / (high - low);
  }

  List<Double> ticks() {
    if (!logarithmic) {
      return evenTicks(low, high);
    }
    List<Double> ticks = new ArrayList<>();
    for (int decade = (int) Math.floor(low); decade <= high; decade++) {
      for (int digit : high - low > 3 ? new int[] {1} : new int[] {1, 2, 5}) {
        double tick = digit * Math.pow(10, decade);
        if (warp(tick) >= low && warp(tick) <= high) {
          ticks.add(tick);
        }
      }
    }
    return ticks.size() >= 3 ? ticks : evenTicks(Math.pow(10, low), Math.pow(10, high));
  }

  /** Returns the multiples of a step on a linear axis. */
  List<Double> ticks(double step) {
    return multiples(low, high, step);
  }

  private static List<Double> evenTicks(double from, double to) {
    double wanted = (to - from) / 8;
    double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
    return multiples(from, to, decade * (wanted > 5 * decade ? 10 : wanted > 2 * decade ? 5 : 2));
  }

  private static List<Double> multiples(double from, double to, double step) {
    List<Double> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step); i * step <= to; i++) {
      ticks.add(i * step);
    }
    return ticks;
  }

  static String label(double tick) {
    return new BigDecimal(tick, new MathContext(9))
        .stripTrailingZeros()
        .toPlainString()
        .replace('-', '−');
  }
}
