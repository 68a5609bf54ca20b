package dev.trigon.lab.testimages;

import dev.trigon.Picture;
import java.util.List;

/** The geometric test pictures. */
final class Patterns {
  private static final int SIDE = 256;
  private static final Vec PAPER = new Vec(0.95, 0.93, 0.88);
  private static final List<Vec> INKS =
      List.of(
          new Vec(0.10, 0.13, 0.22),
          new Vec(0.85, 0.18, 0.15),
          new Vec(0.13, 0.50, 0.62),
          new Vec(0.96, 0.70, 0.16));

  private Patterns() {}

  /** A fan of edges at every angle, beside stripes at 45 degrees both ways. */
  static Picture diagonals() {
    return Canvas.draw(SIDE * 3 / 2, SIDE, 4, (x, y) -> x < SIDE ? fan(x, y) : stripes(x, y));
  }

  private static Vec fan(double x, double y) {
    double turn = StrictMath.atan2(y - 121.3, x - 133.7) / (2 * Math.PI);
    return band((int) Math.floor(32 * turn + 0.3));
  }

  private static Vec stripes(double x, double y) {
    double across = x - SIDE + Math.abs(y - SIDE / 2.0) + 0.1;
    return band((int) (1.9 * Math.sqrt(across + 6)));
  }

  private static Vec band(int index) {
    return index % 2 == 0 ? PAPER : INKS.get(Math.floorMod(index >> 1, INKS.size()));
  }

  /** Rings whose frequency grows evenly, to half a cycle a pixel at the middle of each side. */
  static Picture zonePlate() {
    return Canvas.draw(
        SIDE,
        SIDE,
        1,
        (x, y) -> {
          Vec offset = new Vec(x - SIDE / 2.0, y - SIDE / 2.0, 0);
          return Vec.all(0.5 + 0.45 * StrictMath.cos(Math.PI * offset.dot(offset) / SIDE));
        });
  }

  /** A blend of four colours above a full grey ramp and a shallow dark one, where bands show. */
  static Picture gradient() {
    return Canvas.draw(SIDE * 3 / 2, SIDE, 1, (x, y) -> gradientAt(x / (SIDE * 1.5), y / SIDE));
  }

  private static Vec gradientAt(double across, double down) {
    if (down > 0.875) {
      return new Vec(0.04, 0.05, 0.10).towards(new Vec(0.10, 0.13, 0.22), across);
    } else if (down > 0.75) {
      return Vec.all(across);
    }
    Vec top = new Vec(0.08, 0.16, 0.50).towards(new Vec(0.25, 0.75, 0.90), across);
    Vec bottom = new Vec(0.90, 0.20, 0.30).towards(new Vec(1.00, 0.88, 0.45), across);
    return top.towards(bottom, down / 0.75);
  }
}
