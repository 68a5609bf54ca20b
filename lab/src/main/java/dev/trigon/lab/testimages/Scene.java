package dev.trigon.lab.testimages;

import dev.trigon.Picture;
import java.util.ArrayList;
import java.util.List;

/** Ray-traces a stand-in for a photograph: pyramids behind a pool, and balls on rippled sand. */
final class Scene {
  private static final int WIDTH = 512;
  private static final int HEIGHT = 384;
  private static final double HORIZON_ROW = 178;
  private static final double FOCAL_LENGTH = 480;
  private static final double GRAIN = 0.022;
  private static final int BOUNCES = 2;
  private static final int SHADOW_RAYS = 3;
  private static final Vec CAMERA = new Vec(0, 1.5, 0);
  private static final Solid[] SOLIDS = solids();

  private Scene() {}

  private static Solid[] solids() {
    List<Solid> solids = new ArrayList<>();
    solids.add(new Solid.Pyramid(new Vec(-5.5, 11.5, 42)));
    solids.add(new Solid.Pyramid(new Vec(13, 9, 58)));
    solids.add(new Solid.Pyramid(new Vec(15.5, 3.6, 39)));
    solids.add(new Solid.Ball(new Vec(1.45, 0.47, 4.9), 0.5, new Vec(0.62, 0.012, 0.01), 0.05));
    solids.add(new Solid.Ball(new Vec(0.45, 0.24, 4.25), 0.26, new Vec(0.1, 0.1, 0.1), 0.75));
    for (int i = 0; i < 12; i++) {
      double size = Noise.white(i, 0, 1);
      double radius = 0.035 + 0.12 * size * size;
      double x = -2.5 + 2.4 * Noise.white(i, 1, 1);
      Vec centre = new Vec(x, radius * 0.3, 3.7 + 1.8 * Noise.white(i, 2, 1));
      Vec colour = new Vec(0.16, 0.15, 0.15).towards(new Vec(0.5, 0.4, 0.3), Noise.white(i, 3, 1));
      solids.add(new Solid.Ball(centre, radius, colour, 0));
    }
    return solids.toArray(new Solid[0]);
  }

  static Picture render() {
    return Canvas.draw(WIDTH, HEIGHT, 3, Scene::expose);
  }

  private static Vec expose(double x, double y) {
    Vec direction = new Vec(x - WIDTH / 2.0, HORIZON_ROW - y, FOCAL_LENGTH).unit();
    int seed = 4 * WIDTH * (int) (4 * y) + (int) (4 * x);
    Vec light = trace(CAMERA, direction, BOUNCES, seed);
    double grain = GRAIN * (Noise.white((int) x, (int) y, 2) - 0.5);
    return new Vec(film(light.x()), film(light.y()), film(light.z())).plus(Vec.all(grain));
  }

  /** Compresses highlights, and encodes with a gamma of 2. */
  private static double film(double light) {
    return Math.sqrt(light / Math.sqrt(1 + light * light));
  }

  private static Vec trace(Vec origin, Vec direction, int bounces, int seed) {
    double nearest = direction.y() < 0 ? -origin.y() / direction.y() : Solid.MISS;
    Solid hit = null;
    for (Solid solid : SOLIDS) {
      double distance = solid.distance(origin, direction);
      if (distance < nearest) {
        nearest = distance;
        hit = solid;
      }
    }
    if (nearest == Solid.MISS) {
      return Sky.towards(direction);
    }
    Vec point = origin.plus(direction.times(nearest));
    Surface surface =
        hit == null
            ? ground(point)
            : new Surface(hit.normalAt(point), hit.colourAt(point), hit.gloss());
    Vec light = shade(point, surface, direction, bounces, seed);
    return light.towards(Sky.HAZE.times(0.7), nearest / (nearest + 420));
  }

  private record Surface(Vec normal, Vec colour, double gloss) {}

