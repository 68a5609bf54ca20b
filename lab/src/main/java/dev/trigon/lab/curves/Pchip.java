package dev.trigon.lab.curves;

/**
 * The piecewise cubic Hermite interpolant of Fritsch and Butland, through two or more points that
 * rise in both coordinates. Unlike one fitted cubic, it never overshoots between them.
 */
final class Pchip {
  private final double[] xs;
  private final double[] ys;
  private final double[] slopes;

  Pchip(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    int last = xs.length - 1;
    slopes = new double[xs.length];
    slopes[0] = last == 1 ? secant(0) : endSlope(0, 1);
    slopes[last] = last == 1 ? secant(0) : endSlope(last - 1, last - 2);
    for (int i = 1; i < last; i++) {
      double before = 2 * span(i) + span(i - 1);
      double after = span(i) + 2 * span(i - 1);
      slopes[i] = (before + after) / (before / secant(i - 1) + after / secant(i));
    }
  }

  double at(double x) {
    int i = 0;
    while (i < xs.length - 2 && x > xs[i + 1]) {
      i++;
    }
    double t = (x - xs[i]) / span(i);
    double bend = (1 - t) * (slopes[i] - secant(i)) - t * (slopes[i + 1] - secant(i));
    return ys[i] + t * span(i) * (secant(i) + (1 - t) * bend);
  }

  /** Returns the mean between two places inside the points. Simpson's rule is exact for a cubic. */
  double mean(double from, double to) {
    double area = 0;
    for (int i = 0; i < xs.length - 1; i++) {
      double left = Math.max(from, xs[i]);
      double right = Math.min(to, xs[i + 1]);
      if (left < right) {
        area += (right - left) * (at(left) + 4 * at((left + right) / 2) + at(right)) / 6;
      }
    }
    return area / (to - from);
  }

  private double span(int interval) {
    return xs[interval + 1] - xs[interval];
  }

  private double secant(int interval) {
    return (ys[interval + 1] - ys[interval]) / span(interval);
  }

  private double endSlope(int outer, int inner) {
    double lean = span(outer) / (span(outer) + span(inner));
    return Math.max(0, secant(outer) + lean * (secant(outer) - secant(inner)));
  }
}
