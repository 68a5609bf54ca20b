package dev.trigon.formats.jpeg;

import dev.trigon.formats.io.DamagedException;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/** A JPEG's Huffman table, for both directions. A code is at most 16 bits long. */
final class HuffmanTable {
  static final int MAX_LENGTH = 16;

  /** Stands for a table that a scan names and no segment defines. It has no codes. */
  static final HuffmanTable MISSING = new HuffmanTable(new byte[MAX_LENGTH]);

  private static final int LOOKUP_BITS = 10;

  /** As a DHT segment has it: 16 counts of codes by length, then the symbols. */
  private final byte[] definition;

  /** By the next bits, what {@link #decode} returns, or 0 if the code is longer. */
  private final short[] lookup = new short[1 << LOOKUP_BITS];

  private final int[] codes = new int[256];

  HuffmanTable(byte[] definition) {
    this.definition = definition;
    for (int length = 1, code = 0, place = MAX_LENGTH; length <= MAX_LENGTH; length++, code *= 2) {
      for (int left = definition[length - 1] & 0xFF; left > 0; left--, code++) {
        int symbol = definition[place++] & 0xFF;
        if (code >> length == 0 && codes[symbol] == 0) {
          codes[symbol] = code << 8 | length;
        }
        int spare = LOOKUP_BITS - length;
        for (int i = 0; spare >= 0 && code >> length == 0 && i < 1 << spare; i++) {
          lookup[(code << spare) + i] = (short) (symbol << 5 | length);
        }
      }
    }
  }

  static HuffmanTable of(JPEGHuffmanTable standard) {
    short[] counts = standard.getLengths();
    short[] symbols = standard.getValues();
    byte[] definition = new byte[MAX_LENGTH + symbols.length];
    for (int i = 0; i < counts.length; i++) {
      definition[i] = (byte) counts[i];
    }
    for (int i = 0; i < symbols.length; i++) {
      definition[MAX_LENGTH + i] = (byte) symbols[i];
    }
    return new HuffmanTable(definition);
  }

  /** Returns the symbol that 16 bits start with, times 32, plus the length of its code. */
  int decode(int bits) throws DamagedException {
    int found = lookup[bits >>> (MAX_LENGTH - LOOKUP_BITS)];
    return found != 0 ? found : search(bits);
  }

  private int search(int bits) throws DamagedException {
    // The rank is the code so far, less the first code of its length.
    for (int length = 1, rank = 0, place = MAX_LENGTH; length <= MAX_LENGTH; length++) {
      int count = definition[length - 1] & 0xFF;
      rank = 2 * rank + (bits >> (MAX_LENGTH - length) & 1);
      if (rank < count) {
        return (definition[place + rank] & 0xFF) << 5 | length;
      }
      rank -= count;
      place += count;
    }
    throw ScanReader.undecodable();
  }

  /** Returns a symbol's first code, times 256, plus its length; or 0 if it has none. */
  int encode(int symbol) {
    return codes[symbol];
  }
}
