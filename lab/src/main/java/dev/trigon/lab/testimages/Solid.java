package dev.trigon.lab.testimages;

import java.util.List;

/** A convex body in the scene, where y is up. */
sealed interface Solid {
  /** The distance along a ray that hits nothing. */
  double MISS = Double.POSITIVE_INFINITY;

  /** Returns how far a ray with a unit direction goes before it enters this body. */
  double distance(Vec origin, Vec direction);

  Vec normalAt(Vec point);

  Vec colourAt(Vec point);

  /** Returns how much of its surroundings the surface mirrors when seen head-on. */
  double gloss();

  /** A ball: polished if it has gloss, and otherwise a speckled stone. */
  record Ball(Vec centre, double radius, Vec colour, double gloss) implements Solid {
    @Override
    public double distance(Vec origin, Vec direction) {
      Vec offset = centre.minus(origin);
      double middle = offset.dot(direction);
      double halfChordSquared = radius * radius - offset.dot(offset) + middle * middle;
      return middle > 0 && halfChordSquared > 0 ? middle - Math.sqrt(halfChordSquared) : MISS;
    }

    @Override
    public Vec normalAt(Vec point) {
      return point.minus(centre).unit();
    }

    @Override
    public Vec colourAt(Vec point) {
      return gloss > 0
          ? colour
          : colour.times(0.2 + 1.6 * Noise.fractal(30 * point.x(), 40 * point.y(), 3, 70));
    }
  }

  /** A pyramid of weathered masonry that stands on the ground. */
  record Pyramid(Vec apex) implements Solid {
    private static final List<Vec> FACES =
        List.of(
            new Vec(0.62, 0.80, -0.78).unit(),
            new Vec(-0.78, 0.80, -0.62).unit(),
            new Vec(-0.62, 0.80, 0.78).unit(),
            new Vec(0.78, 0.80, 0.62).unit());

    @Override
    public double distance(Vec origin, Vec direction) {
      Vec toApex = apex.minus(origin);
      double enters = 0;
      double leaves = MISS;
      for (int i = 0; i < FACES.size() && enters < leaves; i++) {
        double slope = FACES.get(i).dot(direction);
        double crossing = FACES.get(i).dot(toApex) / slope;
        if (slope < 0) {
          enters = Math.max(enters, crossing);
        } else {
          leaves = Math.min(leaves, crossing);
        }
      }
      return enters > 0 && enters < leaves ? enters : MISS;
    }

    @Override
    public Vec normalAt(Vec point) {
      Vec offset = point.minus(apex);
      Vec nearest = FACES.get(0);
      for (Vec face : FACES) {
        nearest = face.dot(offset) > nearest.dot(offset) ? face : nearest;
      }
      return nearest;
    }

    @Override
    public Vec colourAt(Vec point) {
      Vec face = normalAt(point);
      double along = point.x() * face.z() - point.z() * face.x();
      double level = point.y() * 2.6 + 0.25 * Noise.smooth(along * 2, point.y(), 40);
      int course = (int) Math.floor(level);
      int block = (int) Math.floor(along * 2.2 + 3 * Noise.white(course, 0, 41));
      double joint = 0.62 + 0.38 * Noise.ramp(0.05, 0.4, level - course);
      double wear = Noise.fractal(along * 0.7, point.y() * 0.6, 4, 42);
      return new Vec(0.42, 0.25, 0.13)
          .towards(new Vec(0.80, 0.58, 0.33), 1.5 * wear - 0.2)
          .times(joint * (0.85 + 0.3 * Noise.white(block, course, 46)));
    }

    @Override
    public double gloss() {
      return 0;
    }
  }
}
