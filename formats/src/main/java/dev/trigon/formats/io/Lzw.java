package dev.trigon.formats.io;

/**
 * Decodes the LZW of GIF and TIFF. A table entry is a place and a length in the output so far.
 * TwelveMonkeys has a decoder only within its TIFF reader, and none for GIF.
 */
public final class Lzw {
  /** No 12-bit code stands for more than 4096 bytes. */
  public static final int MAX_RATIO = 2731;

  public static final int MAX_BITS = 12;

  private final byte[] data;
  private final boolean highBitFirst;
  private int position;
  private int buffer;
  private int buffered;

  private Lzw(byte[] data, boolean highBitFirst) {
    this.data = data;
    this.highBitFirst = highBitFirst;
  }

  /** Fills the output, and returns false if the data ends first or holds an impossible code. */
  public static boolean decodeGif(byte[] data, int literalBits, byte[] out) {
    return new Lzw(data, false).decode(literalBits, out);
  }

  /** Like {@link #decodeGif}. Before TIFF 5.0 the codes were GIF's, which the first code shows. */
  public static boolean decodeTiff(byte[] data, byte[] out) {
    boolean old = data.length > 1 && data[0] == 0 && (data[1] & 1) != 0;
    return new Lzw(data, !old).decode(8, out);
  }

  private boolean decode(int literalBits, byte[] out) {
    int clear = 1 << literalBits;
    int[] starts = new int[(int) Math.min(1 << MAX_BITS, out.length + clear + 3L)];
    int[] lengths = new int[starts.length];
    // TIFF widens its codes one entry early.
    int early = highBitFirst ? 1 : 0;
    int bits = literalBits + 1;
    int free = clear + 2;
    int previousLength = 0;
    for (int filled = 0; filled < out.length; ) {
      int code = next(bits);
      if (code == clear) {
        bits = literalBits + 1;
        free = clear + 2;
        previousLength = 0;
        continue;
      }
      if (previousLength > 0 && free < starts.length) {
        starts[free] = filled - previousLength;
        lengths[free++] = previousLength + 1;
      }
      if (code < 0 || code == clear + 1 || code >= free) {
        return false;
      } else if (code < clear) {
        out[filled++] = (byte) code;
        previousLength = 1;
      } else {
        previousLength = Math.min(lengths[code], out.length - filled);
        // The newest entry ends with the byte that is written first, so the copy runs forward.
        for (int from = starts[code], end = filled + previousLength; filled < end; ) {
          out[filled++] = out[from++];
        }
      }
      if (free + early >= 1 << bits && bits < MAX_BITS) {
        bits++;
      }
    }
    return true;
  }

  /** Returns the next code, or -1 at the end of the data. */
  private int next(int bits) {
    for (; buffered < bits; buffered += 8) {
      if (position == data.length) {
        return -1;
      }
      int next = data[position++] & 0xFF;
      buffer = highBitFirst ? (buffer << 8) | next : buffer | (next << buffered);
    }
    buffered -= bits;
    int code = (highBitFirst ? buffer >>> buffered : buffer) & ((1 << bits) - 1);
    if (!highBitFirst) {
      buffer >>>= bits;
    }
    return code;
  }
}
