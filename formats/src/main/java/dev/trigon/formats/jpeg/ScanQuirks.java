package dev.trigon.formats.jpeg;

import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;

/**
 * Where a scan's bytes are not the shortest that its blocks and tables allow: padding bits, stray
 * bytes before a restart marker, runs of empty blocks that stop early, and needless runs of zeros.
 */
final class ScanQuirks {
  /** Padding is one of these, or {@link #MIXED} plus its bits. */
  private static final int ONES = 0;

  private static final int ZEROS = 1;
  private static final int MIXED = 2;

  /** A band holds at most three runs of 16 zeros, and in a refinement a shorter one after them. */
  private static final int MOST_IDLE_RUNS = 4;

  private final FieldReader intervals;
  private final FieldReader blocks;
  private long nextBlock;

  /** Collects the quirks of a scan as it is read. */
  static final class Recorder {
    private final FieldWriter intervals = new FieldWriter();
    private final FieldWriter blocks = new FieldWriter();
    private int lastBlock;
    private int lastPadding = ONES;

    void intervalEnd(int padding, int length, byte[] strayBytes) {
      if (length > 0) {
        lastPadding = padding == (1 << length) - 1 ? ONES : padding == 0 ? ZEROS : MIXED + padding;
      }
      intervals.unsigned(lastPadding);
      intervals.block(strayBytes);
    }

    /** Notes a block that joins no earlier run of empty blocks, and has so many idle runs. */
    void block(int index, int idleRuns) {
      blocks.unsigned(index - lastBlock);
      blocks.unsigned(idleRuns);
      lastBlock = index;
    }

    void writeTo(FieldWriter out) {
      out.block(intervals.toByteArray());
      out.block(blocks.toByteArray());
    }
  }

  /** Takes what a {@link Recorder} wrote. */
  ScanQuirks(FieldReader in) throws TrigonException {
    intervals = new FieldReader(in.block("list of restart intervals"), -1);
    blocks = new FieldReader(in.block("list of irregular blocks"), -1);
    findNextBlock();
  }

  private void findNextBlock() throws TrigonException {
    nextBlock =
        blocks.remaining() == 0
            ? -1
            : nextBlock + blocks.unsigned("distance between blocks", 0, Integer.MAX_VALUE);
  }

  /** Returns the idle runs of a block that was noted, or -1. Blocks are asked for in order. */
  int idleRuns(int block) throws TrigonException {
    if (block != nextBlock) {
      return -1;
    }
    int runs = blocks.unsigned("count of zero runs", 0, MOST_IDLE_RUNS);
    findNextBlock();
    return runs;
  }

  /** Returns the bits that fill the last byte of the next interval, in the low bits. */
  int padding() throws TrigonException {
    int padding = intervals.unsigned("padding", 0, MIXED + 127);
    return padding == ONES ? -1 : padding == ZEROS ? 0 : padding - MIXED;
  }

  /** Returns the bytes that follow that {@link #padding}. */
  byte[] strayBytes() throws TrigonException {
    return intervals.block("stray bytes");
  }
}