  private static Surface ground(Vec point) {
    double x = point.x();
    double z = point.z();
    double shore = 6.6 + 0.3 * x + 2.4 * (Noise.fractal(0.5 * x, 0.5 * z, 4, 50) - 0.5);
    double depth = Math.min(z - shore, 22 + 8 * Noise.fractal(0.2 * x, 0.3 * z, 3, 55) - z);
    if (depth > 0) {
      double tilt = 0.045 * (Noise.fractal(1.6 * x, 5 * z, 3, 60) - 0.5);
      Vec bed = new Vec(0.22, 0.16, 0.08).towards(new Vec(0.01, 0.07, 0.08), depth / 1.2);
      return new Surface(new Vec(0.4 * tilt, 1, tilt).unit(), bed, 0.22);
    }
    double dry = Noise.ramp(0.05, 0.7, -depth);
    double phase = 3.2 * x + 3.6 * z + 3.5 * Noise.fractal(1.1 * x, 1.1 * z, 2, 63);
    double ripple = Math.abs(2 * (phase - Math.floor(phase)) - 1) - 0.5;
    double slope = dry * (0.3 * ripple * 25 / (25 + z * z) + 0.2 * Noise.smooth(x, z, 65) - 0.1);
    double specks = 0.72 + 0.56 * Noise.fractal(45 * x, 30 * z, 2, 66);
    Vec sand = new Vec(0.25, 0.16, 0.09).towards(new Vec(0.62, 0.42, 0.23), dry).times(specks);
    double scrub = Noise.ramp(0.45, 0.6, Noise.fractal(0.9 * x, 0.4 * z, 4, 68));
    Vec colour = sand.towards(new Vec(0.07, 0.13, 0.03), scrub * Noise.ramp(15, 20, z));
    return new Surface(new Vec(slope, 1, slope).unit(), colour, 0);
  }

  private static Vec shade(Vec point, Surface surface, Vec direction, int bounces, int seed) {
    Vec normal = surface.normal();
    Vec outside = point.plus(normal.times(1e-4));
    double facing = normal.dot(Sky.SUN);
    double sun = facing > 0 ? facing * sunVisible(outside, seed) : 0;
    Vec ambient = new Vec(0.30, 0.20, 0.12).towards(Sky.SKYLIGHT, 0.5 + 0.5 * normal.y());
    Vec light =
        surface
            .colour()
            .times(Sky.SUNLIGHT.times(sun).plus(ambient.times(openness(point, normal))));
    if (surface.gloss() == 0 || bounces == 0) {
      return light;
    }
    double grazing = 1 + direction.dot(normal);
    double fresnel = grazing * grazing * grazing * grazing * grazing;
    Vec mirrored = trace(outside, direction.mirroredAt(normal), bounces - 1, seed);
    return light.towards(mirrored, surface.gloss() + (1 - surface.gloss()) * fresnel);
  }

  /** Returns the share of a wide sun that a point sees, which makes shadows soft. */
  private static double sunVisible(Vec point, int seed) {
    int open = 0;
    for (int ray = 0; ray < SHADOW_RAYS; ray++) {
      double up = (ray + Noise.white(seed, ray, 80)) / SHADOW_RAYS - 0.5;
      Vec scatter = new Vec(0, up, Noise.white(seed, ray, 81) - 0.5);
      open += isBlocked(point, Sky.SUN.plus(scatter.times(0.16)).unit()) ? 0 : 1;
    }
    return (double) open / SHADOW_RAYS;
  }

  private static boolean isBlocked(Vec point, Vec direction) {
    for (Solid solid : SOLIDS) {
      if (solid.distance(point, direction) < Solid.MISS) {
        return true;
      }
    }
    return false;
  }

  /** Returns the share of the sky that no ball hides from a point. */
  private static double openness(Vec point, Vec normal) {
    double open = 1;
    for (Solid solid : SOLIDS) {
      if (solid instanceof Solid.Ball ball) {
        Vec offset = ball.centre().minus(point);
        double squared = offset.dot(offset);
        double facing = Math.max(0, normal.dot(offset)) / Math.sqrt(squared);
        open *= Math.max(0, 1 - facing * ball.radius() * ball.radius() / squared);
      }
    }
    return open;
  }
}
