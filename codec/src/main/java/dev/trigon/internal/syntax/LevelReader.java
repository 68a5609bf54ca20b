package dev.trigon.internal.syntax;

import dev.trigon.internal.entropy.Cdf;
import dev.trigon.internal.entropy.RansDecoder;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.transform.Scan;

/**
 * Reads the levels that {@link LevelSyntax} writes, in the contexts of {@link LevelContexts}.
 * Serves one thread.
 *
 * <p>This is the decoder's hottest loop, and it runs out of registers. So all of its tables and
 * results share one array, and the state of the rANS decoder stays in a local variable.
 */
public final class LevelReader {
  private static final int ROW = LevelContexts.ROW;
  private static final int CELL_MASK = LevelContexts.CELL_MASK;

  /** Where the nonzero levels start in {@link #work}; the magnitudes lie before them. */
  private static final int FOUND = ROW * ROW;

  /** Where the tables of places start in {@link #work}. */
  private static final int PLACES = FOUND + Scan.MAX_COUNT + 1;

  /** A nonzero level is kept as its half steps, above this many bits of its place's index. */
  private static final int INDEX_BITS = 14;

  private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  /** The state that plain quantization stays in. */
  private static final int PLAIN = 8;

  /** A trellis state is kept times four, in this many bits. */
  private static final int STATE_BITS = 6;

  private static final int STATE_MASK = (1 << STATE_BITS) - 1;

  /** At {@code 4 * state + level}: the half steps, above the next state. */
  private static final int[] STEPS = new int[1 << STATE_BITS];

  static {
    for (int state = 0; state <= PLAIN; state++) {
      for (int level = 0; level < 4; level++) {
        int next = state == PLAIN ? PLAIN : Trellis.next(Trellis.TRANSITIONS, state, level);
        int halfSteps = level == 0 ? 0 : Trellis.halfSteps(state, level);
        STEPS[4 * state + level] = halfSteps << STATE_BITS | 4 * next;
      }
    }
  }

  private final LevelSyntax syntax;
  private final int firstState;
  private final int[] work = new int[1 << INDEX_BITS];

  /**
   * For each scan and kernel, where its places start in {@link #work}; 0 before their first use.
   */
  private final int[] tables = new int[LevelContexts.TABLES];

  private int used = PLACES;

  public LevelReader(LevelSyntax syntax) {
    this.syntax = syntax;
    firstState = syntax.trellis ? 0 : 4 * PLAIN;
  }

  /** Reads the levels of a residual whose kernel and end of block, above 0, have been read. */
  public void read(SymbolReader in, Shape shape, int end, Residual residual) {
    int table = tables[LevelContexts.tableOf(shape, residual.kernel)];
    if (table == 0) {
      table = addTable(shape, residual.kernel);
    }
    int root = syntax.root(shape, residual.kernel);
    int nonzeros = readMagnitudes(in, shape, root, table + end - 1) - FOUND;
    residual.nonzeros = nonzeros;
    int[] work = this.work;
    int[] positions = residual.positions;
    int[] halfSteps = residual.halfSteps;
    int n = 0;
    while (n < nonzeros) {
      int count = Math.min(RansDecoder.MAX_BYPASS, nonzeros - n);
      for (int signs = in.getBypass(count) | 1 << count; signs != 1; signs >>= 1, n++) {
        int found = work[FOUND + n];
        int index = found & INDEX_MASK;
        int ifNegative = -(signs & 1);
        positions[n] = index - table;
        halfSteps[n] = (found >>> INDEX_BITS ^ ifNegative) - ifNegative;
        work[work[index] & CELL_MASK] = 0;
      }
    }
  }

  /** Copies in a table of places. The -1 before it ends a piece's levels. */
  private int addTable(Shape shape, int kernel) {
    int[] places = syntax.contexts.places(shape, kernel);
    int table = used + 1;
    work[used] = -1;
    System.arraycopy(places, 0, work, table, places.length);
    used = table + places.length;
    tables[LevelContexts.tableOf(shape, kernel)] = table;
    return table;
  }

  /** Reads from the place at an index down, and returns where the nonzero levels end. */
  private int readMagnitudes(SymbolReader in, Shape shape, int root, int lastIndex) {
    RansDecoder decoder = in.decoder;
    long[] cdfs = decoder.cdfs();
    int[] work = this.work;
    int lastLevel = readLast(in, shape, root, work[lastIndex]);
    int magnitude = Math.min(2 * lastLevel, LevelContexts.MAX_MAGNITUDE);
    work[work[lastIndex] & CELL_MASK] = magnitude;
    work[FOUND] = (2 * lastLevel) << INDEX_BITS | lastIndex;
    int found = FOUND + 1;
    int state = STEPS[firstState + (lastLevel & 1)] & STATE_MASK;
    int recent = 0;
    long rans = decoder.state();
    // The mask keeps the JIT from unrolling this loop, which mostly runs only a few times.
    for (int index = lastIndex - 1; work[index] >= 0; index = (index - 1) & INDEX_MASK) {
      int place = work[index];
      int cell = place & CELL_MASK;
      int near = work[cell + 1] + work[cell + ROW];
      int far =
          work[cell + 2]
              + work[cell + ROW + 1]
              + work[cell + 2 * ROW]
              + work[place >> LevelContexts.CELL_BITS & CELL_MASK];
      int neighbourhood = LevelContexts.classify(near, far, recent);
      recent = LevelContexts.decay(recent, magnitude);
      int context = LevelContexts.context(root, place, neighbourhood) + (state >> 2 & 1);
      long cdf = cdfs[context];
      int level = RansDecoder.peek(rans, cdf);
      cdfs[context] = Cdf.adapt(cdf, level, Contexts.LEVEL_RATE);
      rans = decoder.advance(rans, cdf, level);
      if (level == 3) {
        decoder.resume(rans);
        level += readLarge(in, syntax.largeRoot(shape, cell, neighbourhood));
        rans = decoder.state();
        int halfSteps = Trellis.halfSteps(state >> 2, level);
        work[found++] = halfSteps << INDEX_BITS | index;
        magnitude = Math.min(halfSteps, LevelContexts.MAX_MAGNITUDE);
        state = STEPS[state + (level & 1)] & STATE_MASK;
      } else {
        int step = STEPS[(state + level) & STATE_MASK];
        magnitude = step >> STATE_BITS;
        state = step & STATE_MASK;
        // A zero is stored too, and then overwritten: that is cheaper than a mispredicted branch.
        work[found] = magnitude << INDEX_BITS | index;
        found += (level + 1) >> 1;
      }
      work[cell] = magnitude;
    }
    decoder.resume(rans);
    return found;
  }

  /** Reads the level at the end of block, which is never zero. */
  private int readLast(SymbolReader in, Shape shape, int root, int place) {
    int context = LevelContexts.context(root, place, LevelContexts.LAST);
    int number = in.decoder.symbol(context, Contexts.LEVEL_RATE);
    if (number == 3) {
      number += readLarge(in, syntax.largeRoot(shape, place & CELL_MASK, LevelContexts.LAST));
    }
    return number + 1;
  }

  private static int readLarge(SymbolReader in, int root) {
    int bits = in.get(root);
    for (int n = 1; bits == 3 * n && bits < LevelSyntax.MAX_BITS; n++) {
      bits += in.get(root + Math.min(n, 2));
    }
    return bits < 2 ? bits : 1 << bits >> 1 | in.getBypass(bits - 1);
  }
}
