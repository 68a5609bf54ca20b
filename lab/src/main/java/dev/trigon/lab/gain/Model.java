package dev.trigon.lab.gain;

import dev.trigon.internal.partition.Points;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.tables.ClassNames;
import java.util.List;
import java.util.Locale;

/**
 * A stationary field of unit variance, whose correlation is {@code rho} to the power of a distance.
 *
 * @param angle the direction of the field's first axis, in degrees anticlockwise from the
 *     horizontal
 * @param anisotropy how many times as much a step across that axis counts in a directional field
 */
public record Model(Kind kind, double rho, double angle, double anisotropy) implements Source {
  /** The kinds of distance. */
  public enum Kind {
    ISOTROPIC,
    SEPARABLE,
    DIRECTIONAL
  }

  @Override
  public List<Group> groups(Support support) {
    Points points = support.points();
    double cos = Math.cos(Math.toRadians(angle));
    double sin = Math.sin(Math.toRadians(angle));
    double[][] covariance = new double[support.samples()][support.samples()];
    for (int k = 0; k < covariance.length; k++) {
      for (int n = 0; n <= k; n++) {
        int right = points.x(k) - points.x(n);
        int up = points.y(n) - points.y(k);
        covariance[k][n] = Math.pow(rho, distance(right * cos + up * sin, up * cos - right * sin));
        covariance[n][k] = covariance[k][n];
      }
    }
    return List.of(new Group(Group.ALL, ClassNames.MODES, Double.POSITIVE_INFINITY, covariance));
  }

  private double distance(double along, double across) {
    return switch (kind) {
      case ISOTROPIC -> Math.hypot(along, across);
      case SEPARABLE -> Math.abs(along) + Math.abs(across);
      case DIRECTIONAL -> Math.hypot(along, anisotropy * across);
    };
  }

  @Override
  public String describe() {
    return "the "
        + kind.name().toLowerCase(Locale.ROOT)
        + " model, rho "
        + Variant.format(rho)
        + (kind == Kind.ISOTROPIC ? "" : ", angle " + Variant.format(angle))
        + (kind == Kind.DIRECTIONAL ? ", anisotropy " + Variant.format(anisotropy) : "");
  }
}
