package dev.trigon.formats.tiff;

import java.util.Arrays;

/**
 * Reads the code words of ITU-T T.4 from a strip. Past its end all bits are 0, which is no code.
 */
final class FaxCodes {
  static final int INVALID = -1;

  /** Modes 0 to 6 are vertical, with a1 from three pixels left of b1 to three right of it. */
  static final int VERTICAL_0 = 3;

  static final int PASS = 7;
  static final int HORIZONTAL = 8;

  private static final String MODES = "0000010 000010 010 1 011 000011 0000011 0001 001";

  /** Runs of 0 to 63 pixels, and then the make-up codes for 64 to 1728 in steps of 64. */
  private static final String WHITE =
      """
      00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100
      110101 101010 101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011
      0100100 0011000 00000010 00000011 00011010 00011011 00010010 00010011 00010100 00010101
      00010110 00010111 00101000 00101001 00101010 00101011 00101100 00101101 00000100 00000101
      00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001
      01011010 01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111
      00110110 00110111 01100100 01100101 01101000 01100111 011001100 011001101 011010010
      011010011 011010100 011010101 011010110 011010111 011011000 011011001 011011010 011011011
      010011000 010011001 010011010 011000 010011011
      """;

  private static final String BLACK =
      """
      0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100
      00000111 000011000 0000010111 0000011000 0000001000 00001100111 00001101000 00001101100
      00000110111 00000101000 00000010111 00000011000 000011001010 000011001011 000011001100
      000011001101 000001101000 000001101001 000001101010 000001101011 000011010010 000011010011
      000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010
      000011011011 000001010100 000001010101 000001010110 000001010111 000001100100 000001100101
      000001010010 000001010011 000000100100 000000110111 000000111000 000000100111 000000101000
      000001011000 000001011001 000000101011 000000101100 000001011010 000001100110 000001100111
      0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101
      0000001101100 0000001101101 0000001001010 0000001001011 0000001001100 0000001001101
      0000001110010 0000001110011 0000001110100 0000001110101 0000001110110 0000001110111
      0000001010010 0000001010011 0000001010100 0000001010101 0000001011010 0000001011011
      0000001100100 0000001100101
      """;

  /** The make-up codes of both colours for 1792 to 2560. */
  private static final String LONG_RUNS =
      """
      00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101
      000000010110 000000010111 000000011100 000000011101 000000011110 000000011111
      """;

  static final int TERMINATING = 64;
  private static final int LONGEST_CODE = 13;
  private static final int EOL_ZEROS = 11;

  private final short[] modes = lookUpTable(modeWords());
  private final short[][] runs = {lookUpTable(runWords(0)), lookUpTable(runWords(1))};
  private byte[] data = {};
  private long position;

  /** Returns the code word of each mode, in binary digits. */
  static String[] modeWords() {
    return MODES.split(" ", -1);
  }

  /**
   * Returns the code words for white (0) or black (1) runs: the terminating and then the make-up
   * codes.
   */
  static String[] runWords(int colour) {
    return ((colour == 0 ? WHITE : BLACK) + LONG_RUNS).strip().split("\\s+", -1);
  }

  /** Gives for any next bits the number of their code times 16, plus its length, or else 0. */
  private static short[] lookUpTable(String[] codes) {
    short[] table = new short[1 << LONGEST_CODE];

    for (int n = 0; n < codes.length; n++) {
      int spare = LONGEST_CODE - codes[n].length();
      int first = Integer.parseInt(codes[n], 2) << spare;
      Arrays.fill(table, first, first + (1 << spare), (short) (16 * n + codes[n].length()));
    }
    return table;
  }

  void start(byte[] strip) {
    data = strip;
    position = 0;
  }

  int mode() {
    return read(modes);
  }

  /** Returns the length of a white (0) or black (1) run, or {@link #INVALID}. */
  long run(int colour) {
    long length = 0;
    int code = read(runs[colour]);
    for (; code >= TERMINATING; code = read(runs[colour])) {
      length += (code - TERMINATING + 1L) * TERMINATING;
    }
    return code == INVALID ? INVALID : length + code;
  }

  boolean bit() {
    boolean set = peek(1) != 0;
    position++;
    return set;
  }

  void alignToByte() {
    position = (position + 7) & -8;
  }

  /** Returns whether an end-of-line code (EOL), its fill bits or the end of the data is next. */
  boolean atEol() {
    return peek(EOL_ZEROS) == 0;
  }

  /** Moves past the next EOL, wherever it is. */
  void skipEol() {
    while (!atEol()) {
      position++;
    }
    while (position < 8L * data.length && peek(1) == 0) {
      position++;
    }
    position++;
  }

  /** An invalid code is left unread, since it may be an EOL. */
  private int read(short[] table) {
    int entry = table[peek(LONGEST_CODE)];
    position += entry & 15;
    return entry == 0 ? INVALID : entry >> 4;
  }

  private int peek(int count) {
    int window = 0;
    for (long at = position >> 3; at < (position >> 3) + 3; at++) {
      window = (window << 8) | (at < data.length ? data[(int) at] & 0xFF : 0);
    }
    return (window >> (24 - count - (position & 7))) & ((1 << count) - 1);
  }
}
