package dev.trigon.internal.container;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;

/**
 * Coded tiles that wait in a {@link ByteSpool} for their index, which precedes them in the file.
 */
public final class TileSpool extends AbstractList<byte[]> {
  private final ByteSpool bytes;
  private final long[] offsets;
  private final int[] lengths;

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
