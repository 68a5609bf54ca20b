package dev.trigon.internal.syntax;

import dev.trigon.internal.entropy.RansDecoder;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.transform.Kernels;

/**
 * Writes the levels of a residual, from the last to the first, and then their signs. A symbol gives
 * levels 0 to 2; a larger level adds its bit length in further symbols, and bypass bits. {@link
 * LevelReader} reads them.
 */
public final class LevelSyntax {
  /** No level has more bits than this. */
  static final int MAX_BITS = 15;

  public final LevelContexts contexts = new LevelContexts();

  final boolean trellis;

  private final int tree;
  private final long transitions;
  private final int firstQuantizer;

  LevelSyntax(int tree, boolean trellis) {
    this.tree = tree;
    this.trellis = trellis;
    transitions = trellis ? Trellis.TRANSITIONS : Trellis.NO_TRANSITIONS;
    firstQuantizer = trellis ? 1 : 0;
  }

  /** Returns the root of a piece's contexts, for {@link LevelContexts#context}. */
  public int root(Shape shape, int kernel) {
    int table = ((shape.kind >> 1) * 2 + tree) * Shape.SIZES + shape.logSize;
    return (kernel >= Kernels.ROTATED ? Contexts.ROTATED_LEVEL : Contexts.LEVEL)
        + table * LevelContexts.BANDS * LevelContexts.NEIGHBOURHOODS * 3
        + firstQuantizer;
  }

  /** Returns the first context of what follows a symbol 3. Of the position, only 0 stands apart. */
  public int largeRoot(Shape shape, int position, int neighbourhood) {
    int table = ((shape.kind >> 1) * 2 + tree) * 2 + Math.min(position, 1);
    return Contexts.LARGE_LEVEL + (table * LevelContexts.NEIGHBOURHOODS + neighbourhood) * 3;
  }

  /** Returns the rate of a level with its sign; the last level is passed less one. */
  public static int rate(RateEstimator rates, int context, int largeRoot, int number) {
    int rate = rates.of(context, Math.min(number, 3)) + RateEstimator.BIT;
    if (number < 7) {
      // Up to 6, one further symbol and at most one bypass bit follow, and no branch is needed.
      int bits = 0x2210000 >> (4 * number) & 3;
      return rate
          + ((rates.of(largeRoot, bits) + (bits >> 1) * RateEstimator.BIT) & (2 - number) >> 31);
    }
    writeLarge(rates, largeRoot, number - 3);
    return rate + rates.take();
  }

  /** Writes the levels of a residual whose end of block has been written. */
  public void write(SymbolSink out, Shape shape, Residual residual) {
    int[] places = contexts.places(shape, residual.kernel);
    int root = root(shape, residual.kernel);
    int state = 0;
    int recent = 0;
    int magnitude = 0;
    int done = 0;
    for (int position = residual.end() - 1; position >= 0; position--) {
      int place = places[position];
      int neighbourhood = done == 0 ? LevelContexts.LAST : contexts.neighbourhood(place, recent);
      recent = LevelContexts.decay(recent, magnitude);
      int index = Math.min(done, residual.nonzeros - 1);
      int ifNonzero = ((residual.positions[index] ^ position) - 1) >> 31;
      int halfSteps = Math.abs(residual.halfSteps[index]) & ifNonzero;
      int level = Trellis.level(halfSteps);
      int number = done == 0 ? level - 1 : level;
      out.put(LevelContexts.context(root, place, neighbourhood) + (state & 1), Math.min(number, 3));
      if (number >= 3) {
        writeLarge(out, largeRoot(shape, position, neighbourhood), number - 3);
      }
      done -= ifNonzero;
      magnitude = contexts.note(place, halfSteps);
      state = Trellis.next(transitions, state, level);
    }
    contexts.clear(places, residual.positions, done);
    for (int first = 0; first < done; first += RansDecoder.MAX_BYPASS) {
      int count = Math.min(RansDecoder.MAX_BYPASS, done - first);
      int signs = 0;
      for (int n = 0; n < count; n++) {
        signs |= (residual.halfSteps[first + n] >>> 31) << n;
      }
      out.putBypass(signs, count);
    }
  }

  /** Writes a number from 0: its bit length, three to a symbol, then the bits below its top one. */
  private static void writeLarge(SymbolSink out, int root, int value) {
    int bits = 32 - Integer.numberOfLeadingZeros(value);
    for (int n = 0; 3 * n <= bits && 3 * n < MAX_BITS; n++) {
      out.put(root + Math.min(n, 2), Math.min(bits - 3 * n, 3));
    }
    if (bits > 1) {
      out.putBypass(value, bits - 1);
    }
  }
}
