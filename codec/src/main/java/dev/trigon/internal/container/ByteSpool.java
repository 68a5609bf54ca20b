package dev.trigon.internal.container;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are appended and later read at any offset. Those that exceed a share of the heap wait
 * in a temporary file, which is gone when this is closed.
 */
public final class ByteSpool extends OutputStream implements ByteSource {
  private static final int BLOCK = 1 << 14;

  private final List<byte[]> blocks = new ArrayList<>();
  private final long room;
  private @Nullable FileChannel file;
  private long size;

  /** Holds at most one part in {@code heapShare} of the heap. */
  public ByteSpool(int heapShare) {
    room = Runtime.getRuntime().maxMemory() / heapShare / BLOCK * BLOCK;
  }

  public long size() {
    return size;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    while (rest.hasRemaining() && size < room) {
      int used = (int) (size % BLOCK);
      if (used == 0) {
        blocks.add(new byte[BLOCK]);
      }
      int count = Math.min(BLOCK - used, rest.remaining());
      rest.get(blocks.get(blocks.size() - 1), used, count);
      size += count;
    }
    try {
      while (rest.hasRemaining()) {
        if (file == null) {
          file =
              FileChannel.open(Files.createTempFile("trigon", null), READ, WRITE, DELETE_ON_CLOSE);
        }
        size += file.write(rest);
      }
    } catch (IOException e) {
      throw new IOException("the coded picture needs a larger heap or a temporary file: " + e, e);
    }
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    if (position >= size) {
      return -1;
    } else if (position >= room) {
      return Objects.requireNonNull(file)
          .read(ByteBuffer.wrap(target, offset, length), position - room);
    }
    int used = (int) (position % BLOCK);
    int count = (int) Math.min(Math.min(length, BLOCK - used), size - position);
    System.arraycopy(blocks.get((int) (position / BLOCK)), used, target, offset, count);
    return count;
  }

  /** Returns bytes that have been written. */
  public byte[] bytesAt(long position, int length) throws IOException {
    return ChunkReader.readFully(this, position, length, "temporary data");
  }

  public void writeTo(OutputStream out) throws IOException {
    new ByteRange(this, 0, size).writeTo(out);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
