package dev.trigon.internal.container;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.Arrays;

/**
 * Coded tiles that wait in a {@link ByteSpool} for their index, which precedes them in the file.
 */
public final class TileSpool extends AbstractList<byte[]> {
  private final ByteSpool bytes;
  private long[] offsets;
  private int[] lengths;

  /** Appends to a spool that may hold other things too. */
  public TileSpool(int tiles, ByteSpool bytes) {
    this.bytes = bytes;
    offsets = new long[tiles];
    lengths = new int[tiles];
  }

  /** Any thread may call this, while another reads the spool. */
  public void put(int index, byte[] tile) throws IOException {
    synchronized (bytes) {
      offsets[index] = bytes.size();
      lengths[index] = tile.length;
      bytes.write(tile);
    }
  }

  /** Makes further entries, of at most so many bytes, of all from a position of the spool on. */
  public void addFrom(long start, int most) {
    int first = size();
    offsets = Arrays.copyOf(offsets, first + (int) ((bytes.size() - start + most - 1) / most));
    lengths = Arrays.copyOf(lengths, offsets.length);
    for (int index = first; index < offsets.length; index++) {
      offsets[index] = start + (long) (index - first) * most;
      lengths[index] = (int) Math.min(most, bytes.size() - offsets[index]);
    }
  }

  @Override
  public byte[] get(int index) {
    try {
      return bytes.bytesAt(offsets[index], lengths[index]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int size() {
    return lengths.length;
  }
}
