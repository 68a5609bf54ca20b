package dev.trigon.lab.testimages;

/** Repeatable randomness over the plane. Every value lies between 0 and 1. */
final class Noise {
  private Noise() {}

  /** Returns a value that is unrelated to those of other arguments. */
  static double white(int x, int y, int seed) {
    int hash = x * 0x27D4EB2D + y * 0x165667B1 + seed * 0x61C88647;
    hash = (hash ^ (hash >>> 15)) * 0x2C1B3C6D;
    hash = (hash ^ (hash >>> 12)) * 0x297A2D39;
    return ((hash ^ (hash >>> 15)) >>> 8) / (double) (1 << 24);
  }

  /** Returns a smooth value with features about one unit wide. */
  static double smooth(double x, double y, int seed) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double across = ramp(0, 1, x - column);
    double down = ramp(0, 1, y - row);
    double upper = white(column, row, seed) * (1 - across) + white(column + 1, row, seed) * across;
    double lower =
        white(column, row + 1, seed) * (1 - across) + white(column + 1, row + 1, seed) * across;
    return upper * (1 - down) + lower * down;
  }

  /** Returns a sum of ever finer layers, each turned so that the lattice does not show. */
  static double fractal(double x, double y, int layers, int seed) {
    double sum = 0;
    double weights = 0;
    double weight = 1;
    double u = x;
    double v = y;
    for (int layer = 0; layer < layers; layer++) {
      sum += weight * smooth(u, v, seed + layer);
      weights += weight;
      weight *= 0.55;
      double turned = 1.6 * u + 1.2 * v;
      v = 1.6 * v - 1.2 * u;
      u = turned;
    }
    return sum / weights;
  }

  /** Rises smoothly from 0 at {@code from} to 1 at {@code to}. */
  static double ramp(double from, double to, double value) {
    double t = Math.max(0, Math.min(1, (value - from) / (to - from)));
    return t * t * (3 - 2 * t);
  }
}
