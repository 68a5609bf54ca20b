package dev.trigon.internal.prediction;

import dev.trigon.internal.partition.Points;

/** Finds where the line through a sample, in one direction, meets a piece's reference samples. */
final class Projection {
  /** References are skipped this many at a time where the line passes them all on one side. */
  private static final int GROUP = 8;

  /**
   * The fractional index at which the line meets the references: [0] behind the sample, [1] ahead.
   */
  final double[] place = new double[2];

  /** How far from the sample those meetings lie; infinite where there is none. */
  final double[] distance = new double[2];

  private final Points references;
  private final int run;
  private final int rise;
  private final double length;

  /** Each reference's coordinate across the direction. */
  private final int[] across;

  /** The range of that coordinate in each group, and in the reference before it. */
  private final int[] lowest;

  private final int[] highest;

  Projection(Points references, int direction) {
    this.references = references;
    run = Modes.run(direction);
    rise = Modes.rise(direction);
    length = Math.sqrt(run * run + rise * rise);
    across = new int[references.count()];
    lowest = new int[(across.length + GROUP - 1) / GROUP];
    highest = new int[lowest.length];
    for (int k = 0; k < across.length; k++) {
      across[k] = references.x(k) * rise - references.y(k) * run;
      int group = k / GROUP;
      int before = across[Math.max(k - 1, 0)];
      lowest[group] = Math.min(k % GROUP == 0 ? before : lowest[group], across[k]);
      highest[group] = Math.max(k % GROUP == 0 ? before : highest[group], across[k]);
    }
  }

  /**
   * Finds the nearest meeting on each side of a sample. Every shape has one on at least one side.
   *
   * @return the number of sides that have a meeting
   */
  int cast(int x, int y) {
    distance[0] = Double.POSITIVE_INFINITY;
    distance[1] = Double.POSITIVE_INFINITY;
    int line = x * rise - y * run;
    for (int group = 0; group < lowest.length; group++) {
      if (line >= lowest[group] && line <= highest[group]) {
        for (int k = group * GROUP; k < Math.min((group + 1) * GROUP, across.length); k++) {
          int aside = across[k] - line;
          int before = k == 0 ? 0 : across[k - 1] - line;
          if (aside == 0 || aside * before < 0) {
            meet(k, aside == 0 ? 0 : (double) aside / (aside - before), x, y);
          }
        }
      }
    }
    return (Double.isFinite(distance[0]) ? 1 : 0) + (Double.isFinite(distance[1]) ? 1 : 0);
  }

  /** Takes a meeting that lies a fraction of the way back from reference k to the one before. */
  private void meet(int k, double back, int x, int y) {
    int ahead = along(k) - (x * run + y * rise);
    double signed = (ahead - (back == 0 ? 0 : back * (along(k) - along(k - 1)))) / length;
    int side = signed < 0 ? 0 : 1;
    if (Math.abs(signed) < distance[side]) {
      distance[side] = Math.abs(signed);
      place[side] = k - back;
    }
  }

  private int along(int k) {
    return references.x(k) * run + references.y(k) * rise;
  }
}
