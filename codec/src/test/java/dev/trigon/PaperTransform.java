package dev.trigon;

import java.util.ArrayList;
import java.util.List;

/** The transform as Seifert and Hüper define it, with none of the fast algorithm's shortcuts. */
final class PaperTransform {
  private PaperTransform() {}

  /** A place in the paper's triangle F. */
  record Point(double theta1, double theta2) {
    double x1() {
      return cosineOfTurns(theta2) * cosineOfTurns(theta1 - theta2);
    }

    double x2() {
      return cosineOfTurns(theta1 / 2) * cosineOfTurns(theta1 / 2 - theta2);
    }
  }

  /** The Chebyshev polynomial T(k, l) of type B2. */
  record Polynomial(int k, int l) {
    int degree() {
      return k + l;
    }

    double at(Point point) {
      double t1 = point.theta1();
      double t2 = point.theta2();
      return (cosineOfTurns(k * t1 + l * t2)
              + cosineOfTurns((k + l) * t1 - l * t2)
              + cosineOfTurns(k * t1 - (2 * k + l) * t2)
              + cosineOfTurns((k + l) * t1 - (2 * k + l) * t2))
          / 4;
    }

    /** Returns its entry of the diagonal matrix H. */
    double norm() {
      return degree() == 0 ? 1.0 / 2 : k == 0 || l == 0 ? 1.0 / 8 : 1.0 / 16;
    }

    /** Returns the four polynomials whose mean is this one times x1. */
    List<Polynomial> timesX1() {
      return List.of(of(k + 1, l), of(k - 1, l), of(k - 1, l + 2), of(k + 1, l - 2));
    }

    /** Returns the four polynomials whose mean is this one times x2. */
    List<Polynomial> timesX2() {
      return List.of(of(k, l + 1), of(k, l - 1), of(k - 1, l + 1), of(k + 1, l - 1));
    }

    /** Removes negative indices by the symmetries of the defining sum. */
    private static Polynomial of(int k, int l) {
      return k < 0 ? of(-k, l + 2 * k) : l < 0 ? of(k + l, -l) : new Polynomial(k, l);
    }
  }

  private static double cosineOfTurns(double turns) {
    return Math.cos(2 * Math.PI * turns);
  }

  /** Returns the common zeros (k / 2n, j / 4n) with odd j >= 2k, in the order of the samples. */
  static List<Point> commonZeros(int n) {
    List<Point> zeros = new ArrayList<>();
    for (int j = 1; j < 2 * n; j += 2) {
      for (int k = j / 2; k >= 0; k--) {
        zeros.add(new Point(k / (2.0 * n), j / (4.0 * n)));
      }
    }
    return zeros;
  }

  /**
   * Returns the polynomials of the degrees from least to most, in the order of the coefficients.
   */
  static List<Polynomial> polynomials(int least, int most) {
    List<Polynomial> polynomials = new ArrayList<>();
    for (int degree = least; degree <= most; degree++) {
      for (int k = 0; k <= degree; k++) {
        polynomials.add(new Polynomial(k, degree - k));
      }
    }
    return polynomials;
  }

  /** Returns a zero's entry of D, from the left side of the Christoffel-Darboux formula. */
  static double weight(int n, Point zero) {
    double sum = 0;
    for (Polynomial polynomial : polynomials(0, n - 1)) {
      sum += Math.pow(polynomial.at(zero), 2) / polynomial.norm();
    }
    return 1 / sum;
  }

  /** Returns the same entry from the right side, which is how the paper defines it. */
  static double weightFromDerivatives(int n, Point zero) {
    double[][] slopes = slopesAlongX1(n, zero);
    double sum = 0;
    for (Polynomial polynomial : polynomials(n - 1, n - 1)) {
      for (Polynomial term : polynomial.timesX1()) {
        if (term.degree() == n) {
          sum += polynomial.at(zero) / polynomial.norm() * slopes[term.k()][term.l()] / 4;
        }
      }
    }
    return 1 / sum;
  }

  /**
   * Differentiates the recurrences, and solves each for its one new term. Loses a digit a degree.
   */
  private static double[][] slopesAlongX1(int n, Point point) {
    double[][] slopes = new double[n + 1][n + 1];
    for (Polynomial next : polynomials(1, n)) {
      boolean byX1 = next.l() == 0;
      Polynomial from =
          byX1 ? new Polynomial(next.k() - 1, 0) : new Polynomial(next.k(), next.l() - 1);
      double slope = slopes[from.k()][from.l()];
      double rest = 4 * (byX1 ? from.at(point) + point.x1() * slope : point.x2() * slope);
      int occurrences = 0;
      for (Polynomial term : byX1 ? from.timesX1() : from.timesX2()) {
        if (term.equals(next)) {
          occurrences++;
        } else {
          rest -= slopes[term.k()][term.l()];
        }
      }
      slopes[next.k()][next.l()] = rest / occurrences;
    }
    return slopes;
  }

  /** Returns the orthogonal matrix's column for one zero: the coefficients of an impulse there. */
  static double[] column(int n, Point zero) {
    double weight = weight(n, zero);
    return polynomials(0, n - 1).stream()
        .mapToDouble(polynomial -> polynomial.at(zero) * Math.sqrt(weight / polynomial.norm()))
        .toArray();
  }
}
