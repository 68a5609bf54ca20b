package dev.trigon.lossless;

import java.util.Arrays;

/**
 * Codes a pixel by offering the colours that last followed the same neighbours, the widest
 * neighbourhood first, and then the pixels to the left and above. This is what learns glyphs.
 */
final class Guesser {
  /** Steps to the right and down, nearest first. */
  private static final int[][] NEIGHBOURS = {
    {-1, 0}, {0, -1}, {-1, -1}, {1, -1}, {-2, 0}, {0, -2}, {-2, -1}, {2, -1},
    {-1, -2}, {1, -2}, {-3, 0}, {0, -3}, {-2, -2}, {2, -2}, {-3, -1}, {3, -1},
    {-1, -3}, {1, -3}, {-3, -2}, {3, -2}, {-2, -3}, {2, -3}, {-3, -3}, {3, -3}
  };

  /** How many neighbours each memory looks at. */
  private static final int[] ORDERS = {6, 14, 24};

  /** How many neighbours a guess is compared with for its context. */
  private static final int PATTERN = 4;

  private static final int MEMORIES = ORDERS.length;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final int MOST_SLOT_BITS = 16;

  /** An entry holds a colour in 48 bits, then its strength in 2, then 14 bits of the hash. */
  private static final long COLOUR = (1L << 48) - 1;

  private static final int STRENGTH_SHIFT = 48;
  private static final int CHECK_SHIFT = 50;

  private final Symbols symbols;
  private final NewColours newColours;
  private final long[] pixels;
  private final int stride;
  private final int[] offsets = new int[NEIGHBOURS.length];
  private final long[] factors = new long[NEIGHBOURS.length];
  private final int slotBits;
  private final long[] entries;
  private final int[] chances = new int[3 << (2 * MEMORIES + PATTERN)];

  private final int[] slots = new int[MEMORIES];
  private final long[] checks = new long[MEMORIES];

  /**
   * The excluded colour, what the memories hold from the widest on, and the left and upper pixel.
   */
  private final long[] guesses = new long[MEMORIES + 3];

  private final int[] strengths = new int[MEMORIES];

  Guesser(Symbols symbols, Layer layer, Window window) {
    this.symbols = symbols;
    newColours = new NewColours(symbols, layer);
    pixels = window.pixels();
    stride = window.stride();
    Arrays.setAll(offsets, i -> NEIGHBOURS[i][1] * stride + NEIGHBOURS[i][0]);
    Arrays.setAll(factors, i -> MULTIPLIER * (i == 0 ? 1 : factors[i - 1]));
    slotBits = Math.min(MOST_SLOT_BITS, Symbols.bitLength(layer.pixels()) + 1);
    entries = new long[MEMORIES << slotBits];
  }

  /** Codes the pixel at an index of the window, which is known not to be {@code excluded}. */
  long code(int at, long excluded) {
    recall(at);
    guesses[0] = excluded;
    guesses[MEMORIES + 1] = pixels[at - 1];
    guesses[MEMORIES + 2] = pixels[at - stride];
    long colour = offerGuesses(at);
    remember(colour);
    return colour;
  }

  private void recall(int at) {
    long hash = 0;
    int neighbour = 0;
    for (int memory = 0; memory < MEMORIES; memory++) {
      for (; neighbour < ORDERS[memory]; neighbour++) {
        hash += pixels[at + offsets[neighbour]] * factors[neighbour];
      }
      slots[memory] = memory << slotBits | (int) (hash >>> (64 - slotBits));
      checks[memory] = hash >>> 34 & 0x3FFF;
      long entry = entries[slots[memory]];
      int strength =
          entry >>> CHECK_SHIFT == checks[memory] ? (int) (entry >>> STRENGTH_SHIFT) & 3 : 0;
      strengths[memory] = strength;
      guesses[MEMORIES - memory] = strength == 0 ? DrawnCoder.NO_COLOUR : entry & COLOUR;
    }
  }

  private long offerGuesses(int at) {
    int refused = 0;
    for (int i = 1; i < guesses.length; i++) {
      if (isFresh(i)) {
        int context = contextOf(guesses[i], at, Math.min(refused++, 2));
        if (symbols.flag(chances, context, pixels[at] == guesses[i])) {
          return guesses[i];
        }
      }
    }
    return newColours.code(
        pixels[at - 1], pixels[at - stride], pixels[at - stride - 1], pixels[at]);
  }

  private boolean isFresh(int guess) {
    for (int i = 0; i < guess; i++) {
      if (guesses[i] == guesses[guess]) {
        return false;
      }
    }
    return guesses[guess] != DrawnCoder.NO_COLOUR;
  }

  private int contextOf(long guess, int at, int refused) {
    int context = refused;
    for (int memory = 0; memory < MEMORIES; memory++) {
      context = context << 2 | (guesses[MEMORIES - memory] == guess ? strengths[memory] : 0);
    }
    for (int neighbour = 0; neighbour < PATTERN; neighbour++) {
      context = context << 1 | (pixels[at + offsets[neighbour]] == guess ? 1 : 0);
    }
    return context;
  }

  /** Strength is 0 in an empty entry, 1 after a miss, 2 when new, and one more after a hit. */
  private void remember(long colour) {
    for (int memory = 0; memory < MEMORIES; memory++) {
      int before = strengths[memory];
      int strength =
          before == 0 ? 2 : guesses[MEMORIES - memory] == colour ? Math.min(3, before + 1) : 1;
      entries[slots[memory]] =
          checks[memory] << CHECK_SHIFT | (long) strength << STRENGTH_SHIFT | colour;
    }
  }
}
