package dev.trigon.lab.rd;

import dev.trigon.Picture;
import dev.trigon.lab.coders.Coder;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Finds the level at which a codec's file comes nearest to a size. */
final class SizeMatch {
  private static final int MOST_TRIALS = 5;
  private static final double NEAR_ENOUGH = 0.003;

  private SizeMatch() {}

  /** Starts from a sweep's points, and stays between their levels. */
  static Coder.Trial find(Coder coder, Picture picture, List<Point> known, long target)
      throws IOException {
    NavigableMap<Long, Double> levelBySize = new TreeMap<>();
    known.forEach(point -> levelBySize.put(point.bytes(), point.level()));
    double level = guess(levelBySize, target, coder.dial());
    Coder.Trial best = coder.run(picture, level);
    levelBySize.put((long) best.file().length, level);
    Comparator<Coder.Trial> byMiss =
        Comparator.comparingLong(trial -> Math.abs(trial.file().length - target));
    for (int i = 1;
        i < MOST_TRIALS && Math.abs(best.file().length - target) > NEAR_ENOUGH * target;
        i++) {
      double next = guess(levelBySize, target, coder.dial());
      if (next == level) {
        break;
      }
      level = next;
      Coder.Trial trial = coder.run(picture, level);
      levelBySize.put((long) trial.file().length, level);
      best = byMiss.compare(trial, best) < 0 ? trial : best;
    }
    return best;
  }

  private static double guess(
      NavigableMap<Long, Double> levelBySize, long target, Coder.Dial dial) {
    long size = Math.max(levelBySize.firstKey(), Math.min(levelBySize.lastKey(), target));
    Map.Entry<Long, Double> below = levelBySize.headMap(size, true).lastEntry();
    Map.Entry<Long, Double> above = levelBySize.tailMap(size, true).firstEntry();
    if (below.getKey() == size) {
      return below.getValue();
    }
    double share =
        Math.log((double) size / below.getKey())
            / Math.log((double) above.getKey() / below.getKey());
    double level = below.getValue() + share * (above.getValue() - below.getValue());
    return dial.whole() ? Math.rint(level) : Math.rint(100 * level) / 100;
  }
}
