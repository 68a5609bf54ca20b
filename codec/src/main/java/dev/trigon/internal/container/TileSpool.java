package dev.trigon.internal.container;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.AbstractList;
import org.jspecify.annotations.Nullable;

/**
 * Coded tiles that wait for their index, which precedes them in the file. Those that exceed a share
 * of the heap wait in a temporary file.
 */
public final class TileSpool extends AbstractList<byte[]> implements Closeable {
  private static final int HEAP_SHARE = 8;

  private final byte[] @Nullable [] held;
  private final long[] offsets;
  private final int[] lengths;
  private long room;
  private @Nullable FileChannel file;

  public TileSpool(int tiles) {
    this(tiles, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  /** Holds at most {@code room} bytes in memory. */
  TileSpool(int tiles, long room) {
    this.room = room;
    held = new byte[tiles][];
    offsets = new long[tiles];
    lengths = new int[tiles];
  }

  public synchronized void put(int index, byte[] tile) throws IOException {
    if (tile.length <= room) {
      held[index] = tile;
      room -= tile.length;
      return;
    }
    try {
      if (file == null) {
        file = FileChannel.open(Files.createTempFile("trigon", null), READ, WRITE, DELETE_ON_CLOSE);
      }
      offsets[index] = file.position();
      lengths[index] = tile.length;
      for (ByteBuffer rest = ByteBuffer.wrap(tile); rest.hasRemaining(); ) {
        file.write(rest);
      }
    } catch (IOException e) {
      throw new IOException("the coded tiles need a larger heap or a temporary file: " + e, e);
    }
  }

  @Override
  public synchronized byte[] get(int index) {
    byte[] tile = held[index];
    if (tile != null) {
      return tile;
    }
    ByteBuffer bytes = ByteBuffer.allocate(lengths[index]);
    try {
      while (bytes.hasRemaining()) {
        if (file == null || file.read(bytes, offsets[index] + bytes.position()) < 0) {
          throw new EOFException("the temporary file of coded tiles is cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.array();
  }

  @Override
  public int size() {
    return held.length;
  }

  @Override
  public synchronized void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
