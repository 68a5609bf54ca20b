package dev.trigon.syntax;

import dev.trigon.partition.Shape;
import dev.trigon.transform.Basis;
import java.util.Arrays;

/** What the contexts of levels need to know about one basis: bands, and who neighbours whom. */
final class LevelTables {
  static final int BANDS = 6;
  static final int CROWDINGS = 20;

  /** How many earlier scan positions a level adds to. */
  static final int REACH = 6;

  /** Where a level adds when a neighbour does not exist. */
  static final int NOWHERE = Basis.MAX_COUNT;

  private static final int[] STEP_P = {1, 0, 1, 2, 0, 1};
  private static final int[] STEP_Q = {0, 1, 1, 0, 2, -1};
  private static final LevelTables[] BY_BASIS = new LevelTables[Shape.BASES];

  static {
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      if (BY_BASIS[shape.basisIndex] == null) {
        BY_BASIS[shape.basisIndex] = new LevelTables(shape.basis);
      }
    }
  }

  /** The frequency band of each scan position. */
  final byte[] bands;

  /** For each scan position, the {@link #REACH} positions whose crowding it adds to. */
  final short[] reach;

  private LevelTables(Basis basis) {
    int side = basis.side();
    int[] positionOf = new int[side * side];
    for (int position = 0; position < basis.count(); position++) {
      positionOf[basis.p(position) * side + basis.q(position)] = position;
      if (basis.triangle()) {
        positionOf[basis.q(position) * side + basis.p(position)] = position;
      }
    }
    bands = new byte[basis.count()];
    reach = new short[REACH * basis.count()];
    Arrays.fill(reach, (short) NOWHERE);
    for (int position = 0; position < basis.count(); position++) {
      int p = basis.p(position);
      int q = basis.q(position);
      bands[position] = (byte) band(p, q, side);
      for (int n = 0; n < REACH; n++) {
        boolean swap = p < q && STEP_Q[n] < 0;
        int lowerP = p - (swap ? STEP_Q[n] : STEP_P[n]);
        int lowerQ = q - (swap ? STEP_P[n] : STEP_Q[n]);
        if (lowerP >= 0 && lowerQ >= 0 && lowerP < side && lowerQ < side && positionOf[lowerP * side + lowerQ] < position) {
          reach[REACH * position + n] = (short) positionOf[lowerP * side + lowerQ];
        }
      }
    }
  }

  static LevelTables of(Shape shape) {
    return BY_BASIS[shape.basisIndex];
  }

  private static int band(int p, int q, int side) {
    if (p + q == 0) {
      return 0;
    } else if (p + q <= 2) {
      return 1;
    }
    boolean high = p + q > 2 + side / 4;
    return (p == 0 || q == 0 ? 2 : 4) + (high ? 1 : 0);
  }
}
