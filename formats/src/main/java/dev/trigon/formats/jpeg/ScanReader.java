package dev.trigon.formats.jpeg;

import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.McuLayout;
import java.io.EOFException;
import java.io.IOException;

/** Decodes a scan into blocks, and notes the choices of its encoder that the blocks don't show. */
final class ScanReader extends ScanWalk {
  final ScanBits bits;
  final ScanQuirks.Recorder quirks = new ScanQuirks.Recorder();

  private final FileBytes input;

  /** The blocks after this one that an end-of-band code covers. */
  private int endOfBandRun;

  /** Whether the last block ended in a run that could have covered one more. */
  private boolean runCouldGoOn;

  ScanReader(FileBytes input, JpegScan scan, McuLayout layout) {
    super(scan, layout);
    this.input = input;
    bits = new ScanBits(input, scan.start());
  }

  static DamagedException undecodable() {
    return new DamagedException("its pixels cannot be decoded");
  }

  @Override
  void block(int member, short[] levels, int offset) throws IOException {
    JpegScan.Member tables = scan.members().get(member);
    if (scan.first() == 0 && scan.refining()) {
      levels[offset] |= (short) (bits.read(1) << scan.shift());
    } else if (scan.first() == 0) {
      // A lossless difference of category 16 has no extra bits.
      lastDc[member] += signed(bits.symbol(tables.dc()) & 15);
      levels[offset] = (short) (lastDc[member] << scan.shift());
    }
    if (scan.last() == 0) {
      return;
    } else if (scan.refining()) {
      refineBand(tables.ac(), levels, offset);
    } else if (endOfBandRun > 0) {
      endOfBandRun--;
    } else {
      readBand(tables.ac(), levels, offset);
    }
  }

  private int signed(int size) throws IOException {
    int value = bits.read(size);
    int ifNegative = ((2 * value) >> size) - 1;
    return value + (ifNegative & (1 - (1 << size)));
  }

  /** Reads the first pass over a block's AC coefficients. */
  private void readBand(HuffmanTable table, short[] levels, int offset) throws IOException {
    int first = Math.max(1, scan.first());
    int last = scan.last();
    int shift = scan.shift();
    int afterLevel = first;
    int k = first;
    while (k <= last) {
      int symbol = bits.symbol(table);
      if ((symbol & 15) != 0) {
        k += symbol >> 4;
        if (k > last) {
          throw undecodable();
        }
        levels[offset + zigzag[k]] = (short) (signed(symbol & 15) << shift);
        afterLevel = ++k;
      } else if (symbol == SIXTEEN_ZEROS) {
        k += 16;
      } else {
        endBlock(symbol >> 4, k == first, (k - afterLevel) / 16);
        return;
      }
    }
    if (k > last + 1) {
      throw undecodable();
    }
    endBlock(-1, false, (k - afterLevel) / 16);
  }

  /** In a later pass, each known coefficient takes a bit, and runs count only the others. */
  private void refineBand(HuffmanTable table, short[] levels, int offset) throws IOException {
    if (endOfBandRun > 0) {
      endOfBandRun--;
      correct(levels, offset, scan.first(), DctBlocks.SIZE);
      return;
    }
    int idleRuns = 0;
    for (int k = scan.first(); k <= scan.last(); k++) {
      int symbol = bits.symbol(table);
      if ((symbol & 15) == 0 && symbol != SIXTEEN_ZEROS) {
        endBlock(symbol >> 4, k == scan.first(), idleRuns);
        correct(levels, offset, k, DctBlocks.SIZE);
        return;
      }
      int level = symbol == SIXTEEN_ZEROS ? 0 : 2 * bits.read(1) - 1;
      idleRuns = level == 0 ? idleRuns + 1 : 0;
      k = correct(levels, offset, k, symbol >> 4);
      if (k <= scan.last()) {
        levels[offset + zigzag[k]] = (short) (level << scan.shift());
      } else if (level != 0) {
        throw undecodable();
      }
    }
    endBlock(-1, false, idleRuns);
  }

  /** Refines the known coefficients among so many zeros, and returns the place of the next zero. */
  private int correct(short[] levels, int offset, int from, int zeros) throws IOException {
    int k = from;
    for (int left = zeros; k <= scan.last(); k++) {
      int at = offset + zigzag[k];
      int level = levels[at];
      if (level != 0) {
        levels[at] = (short) (level + ((Integer.signum(level) * bits.read(1)) << scan.shift()));
      } else if (left-- == 0) {
        break;
      }
    }
    return k;
  }

  /**
   * Ends a block that has symbols of its own.
   *
   * @param runBits the extra bits of its end-of-band code, or -1 if it has none
   * @param empty whether that code is its only symbol
   * @param idleRuns its runs of 16 zeros that no level follows
   */
  private void endBlock(int runBits, boolean empty, int idleRuns) throws IOException {
    if (idleRuns > 0 || (empty && runCouldGoOn)) {
      quirks.block(blocks, idleRuns);
    }
    boolean startsRun = runBits >= 0 && scan.progressive();
    endOfBandRun = startsRun ? (1 << runBits) + bits.read(runBits) - 1 : 0;
    runCouldGoOn = startsRun && endOfBandRun + 1 < LONGEST_END_OF_BAND_RUN;
  }

  /** Moves past the next marker, which must be this one. */
  @Override
  void restart(int marker) throws IOException {
    long end = bits.position();
    long position = end;
    while (input.u8(position) != 0xFF
        || input.u8(position + 1) == 0
        || input.u8(position + 1) == 0xFF) {
      position++;
    }
    if (input.u8(position + 1) != marker) {
      throw new EOFException();
    }
    quirks.intervalEnd(bits.padding(), bits.paddingLength(), input.bytes(end, position - end));
    bits.moveTo(position + 2);
    endOfBandRun = 0;
    runCouldGoOn = false;
  }

  /** Ends the scan after its last band, and returns the position after its data. */
  long finish() {
    quirks.intervalEnd(bits.padding(), bits.paddingLength(), new byte[0]);
    return bits.position();
  }
}
