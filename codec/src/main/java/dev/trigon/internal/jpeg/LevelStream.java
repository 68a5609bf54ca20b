package dev.trigon.internal.jpeg;

import dev.trigon.internal.entropy.Cdf;
import dev.trigon.internal.entropy.RansDecoder;
import dev.trigon.internal.entropy.RansEncoder;

/**
 * The syntax of a tile in either direction, so that one piece of code both writes and reads each
 * element. A writer codes the value that it is given; a reader ignores that. Both return the value
 * that is in the stream.
 */
public abstract class LevelStream {
  /** The fractional bits of an expected magnitude, and of a predicted level. */
  static final int FRACTION_BITS = ModelTables.WEIGHT_BITS;

  /**
   * The kinds of position: DC, the first row or column, the rest, and three for a last diagonal.
   */
  static final int KINDS = 6;

  /** Expected magnitudes from 2^-7 to 2^9 fall into four buckets an octave. */
  private static final int BUCKETS = 64;

  private static final int LEAST_OCTAVE = FRACTION_BITS - 7;

  /** From this bucket on, at an expected magnitude of 2, the low bits are coded apart. */
  private static final int FIRST_WIDE = 32;

  /** A count is up to so many symbols, each worth up to 3, and then an Exp-Golomb code. */
  private static final int UNARY_SYMBOLS = 5;

  private static final int LONGEST_ESCAPE = 17;
  private static final int COUNT_CONTEXTS = 3;
  private static final int FRACTIONS = 8;

  /** The values that the neighbours' last diagonals sum up to. */
  private static final int NEIGHBOURHOODS = 29;

  private static final int LAST_CONTEXTS = 5;
  private static final int LOW_BITS = 2 * KINDS * BUCKETS * COUNT_CONTEXTS;
  private static final int SIGNS = LOW_BITS + KINDS * (BUCKETS - FIRST_WIDE);
  private static final int LASTS = SIGNS + KINDS * FRACTIONS * FIRST_WIDE / 2;
  public static final int CONTEXTS = LASTS + 3 * NEIGHBOURHOODS * LAST_CONTEXTS;

  private static final int ADAPTATION_RATE = 7;

  /** Returns whether the values that are given matter. */
  boolean writes() {
    return true;
  }

  /** Codes a symbol from 0 to 3. */
  protected abstract int symbol(int context, int symbol);

  /** Codes the low bits of a value as bypass bits. */
  protected abstract int bits(int count, int value);

  /** Codes a block's last diagonal with a level, from 0 to 14. Damage can give 15. */
  final int lastDiagonal(int componentClass, int neighbourhood, int diagonal) {
    int context = LASTS + (componentClass * NEIGHBOURHOODS + neighbourhood) * LAST_CONTEXTS;
    int group = symbol(context, diagonal >> 2);
    return 4 * group + symbol(context + 1 + group, diagonal & 3);
  }

  /**
   * Codes a level less its prediction, with the sign that makes the likelier side positive.
   *
   * @param later 0 in the first component, and otherwise 1
   * @param scale the expected magnitude
   * @param fraction how far the prediction was rounded, up to a half
   */
  final int residual(int later, int kind, int scale, int fraction, int residual) {
    int bounded = Math.min(Math.max(scale, 1 << LEAST_OCTAVE), (1 << (LEAST_OCTAVE + 16)) - 1);
    int octave = 31 - Integer.numberOfLeadingZeros(bounded);
    int bucket = 4 * (octave - LEAST_OCTAVE) + (bounded >> (octave - 2) & 3);
    int context = ((later * KINDS + kind) * BUCKETS + bucket) * COUNT_CONTEXTS;
    if (bucket >= FIRST_WIDE) {
      int lowContext = LOW_BITS + kind * (BUCKETS - FIRST_WIDE) + bucket - FIRST_WIDE;
      return wide(context, lowContext, octave - FRACTION_BITS + 1, residual);
    }
    int magnitude = count(context, Math.abs(residual));
    if (magnitude == 0) {
      return 0;
    }
    int lean = Math.min(FRACTIONS, (fraction + 32) >> (FRACTION_BITS - 4));
    int negative =
        lean == 0
            ? bits(1, residual >>> 31)
            : symbol(
                SIGNS + (kind * FRACTIONS + lean - 1) * (FIRST_WIDE / 2) + bucket / 2,
                residual >>> 31);
    return magnitude * (1 - 2 * (negative & 1));
  }

  /** Codes a residual in the order 0, 1, -1, 2 and so on, as a count and at least two low bits. */
  private int wide(int context, int lowContext, int lowBits, int residual) {
    int folded = -residual << 1 ^ -residual >> 31;
    int high = count(context, folded >> lowBits);
    if (high > 0) {
      folded = high << lowBits | bits(lowBits, folded);
    } else {
      int rest = lowBits - 2;
      folded = symbol(lowContext, folded >> rest & 3) << rest | bits(rest, folded);
    }
    return -(folded >>> 1 ^ -(folded & 1));
  }

  private int count(int context, int count) {
    int first = symbol(context, Math.min(count, 3));
    return first < 3 ? first : longCount(context, count);
  }

  private int longCount(int context, int count) {
    int sum = 3;
    for (int n = 1; n < UNARY_SYMBOLS; n++) {
      int part = symbol(context + Math.min(n, COUNT_CONTEXTS - 1), Math.min(count - sum, 3));
      sum += part;
      if (part < 3) {
        return sum;
      }
    }
    int escape = count - sum + 1;
    int length = 0;
    while (length < LONGEST_ESCAPE && bits(1, escape >> (length + 1) != 0 ? 1 : 0) != 0) {
      length++;
    }
    return sum - 1 + (1 << length | bits(length, escape));
  }

  /** Writes one tile. */
  static final class Writer extends LevelStream {
    private final RansEncoder encoder;
    private final long[] cdfs;

    Writer(ModelTables tables, RansEncoder encoder) {
      this.encoder = encoder;
      cdfs = tables.cdfs.clone();
    }

    @Override
    protected int symbol(int context, int symbol) {
      encoder.symbol(cdfs[context], symbol);
      cdfs[context] = Cdf.adapt(cdfs[context], symbol, ADAPTATION_RATE);
      return symbol;
    }

    @Override
    protected int bits(int count, int value) {
      encoder.bypass(value, count);
      return value & ((1 << count) - 1);
    }
  }

  /** Reads one tile. Any bytes decode. */
  static final class Reader extends LevelStream {
    private final RansDecoder decoder;

    Reader(ModelTables tables, byte[] tile) {
      decoder = new RansDecoder(tile, 0, tile.length, tables.cdfs.clone());
    }

    @Override
    boolean writes() {
      return false;
    }

    @Override
    protected int symbol(int context, int symbol) {
      return decoder.symbol(context, ADAPTATION_RATE);
    }

    @Override
    protected int bits(int count, int value) {
      return decoder.bypass(count);
    }
  }
}
