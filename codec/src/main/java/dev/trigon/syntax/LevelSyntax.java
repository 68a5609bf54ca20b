package dev.trigon.syntax;

import dev.trigon.partition.Piece;
import dev.trigon.partition.Shape;
import dev.trigon.quantization.Trellis;
import java.util.Arrays;

/**
 * Writes, reads and prices the levels of a piece, from the last to the first.
 *
 * <p>A level's context is mostly its crowding: the sizes of the levels already coded at neighbouring
 * frequencies, plus a fading memory of all recent ones. Each level adds to the crowding of its
 * neighbours, so the many zeros cost only a load.
 */
public final class LevelSyntax {
  private static final int MAX_PREFIX = 20;
  private static final int QUANTIZER_STRIDE = 3;
  private static final int CROWDING_STRIDE = 3 * QUANTIZER_STRIDE;
  private static final int BAND_STRIDE = LevelTables.CROWDINGS * CROWDING_STRIDE;
  private static final int MAX_CROWD = 1023;
  private static final byte[] CROWDING = new byte[MAX_CROWD + 1];

  static {
    int[] from = {0, 1, 2, 4, 6, 9, 12, 16, 21, 27, 35, 45, 58, 76, 100, 140, 200, 300, 480, 800};
    for (int crowding = 0; crowding < from.length; crowding++) {
      Arrays.fill(CROWDING, from[crowding], CROWDING.length, (byte) crowding);
    }
  }

  private final Neighbours around;
  private final long transitions;
  private final int firstQuantizer;
  private final int[] crowds = new int[LevelTables.NOWHERE + 1];
  private byte[] bands = {};
  private short[] reach = {};
  private int root;
  private int memory;

  public LevelSyntax(Neighbours around, boolean trellis) {
    this.around = around;
    this.transitions = trellis ? Trellis.TRANSITIONS : Trellis.NO_TRANSITIONS;
    this.firstQuantizer = trellis ? 1 : 0;
  }

  /** Starts a walk from scan position {@code end - 1} down to 0. */
  public void start(Shape shape, int end) {
    LevelTables tables = LevelTables.of(shape);
    bands = tables.bands;
    reach = tables.reach;
    int table = ((shape.kind >> 1) * 2 + around.chroma) * Shape.LEVELS + shape.level;
    root = Contexts.LEVEL + table * LevelTables.BANDS * BAND_STRIDE + firstQuantizer * QUANTIZER_STRIDE;
    memory = 0;
    Arrays.fill(crowds, 0, end, 0);
  }

  /** Returns the crowding at the walk's next position, and lets the memory fade. */
  public int advance(int position) {
    int crowding = CROWDING[Math.min(crowds[position] + (memory >> 8), MAX_CROWD)];
    memory -= memory >> 5;
    return crowding;
  }

  /** Tells the walk of a value other than zero. */
  public void note(int position, int halfSteps) {
    int size = Math.min(halfSteps, 255);
    int at = LevelTables.REACH * position;
    crowds[reach[at]] += 3 * size;
    crowds[reach[at + 1]] += 3 * size;
    crowds[reach[at + 2]] += 2 * size;
    crowds[reach[at + 3]] += 2 * size;
    crowds[reach[at + 4]] += 2 * size;
    crowds[reach[at + 5]] += 2 * size;
    memory += 160 * size;
  }

  /** Returns the context of "is not zero"; those of "above 1" and "above 2" follow it. */
  public int context(int position, int crowding, int state) {
    return root + bands[position] * BAND_STRIDE + crowding * CROWDING_STRIDE + (state & 1) * QUANTIZER_STRIDE;
  }

  private int largeRoot(int position, int crowding) {
    return Contexts.LARGE_LEVEL + ((around.chroma * 2 + Math.min(position, 1)) * LevelTables.CROWDINGS + crowding) * 8;
  }

  /** Returns the whole price of a level of 1, the most common by far. */
  public int priceOfOne(Pricer pricer, int context) {
    return pricer.of(context, 1) + pricer.of(context + 1, 0) + Pricer.BIT;
  }

  /** Returns the price of a level that is known not to be zero, with its sign. */
  public int price(Pricer pricer, int position, int crowding, int context, int level) {
    if (level == 1) {
      return Pricer.BIT + pricer.of(context + 1, 0);
    }
    int price = Pricer.BIT + pricer.of(context + 1, 1) + pricer.of(context + 2, level > 2 ? 1 : 0);
    if (level > 2) {
      writeLarge(pricer, largeRoot(position, crowding), level - 2);
      price += pricer.take();
    }
    return price;
  }

  /** Writes the levels of a piece whose end has been written. */
  public void write(BitSink out, Shape shape, Piece piece) {
    int end = piece.end();
    start(shape, end);
    int state = 0;
    int term = 0;
    for (int position = end - 1; position >= 0; position--) {
      int crowding = advance(position);
      int context = context(position, crowding, state);
      int level = 0;
      if (term < piece.terms && piece.positions[term] == position) {
        if (term > 0) {
          out.put(context, 1);
        }
        int halfSteps = piece.halfSteps[term++];
        level = Trellis.level(halfSteps);
        out.put(context + 1, level > 1);
        if (level > 1) {
          out.put(context + 2, level > 2);
          if (level > 2) {
            writeLarge(out, largeRoot(position, crowding), level - 2);
          }
        }
        out.putRaw(halfSteps >>> 31, 1);
        note(position, Math.abs(halfSteps));
      } else {
        out.put(context, 0);
      }
      state = Trellis.next(transitions, state, level);
    }
  }

  /** Reads the levels of a piece whose end has been read. */
  public void read(BitReader in, Shape shape, int end, Piece piece) {
    start(shape, end);
    int state = 0;
    int terms = 0;
    for (int position = end - 1; position >= 0; position--) {
      int crowding = advance(position);
      int context = context(position, crowding, state);
      int level = 0;
      if (terms == 0 || in.get(context) != 0) {
        level = 1;
        if (in.get(context + 1) != 0) {
          level = in.get(context + 2) == 0 ? 2 : 2 + readLarge(in, largeRoot(position, crowding));
        }
        int size = Trellis.halfSteps(state, level);
        int negative = -in.getRaw(1);
        piece.positions[terms] = position;
        piece.halfSteps[terms++] = (size ^ negative) - negative;
        note(position, size);
      }
      state = Trellis.next(transitions, state, level);
    }
    piece.terms = terms;
  }

  /** Writes a number from 1 as the count of its bits, in unary, and then those bits. */
  private static void writeLarge(BitSink out, int root, int value) {
    int bits = 31 - Integer.numberOfLeadingZeros(value);
    for (int n = 0; n <= bits && n < MAX_PREFIX; n++) {
      out.put(root + Math.min(n, 6), n < bits);
    }
    if (bits > 0) {
      out.put(root + 7, value >> bits - 1 & 1);
      out.putRaw(value, bits - 1);
    }
  }

  private static int readLarge(BitReader in, int root) {
    int bits = 0;
    while (bits < MAX_PREFIX && in.get(root + Math.min(bits, 6)) != 0) {
      bits++;
    }
    return bits == 0 ? 1 : (2 + in.get(root + 7)) << bits - 1 | in.getRaw(bits - 1);
  }
}
