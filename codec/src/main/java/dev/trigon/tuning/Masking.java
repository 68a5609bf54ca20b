package dev.trigon.tuning;

import dev.trigon.K;
import dev.trigon.Region;
import dev.trigon.partition.PlaneLayout;
import dev.trigon.partition.Samples;
import dev.trigon.partition.Shape;
import dev.trigon.quantization.Steps;
import dev.trigon.syntax.PartitionSyntax;

/** Chooses each area's step from how well its texture hides errors. */
public final class Masking {
  private static final int CELL = 8;

  private Masking() {}

  public static void choose(int[][] planes, PlaneLayout layout, Region tile, int[][] offsets, double quality) {
    int columns = Shape.areasIn(tile.width());
    int areas = columns * Shape.areasIn(tile.height());
    double[] lumaWish = new double[areas];
    double[] lumaMean = new double[areas];
    for (int c = 0; c < planes.length; c++) {
      String n = c == 0 ? "aq" : c == 1 ? "aqb" : "aqr";
      double floor = K.d(n + "floor", 30), power = K.d(n + "pow", c == 0 ? 0.17 : 0.1), floor2 = K.d(n + "floor2", 60), power2 = K.d(n + "pow2", 0), mp = K.d(n + "mp", 0.5), hy = K.d(n + "hy", c == 0 ? 0.6 : 1.2), fromLuma = K.d(n + "luma", 0.3), br = K.d(n + "bright", 0), br2 = K.d(n + "bright2", 0), grad = K.d(n + "grad", 0);
      for (int area = 0; area < areas; area++) {
        int corner = layout.at(area % columns * Shape.AREA, area / columns * Shape.AREA);
        double acc = 0, total = 0, totalSq = 0, meanVar = 0;
        for (int cell = 0; cell < 16; cell++) {
          int start = corner + cell / 4 * CELL * layout.stride + cell % 4 * CELL;
          int sum = 0;
          long squares = 0;
          for (int y = 0; y < CELL; y++) {
            for (int x = 0; x < CELL; x++) {
              int v = planes[c][start + y * layout.stride + x];
              sum += v;
              squares += (long) v * v;
            }
          }
          double mean = sum / 64.0 / 64;
          double variance = squares / 64.0 / 4096 - mean * mean;
          total += mean; totalSq += mean * mean;
          acc += Math.pow((variance + floor) / (floor + (c == 0 ? 70 : 5)), -mp);
        }
        double mean = total / 16, coarse = totalSq / 16 - mean * mean;
        if (c == 0) lumaMean[area] = mean / 128;
        double l = lumaMean[area];
        double wish = 6 / Math.log(2) * (power * Math.log(acc / 16) / -mp + power2 * Math.log((coarse + floor2) / (floor2 + (c == 0 ? 100 : 10))));
        if (c == 0) lumaWish[area] = wish; else wish += fromLuma * lumaWish[area];
        wish += br * l + br2 * l * l;
        int expected = PartitionSyntax.expectedStep(offsets[c], area, columns);
        int change = (int) Math.max(0, Math.abs(wish - expected) + 1 - hy);
        offsets[c][area] = Math.max(-Steps.MAX_OFFSET, Math.min(Steps.MAX_OFFSET, expected + (wish < expected ? -change : change)));
      }
    }
  }
}
