package dev.trigon.internal.rotation;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.transform.Scan;

/**
 * Sorts pieces into the classes that have rotations of their own: by block size (4, 8, or larger),
 * shape and prediction mode. A piece and its transpose share a class, so half as many are needed.
 */
public final class RotationClasses {
  /** Smooth, DC, and 16 sectors of directions. */
  private static final int MODES = 18;

  /** The same for a shape that is its own transpose, which needs only 9 sectors. */
  private static final int SYMMETRIC_MODES = 11;

  private static final int SIZES = 3;
  private static final int TRIANGLES_OF_A_SIZE = 2 * (SYMMETRIC_MODES + MODES);

  /** The classes of triangles have the numbers below this, and those of squares the rest. */
  public static final int TRIANGLES = SIZES * TRIANGLES_OF_A_SIZE;

  public static final int COUNT = TRIANGLES + SIZES * SYMMETRIC_MODES;

  private RotationClasses() {}

  /** Returns the class of a piece. Block copy and backgrounds count as DC. */
  public static int of(Shape shape, int mode) {
    int group = mode == Modes.SMOOTH ? 0 : 1;
    if (Modes.isDirection(mode)) {
      int direction = isTransposed(shape, mode) ? Modes.turn(Modes.VERTICAL, -mode) : mode;
      // Sectors count from the direction that runs like /.
      group = 2 + Modes.turn(direction, Modes.DIRECTIONS / 4 + 2) / 4;
    }
    int size = Math.min(shape.logSize, SIZES - 1);
    if (shape.cut == Cut.SQUARE) {
      return TRIANGLES + size * SYMMETRIC_MODES + group;
    }
    return (2 * size + shape.piece) * (SYMMETRIC_MODES + MODES)
        + (shape.cut == Cut.RISING ? 0 : SYMMETRIC_MODES)
        + group;
  }

  /** Returns the smallest shape of a class that it takes untransposed. */
  public static Shape shapeOf(int number) {
    if (number >= TRIANGLES) {
      return Shape.of((number - TRIANGLES) / SYMMETRIC_MODES, Cut.SQUARE, 0);
    }
    int pieces = number / (SYMMETRIC_MODES + MODES);
    boolean rising = number % (SYMMETRIC_MODES + MODES) < SYMMETRIC_MODES;
    return Shape.of(pieces / 2, rising ? Cut.RISING : Cut.FALLING_UPPER, pieces % 2);
  }

  /** Returns the order of a class's matrices. */
  public static int order(int number) {
    return shapeOf(number).scan.rotatedCount;
  }

  /** Returns whether a piece belongs to its class as its transpose. */
  static boolean isTransposed(Shape shape, int mode) {
    return (shape.cut == Cut.RISING || shape.cut == Cut.SQUARE)
        ? Math.abs(mode - Modes.VERTICAL) < Modes.DIRECTIONS / 4
        : shape.cut == Cut.FALLING_LOWER;
  }

  /** Returns the scan position in a piece of the coefficient that its class has at a position. */
  public static int position(Shape shape, int mode, int position) {
    Scan scan = shape.scan;
    int swapped = position;
    if (shape.cut == Cut.SQUARE && isTransposed(shape, mode)) {
      swapped = 0;
      while (scan.p(swapped) != scan.q(position) || scan.q(swapped) != scan.p(position)) {
        swapped++;
      }
    }
    return swapped;
  }

  /** Returns the sign that the coefficient has there: transposing a / cut reflects both axes. */
  public static int sign(Shape shape, int mode, int position) {
    boolean reflected = shape.cut == Cut.RISING && isTransposed(shape, mode);
    return reflected && (shape.scan.p(position) + shape.scan.q(position)) % 2 == 1 ? -1 : 1;
  }
}
