package dev.trigon.formats.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** A file's bytes, read at any offset. A read past the end is an {@link EOFException}. */
public final class FileBytes {
  /** The longest array that every JVM allocates. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private static final int WINDOW = 1 << 13;

  /** A channel copies through a native buffer as large as the read. */
  private static final int MAX_READ = 1 << 20;

  /** Reads at least one byte of those asked for, or returns -1 at the end. */
  private interface Source {
    int read(long position, byte[] target, int offset, int length) throws IOException;
  }

  private final Source source;
  private final long size;
  private final byte[] window = new byte[WINDOW];
  private long windowStart;
  private int windowLength;

  private FileBytes(Source source, long size) {
    this.source = source;
    this.size = size;
  }

  public FileBytes(byte[] bytes) {
    this(
        (position, target, offset, length) -> {
          System.arraycopy(bytes, (int) position, target, offset, length);
          return length;
        },
        bytes.length);
  }

  public FileBytes(FileChannel channel) throws IOException {
    this(
        (position, target, offset, length) ->
            channel.read(ByteBuffer.wrap(target, offset, length), position),
        channel.size());
  }

  /** Returns a view of the file in which one byte has another value. */
  public FileBytes with(long changed, int value) {
    return new FileBytes(
        (position, target, offset, length) -> {
          int count = source.read(position, target, offset, length);
          if (changed >= position && changed < position + count) {
            target[offset + (int) (changed - position)] = (byte) value;
          }
          return count;
        },
        size);
  }

  public long size() {
    return size;
  }

  public boolean has(long position, long length) {
    return position >= 0 && length >= 0 && length <= size - position;
  }

  public void require(long position, long length) throws EOFException {
    if (!has(position, length)) {
      throw new EOFException();
    }
  }

  public int u8(long position) throws IOException {
    if (position < windowStart || position >= windowStart + windowLength) {
      require(position, 1);
      windowStart = position;
      windowLength = (int) Math.min(WINDOW, size - position);
      fetch(position, window, 0, windowLength);
    }
    return window[(int) (position - windowStart)] & 0xFF;
  }

  /** Returns an unsigned number of up to 8 bytes; one of 8 may come out negative. */
  public long number(long position, int length, boolean littleEndian) throws IOException {
    long value = 0;
    for (int i = 0; i < length; i++) {
      long next = u8(position + i);
      value = littleEndian ? value | (next << (8 * i)) : (value << 8) | next;
    }
    return value;
  }

  public long bigEndian(long position, int length) throws IOException {
    return number(position, length, false);
  }

  public long littleEndian(long position, int length) throws IOException {
    return number(position, length, true);
  }

  /** Returns whether these Latin-1 characters stand here; false where the file ends first. */
  public boolean matches(long position, String text) throws IOException {
    if (!has(position, text.length())) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (u8(position + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public String latin1(long position, int length) throws IOException {
    return new String(bytes(position, length), StandardCharsets.ISO_8859_1);
  }

  public byte[] bytes(long position, long length) throws IOException {
    require(position, length);
    if (length > MAX_ARRAY) {
      throw new IOException("a part of " + length + " bytes is too long to hold in memory");
    }
    byte[] bytes = new byte[(int) length];
    read(position, bytes, 0, bytes.length);
    return bytes;
  }

  public void read(long position, byte[] target, int offset, int length) throws IOException {
    require(position, length);
    if (length > 0 && length < WINDOW) {
      target[offset] = (byte) u8(position);
      if (position + length <= windowStart + windowLength) {
        System.arraycopy(window, (int) (position - windowStart), target, offset, length);
        return;
      }
    }
    fetch(position, target, offset, length);
  }

  /** Reads at least one byte of those asked for, or returns -1 at the end. */
  public int readSome(long position, byte[] target, int offset, int length) throws IOException {
    if (position >= size) {
      return -1;
    }
    int count = (int) Math.min(length, size - position);
    read(position, target, offset, count);
    return count;
  }

  /** Writes the bytes from one position up to another. */
  public void copy(long start, long end, OutputStream out) throws IOException {
    for (long position = start; position < end; position += MAX_READ) {
      out.write(bytes(position, Math.min(MAX_READ, end - position)));
    }
  }

  private void fetch(long position, byte[] target, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count =
          source.read(position + done, target, offset + done, Math.min(length - done, MAX_READ));
      if (count < 0) {
        throw new EOFException();
      }
      done += count;
    }
  }
}
