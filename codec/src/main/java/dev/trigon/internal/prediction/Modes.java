package dev.trigon.internal.prediction;

/** The numbers of the prediction modes. */
public final class Modes {
  /**
   * Modes below this are directions: 0 is horizontal, 16 runs like {@code \} and 32 is vertical.
   */
  public static final int DIRECTIONS = 64;

  public static final int VERTICAL = DIRECTIONS / 2;

  /** A blend of the reference samples to the left and above. */
  public static final int SMOOTH = DIRECTIONS;

  /** The mean of the reference samples beside the block. */
  public static final int DC = DIRECTIONS + 1;

  /** A copy of samples that were decoded earlier in the tile. It uses no reference samples. */
  public static final int COPY = DIRECTIONS + 2;

  /** The tile's first background colour. Its others have the next numbers. */
  public static final int BACKGROUND = DIRECTIONS + 3;

  /** The slopes from an axis to a diagonal, in 32nds. As in VVC, they are densest at the axis. */
  private static final int[] SLOPES = {0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 23, 26, 29, 32};

  private Modes() {}

  /** Returns the direction that lies some steps clockwise from another. */
  public static int turn(int direction, int steps) {
    return (direction + steps) & (DIRECTIONS - 1);
  }

  public static boolean isDirection(int mode) {
    return mode < DIRECTIONS;
  }

  /** Returns a direction's extent to the right, from -32 to 32. */
  public static int run(int direction) {
    int slope = SLOPES[Math.min(Math.abs(direction - VERTICAL), 16)];
    return direction > VERTICAL ? -slope : slope;
  }

  /** Returns a direction's extent downwards, from 0 to 32. */
  public static int rise(int direction) {
    return SLOPES[Math.min(Math.min(direction, DIRECTIONS - direction), 16)];
  }
}
