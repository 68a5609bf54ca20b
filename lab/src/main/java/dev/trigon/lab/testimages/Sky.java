package dev.trigon.lab.testimages;

/** The light that comes from afar: a late sun, clouds and two ranges of hills. */
final class Sky {
  static final Vec SUN = new Vec(0.86, 0.36, -0.12).unit();
  static final Vec SUNLIGHT = new Vec(2.5, 1.85, 1.2);
  static final Vec SKYLIGHT = new Vec(0.22, 0.29, 0.46);
  static final Vec HAZE = new Vec(1.05, 0.80, 0.62);

  private Sky() {}

  static Vec towards(Vec direction) {
    double up = Math.max(0, direction.y());
    double bearing = direction.x() / (1 + Math.abs(direction.z()));
    for (int range = 0; range < 2 && up < 0.12; range++) {
      double ridge = Noise.fractal(bearing * (11 + 4 * range) + 3, 0.5, 6, 10 + 8 * range);
      if (up < (ridge - 0.22) * (0.085 + 0.075 * range)) {
        double gullies = Noise.fractal(bearing * 150, up * 90, 3, 30);
        return new Vec(0.20, 0.17, 0.25).towards(HAZE, 0.1 + 0.2 * range + 0.16 * gullies - up);
      }
    }
    Vec clear =
        HAZE.towards(new Vec(0.28, 0.50, 0.85), 1.25 * up / (up + 0.09))
            .towards(new Vec(0.04, 0.15, 0.48), Noise.ramp(0.08, 0.55, up));
    double glare = Noise.ramp(0.992, 0.998, direction.dot(SUN));
    return clouded(clear, direction.x() / (up + 0.12), direction.z() / (up + 0.12), up)
        .plus(SUNLIGHT.times(25 * glare));
  }

  private static Vec clouded(Vec clear, double x, double z, double up) {
    double density = Noise.fractal(1.3 * x + 4.2, 1.1 * z, 6, 3);
    double cover = Noise.ramp(0.50, 0.68, density) * Noise.ramp(0.02, 0.16, up);
    if (cover == 0) {
      return clear;
    }
    double nearerSun = Noise.fractal(1.3 * x + 4.32, 1.1 * z - 0.08, 4, 3);
    double lit = 0.6 + 5 * (density - nearerSun);
    return clear.towards(new Vec(0.50, 0.46, 0.56).towards(new Vec(1.7, 1.4, 1.15), lit), cover);
  }
}
