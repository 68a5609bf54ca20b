package dev.trigon.lab.testimages;

/** A point, a direction, or a colour as red, green and blue. */
record Vec(double x, double y, double z) {
  static Vec all(double value) {
    return new Vec(value, value, value);
  }

  Vec plus(Vec other) {
    return new Vec(x + other.x, y + other.y, z + other.z);
  }

  Vec minus(Vec other) {
    return new Vec(x - other.x, y - other.y, z - other.z);
  }

  Vec times(double factor) {
    return new Vec(x * factor, y * factor, z * factor);
  }

  Vec times(Vec other) {
    return new Vec(x * other.x, y * other.y, z * other.z);
  }

  double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vec unit() {
    return times(1 / Math.sqrt(dot(this)));
  }

  /** Returns the blend with another, whose share is clamped to 0 to 1. */
  Vec towards(Vec other, double share) {
    return plus(other.minus(this).times(Math.max(0, Math.min(1, share))));
  }

  Vec mirroredAt(Vec normal) {
    return minus(normal.times(2 * dot(normal)));
  }
}
