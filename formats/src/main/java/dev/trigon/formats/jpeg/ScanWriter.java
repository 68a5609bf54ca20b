package dev.trigon.formats.jpeg;

import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.McuLayout;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * The inverse of {@link ScanReader}. Blocks that the scan's tables cannot code give wrong bytes,
 * which the checksum of the whole file then shows.
 */
final class ScanWriter extends ScanWalk {
  private final ScanQuirks quirks;
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 13];
  private int length;

  /** The low {@link #count} bits are still to be written. */
  private long bits;

  private int count;

  /** The blocks that wait for an end-of-band code. */
  private int endOfBandRun;

  /** A refinement's bits for known coefficients, which follow the next code. */
  private byte[] corrections = new byte[DctBlocks.SIZE];

  private int correctionCount;

  ScanWriter(JpegScan scan, McuLayout layout, ScanQuirks quirks, OutputStream out) {
    super(scan, layout);
    this.quirks = quirks;
    this.out = out;
  }

  @Override
  void block(int member, short[] levels, int offset) throws IOException {
    JpegScan.Member tables = scan.members().get(member);
    if (scan.first() == 0) {
      int dc = levels[offset] >> scan.shift();
      if (scan.refining()) {
        put(dc & 1, 1);
      } else {
        putLevel(tables.dc(), 0, (short) (dc - lastDc[member]));
        lastDc[member] = dc;
      }
    }
    if (scan.last() == 0) {
      return;
    }
    int idleRuns = quirks.idleRuns(blocks);
    if (idleRuns >= 0) {
      endRun();
    }
    boolean open =
        scan.refining()
            ? refineBand(tables.ac(), levels, offset, idleRuns)
            : writeBand(tables.ac(), levels, offset, idleRuns);
    if (open && !scan.progressive()) {
      putSymbol(tables.ac(), 0, 0, 0);
    } else if (open && ++endOfBandRun == LONGEST_END_OF_BAND_RUN) {
      endRun();
    }
  }

  /** Writes the first pass over a block, and returns whether it needs an end-of-band code. */
  private boolean writeBand(HuffmanTable table, short[] levels, int offset, int idleRuns)
      throws IOException {
    int next = Math.max(1, scan.first());
    int shift = scan.shift();
    long present = 0;
    for (int k = scan.last(); k >= next; k--) {
      int magnitude = Math.abs(levels[offset + zigzag[k]]) >> shift;
      present = (present << 1) | (-magnitude >>> 31);
    }
    if (present != 0) {
      endRun();
    }
    while (present != 0) {
      int zeros = Long.numberOfTrailingZeros(present);
      present >>>= zeros + 1;
      next += zeros + 1;
      for (; zeros >= 16; zeros -= 16) {
        putSymbol(table, SIXTEEN_ZEROS, 0, 0);
      }
      int level = levels[offset + zigzag[next - 1]];
      putLevel(table, zeros, Integer.signum(level) * (Math.abs(level) >> shift));
    }
    for (int run = 0; run < idleRuns; run++, next += 16) {
      putSymbol(table, SIXTEEN_ZEROS, 0, 0);
    }
    return next <= scan.last();
  }

  /** Writes a later pass over a block, and returns whether it needs an end-of-band code. */
  private boolean refineBand(HuffmanTable table, short[] levels, int offset, int idleRuns)
      throws IOException {
    int lastNew = scan.last();
    while (lastNew >= scan.first()
        && Math.abs(levels[offset + zigzag[lastNew]]) >> scan.shift() != 1) {
      lastNew--;
    }
    if (lastNew >= scan.first()) {
      endRun();
    }
    if (correctionCount + DctBlocks.SIZE > corrections.length) {
      corrections = Arrays.copyOf(corrections, 2 * corrections.length);
    }
    int zeros = 0;
    int idleLeft = idleRuns;
    boolean open = false;
    for (int k = scan.first(); k <= scan.last(); k++) {
      int level = levels[offset + zigzag[k]];
      int magnitude = Math.abs(level) >> scan.shift();
      open = true;
      if (magnitude > 1) {
        corrections[correctionCount++] = (byte) (magnitude & 1);
      } else if (magnitude == 1 || (++zeros == 16 && (k < lastNew || idleLeft-- > 0))) {
        putSymbol(
            table, magnitude == 0 ? SIXTEEN_ZEROS : zeros << 4 | 1, level > 0 ? 1 : 0, magnitude);
        putCorrections();
        zeros = 0;
        open = false;
      }
    }
    if (open && idleLeft > 0) {
      putSymbol(table, SIXTEEN_ZEROS, 0, 0);
      putCorrections();
      return false;
    }
    return open;
  }

  private void endRun() throws IOException {
    if (endOfBandRun > 0) {
      int extraBits = 31 - Integer.numberOfLeadingZeros(endOfBandRun);
      putSymbol(scan.members().get(0).ac(), extraBits << 4, endOfBandRun, extraBits);
      putCorrections();
      endOfBandRun = 0;
    }
  }

  private void putCorrections() throws IOException {
    for (int i = 0; i < correctionCount; i++) {
      put(corrections[i], 1);
    }
    correctionCount = 0;
  }

  private void putLevel(HuffmanTable table, int zeros, int level) throws IOException {
    int size = 32 - Integer.numberOfLeadingZeros(Math.abs(level));
    putSymbol(table, zeros << 4 | size, level + (level >> 31), size);
  }

  /** Writes a symbol, and after it the low bits of a value. */
  private void putSymbol(HuffmanTable table, int symbol, int value, int size) throws IOException {
    int code = table.encode(symbol);
    put((long) (code >> 8) << size | (value & ((1 << size) - 1)), (code & 0xFF) + size);
  }

  /** Writes a value of up to 32 bits. */
  private void put(long value, int size) throws IOException {
    bits = bits << size | value;
    count += size;
    if (count >= Integer.SIZE) {
      putWholeBytes();
    }
  }

  private void putWholeBytes() throws IOException {
    for (; count >= 8; count -= 8) {
      byte value = (byte) (bits >> (count - 8));
      buffer[length++] = value;
      if (value == -1) {
        buffer[length++] = 0;
      }
    }
    if (length > buffer.length - 2 * Long.BYTES) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }

  @Override
  void restart(int marker) throws IOException {
    finish();
    out.write(new byte[] {-1, (byte) marker});
  }

  /** Ends the last restart interval. */
  void finish() throws IOException {
    endRun();
    int paddingLength = -count & 7;
    put(quirks.padding() & ((1 << paddingLength) - 1), paddingLength);
    putWholeBytes();
    flush();
    out.write(quirks.strayBytes());
  }
}
