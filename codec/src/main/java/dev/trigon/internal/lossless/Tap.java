package dev.trigon.internal.lossless;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tap of the linear predictor: a plane, and an offset to the right and down. Its weight
 * multiplies its difference from an anchor, which is the sample above in the predicted plane, and
 * the co-located sample in an earlier plane.
 */
record Tap(int plane, int dx, int dy) {
  /** The farthest that a tap lies in any direction. */
  static final int REACH = 2;

  /** The taps in the predicted row of the predicted plane come first: one and two to the left. */
  static final int IN_ROW = 2;

  private static final int[][] OWN = {
    {-1, 0}, {-2, 0}, {-1, -1}, {1, -1}, {0, -2}, {-2, -1}, {2, -1}
  };
  private static final int[][] EARLIER = {{0, -1}, {-1, 0}, {-1, -1}, {1, -1}, {1, 0}};

  /** Returns a plane's taps in the order of their weights. */
  static List<Tap> of(int plane) {
    List<Tap> taps = new ArrayList<>();
    for (int[] offset : OWN) {
      taps.add(new Tap(plane, offset[0], offset[1]));
    }
    for (int earlier = 0; earlier < plane; earlier++) {
      for (int[] offset : EARLIER) {
        taps.add(new Tap(earlier, offset[0], offset[1]));
      }
    }
    return taps;
  }

  // A record links these on first use, which a full heap can break for good.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tap that && plane == that.plane && dx == that.dx && dy == that.dy;
  }

  @Override
  public int hashCode() {
    return 31 * plane + dx;
  }
}
