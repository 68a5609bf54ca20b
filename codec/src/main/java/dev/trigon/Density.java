package dev.trigon;

/**
 * How many pixels go to an inch when a picture is printed.
 *
 * @param horizontal pixels per inch along a row
 * @param vertical pixels per inch along a column
 */
public record Density(double horizontal, double vertical) {
  /** Checks that both densities are positive and finite. */
  public Density {
    if (!(horizontal > 0 && vertical > 0 && Double.isFinite(horizontal + vertical))) {
      throw new IllegalArgumentException(
          "density must be positive, not " + horizontal + " by " + vertical);
    }
  }
}
