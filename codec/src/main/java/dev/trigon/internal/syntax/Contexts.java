package dev.trigon.internal.syntax;

import dev.trigon.internal.entropy.Cdf;
import dev.trigon.internal.partition.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * Where each syntax element's contexts lie in the array of {@link Cdf}s. A group is a table whose
 * last dimension varies fastest. "Tree" is 0 for luma and 1 for chroma.
 */
public final class Contexts {
  /** A table of contexts. The trainer lets tables that differ only in leading dimensions share. */
  public record Group(String name, int start, List<Integer> dimensions) {
    public int size() {
      int size = 1;
      for (int dimension : dimensions) {
        size *= dimension;
      }
      return size;
    }
  }

  private static final List<Group> GROUPS = new ArrayList<>();

  /** Tree, then the symbol. */
  static final int STEP = group("step", 2, 3);

  /** Squares only, co-located size, tree, size less 1, neighbours' density, smaller neighbours. */
  static final int SPLIT = group("split", 2, 3, 2, Shape.MAX_LOG_SIZE, 4, 3);

  /** Tree, size, how many of the neighbours and the co-located block are squares. */
  static final int SQUARE = group("square", 2, Shape.SIZES, 4);

  /** Co-located cut, tree, size, the neighbours' slant. */
  static final int CUT = group("cut", 4, 2, Shape.SIZES, 3);

  /** Size, tree, kind, which neighbours are copies; then the symbol. */
  static final int COPY = group("copy", Shape.SIZES, 2, Shape.KINDS, 4, 2);

  /** The component of a vector: dy, dx where dy is 0, or dx; then a tree of five symbols. */
  static final int VECTOR = group("vector", 3, 342);

  /** Size, form, tree, how the two neighbouring modes relate. */
  static final int MODE = group("mode", Shape.SIZES, Shape.FORMS, 2, 10);

  /** Size, kind, tree, how the two most probable directions relate. */
  static final int NEAR_DIRECTION = group("near direction", Shape.SIZES, Shape.KINDS, 2, 4);

  /** Form, tree, the most probable direction's sector or none, a tree of two symbols. */
  static final int SECTOR = group("sector", Shape.FORMS, 2, 17, 5);

  /** Square or not, size, sector modulo 8, whether it is the most probable direction's. */
  static final int FINE_DIRECTION = group("fine direction", 2, Shape.SIZES, 8, 2);

  /** Square or not, chroma plane, size, the predicted alpha's class, what the other plane did. */
  static final int ALPHA = group("alpha", 2, 2, Shape.SIZES, 6, 3);

  /** Square or not, whether the sign changed, the predicted magnitude, a tree of two symbols. */
  static final int ALPHA_SIZE = group("alpha size", 2, 2, 17, 5);

  /** Prediction class, screen tile or not, kind, plane, size, the expected nonzeros. */
  static final int KERNEL = group("kernel", 3, 2, Shape.KINDS, 3, Shape.SIZES, 8);

  /** Kernel less 1, square or not, tree, size, the expected nonzeros, a tree of two symbols. */
  static final int END = group("end", 3, 2, 2, Shape.SIZES, 10, 5);

  /** Square or not, tree, the first position or not, neighbourhood, the symbol. */
  static final int LARGE_LEVEL = group("large level", 2, 2, 2, LevelContexts.NEIGHBOURHOODS, 3);

  /** Square or not, tree, size, band, neighbourhood, quantizer. */
  static final int LEVEL =
      group("level", 2, 2, Shape.SIZES, LevelContexts.BANDS, LevelContexts.NEIGHBOURHOODS, 3);

  // Version 2 ends here.

  /** Size, tree, piece, the backgrounds of two neighbours. */
  static final int BACKGROUND = group("background", Shape.SIZES, 2, 2, 4, 4);

  /** The number of contexts that a file without rotations uses. */
  public static final int UNROTATED_COUNT = end();

  /** Kind, tree, size, the expected nonzeros, the mode's class, the rotation before. */
  static final int ROTATION = group("rotation", Shape.KINDS, 2, Shape.SIZES, 4, 3, 3);

  /** As {@link #END} for one kernel, under a rotation. */
  static final int ROTATED_END = group("rotated end", 2, 2, Shape.SIZES, 10, 5);

  /** As {@link #LEVEL}, under a rotation. */
  static final int ROTATED_LEVEL =
      group(
          "rotated level", 2, 2, Shape.SIZES, LevelContexts.BANDS, LevelContexts.NEIGHBOURHOODS, 3);

  /** The number of contexts. */
  public static final int COUNT = end();

  /** A level's context moves by 2^-rate towards each symbol. */
  static final int LEVEL_RATE = 7;

  /** The rate of every other context. */
  static final int SIDE_RATE = 6;

  private Contexts() {}

  /** Returns the rate at which a context adapts. */
  static int rate(int context) {
    boolean level = context >= ROTATED_LEVEL || (context >= LEVEL && context < BACKGROUND);
    return level ? LEVEL_RATE : SIDE_RATE;
  }

  public static List<Group> groups() {
    return List.copyOf(GROUPS);
  }

  private static int group(String name, Integer... dimensions) {
    int start = end();
    GROUPS.add(new Group(name, start, List.of(dimensions)));
    return start;
  }

  private static int end() {
    if (GROUPS.isEmpty()) {
      return 0;
    }
    Group last = GROUPS.get(GROUPS.size() - 1);
    return last.start() + last.size();
  }
}
