package dev.trigon.internal.v1;

import dev.trigon.internal.entropy.RangeDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the levels (quantized coefficients) of a piece, in reverse scan order, and holds them.
 *
 * <p>A level's context is mostly its neighbourhood class, from a weighted sum of the magnitudes at
 * neighbouring frequencies (the template) and a decaying sum of all recent ones (the history).
 */
final class V1Levels {
  /** The next state of trellis-coded quantization, in hexadecimal digit 2 * state + parity. */
  private static final long TRANSITIONS = 0x57_13_64_02_46_31_75_20L;

  /** The neighbours of (p, q), as offsets in the larger of the two and in the smaller. */
  private static final int[][] NEIGHBOURS = {{-1, 0}, {0, -1}, {-1, -1}, {-2, 0}, {0, -2}, {-1, 1}};

  /** The neighbourhood class of each sum. Class 0 is for the last level. */
  private static final byte[] CLASSES = new byte[1024];

  /**
   * For each basis and scan position: from the lowest bit, the positions of six neighbours in ten
   * bits each, then the frequency band. A missing neighbour is the position itself.
   */
  private static long @Nullable [][] sharedTemplates;

  static {
    int[] from = {0, 2, 4, 7, 10, 14, 19, 25, 32, 41, 52, 66, 84, 110, 145, 200, 300, 480, 800};
    for (int n = 0; n < from.length; n++) {
      Arrays.fill(CLASSES, from[n], CLASSES.length, (byte) (n + 1));
    }
  }

  int nonzeros;

  /** The scan positions of the nonzero levels, the highest first. */
  final int[] positions = new int[V1Basis.MAX_COUNT];

  /** Their signed values, in halves of a step. */
  final int[] halfSteps = new int[V1Basis.MAX_COUNT];

  private final long[][] allTemplates = allTemplates();
  private final V1Syntax syntax;
  private final boolean trellis;
  private final int[] sums = new int[V1Basis.MAX_COUNT];

  V1Levels(V1Syntax syntax, boolean trellis) {
    this.syntax = syntax;
    this.trellis = trellis;
  }

  private static synchronized long[][] allTemplates() {
    if (sharedTemplates == null) {
      long[][] made = new long[V1Basis.COUNT][];
      for (V1Basis basis : V1Basis.all()) {
        made[basis.index] = templates(basis);
      }
      sharedTemplates = made;
    }
    return sharedTemplates;
  }

  private static long[] templates(V1Basis basis) {
    int side = basis.side;
    int[] positionOf = new int[side * side];
    for (int position = 0; position < basis.count; position++) {
      positionOf[basis.p(position) * side + basis.q(position)] = position;
      if (basis.triangle) {
        positionOf[basis.q(position) * side + basis.p(position)] = position;
      }
    }
    long[] table = new long[basis.count];
    for (int position = 0; position < table.length; position++) {
      int p = basis.p(position);
      int q = basis.q(position);
      int high = p + q > 2 + side / 4 ? 1 : 0;
      long band = p + q <= 2 ? Math.min(p + q, 1) : (p == 0 || q == 0 ? 2 : 4) + high;
      table[position] = band << 60;
      for (int n = 0; n < NEIGHBOURS.length; n++) {
        int nearP = p + NEIGHBOURS[n][p >= q ? 0 : 1];
        int nearQ = q + NEIGHBOURS[n][p >= q ? 1 : 0];
        boolean exists = Math.min(nearP, nearQ) >= 0 && Math.max(nearP, nearQ) < side;
        long near = exists ? Math.min(positionOf[nearP * side + nearQ], position) : position;
        table[position] |= near << (10 * n);
      }
    }
    return table;
  }

  void read(V1Shape shape, int end) {
    RangeDecoder in = syntax.in;
    long[] templates = allTemplates[shape.basis.index];
    long transitions = trellis ? TRANSITIONS : 0;
    int table = ((shape.kind >> 1) * 2 + syntax.chroma) * 4 + shape.logSize;
    int root = V1Contexts.LEVEL + table * 6 * 20 * 9 + (trellis ? 3 : 0);
    Arrays.fill(sums, 0, end, 0);
    int history = 0;
    int size = 0;
    int state = 0;
    int count = 0;
    int ifLast = -1;
    for (int position = end - 1; position >= 0; position--) {
      long template = templates[position];
      int neighbourhood = CLASSES[Math.min(sums[position] + (history >> 8), 1023)] & ~ifLast;
      history += 160 * size - (history >> 5);
      int context = root + ((int) (template >>> 60) * 20 + neighbourhood) * 9 + (state & 1) * 3;
      int level = in.decodeSymbol(syntax.probabilities, context);
      if (level == 3) {
        level += readLarge(position, neighbourhood) - 1;
      }
      level -= ifLast;
      ifLast = 0;
      // A zero is stored too, and then overwritten: that is cheaper than a mispredicted branch.
      int ifNonzero = -level >> 31;
      int magnitude = (2 * level - (state & 1)) & ifNonzero;
      positions[count] = position;
      halfSteps[count] = magnitude;
      count -= ifNonzero;
      size = Math.min(magnitude, 255);
      addToNeighbours(sums, template, size);
      state = (int) (transitions >>> (8 * state + 4 * (level & 1))) & 7;
    }
    nonzeros = count;
    readSigns();
  }

  private static void addToNeighbours(int[] sums, long template, int size) {
    int mask = sums.length - 1; // Masking by the length lets the JIT drop the bounds checks.
    sums[(int) template & mask] += 3 * size;
    sums[(int) (template >> 10) & mask] += 3 * size;
    sums[(int) (template >> 20) & mask] += 2 * size;
    sums[(int) (template >> 30) & mask] += 2 * size;
    sums[(int) (template >> 40) & mask] += 2 * size;
    sums[(int) (template >> 50) & mask] += 2 * size;
  }

  /** Reads a number from 1 in an Exp-Golomb code, whose prefix and first suffix bit adapt. */
  private int readLarge(int position, int neighbourhood) {
    int root =
        V1Contexts.LARGE_LEVEL
            + ((syntax.chroma * 2 + Math.min(position, 1)) * 20 + neighbourhood) * 8;
    int bits = 0;
    while (bits < 16 && syntax.bit(root + Math.min(bits, 6)) != 0) {
      bits++;
    }
    return bits == 0 ? 1 : (2 + syntax.bit(root + 7)) << (bits - 1) | syntax.bypass(bits - 1);
  }

  private void readSigns() {
    for (int first = 0; first < nonzeros; first += 15) {
      int count = Math.min(15, nonzeros - first);
      int signs = syntax.bypass(count);
      for (int n = 0; n < count; n++) {
        halfSteps[first + n] *= 1 - 2 * (signs >> n & 1);
      }
    }
  }

  /** Returns the signed levels in scan order, up to the last that is not zero. */
  int[] toArray() {
    int[] levels = new int[nonzeros == 0 ? 0 : positions[0] + 1];
    for (int n = 0; n < nonzeros; n++) {
      levels[positions[n]] = Integer.signum(halfSteps[n]) * ((Math.abs(halfSteps[n]) + 1) >> 1);
    }
    return levels;
  }
}
