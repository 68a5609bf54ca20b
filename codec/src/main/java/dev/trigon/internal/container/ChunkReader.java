package dev.trigon.internal.container;

import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Steps through a file's signature and chunks, and never reads a byte beyond them. */
final class ChunkReader {
  /** All that a length costs if the file ends before it, as it may for each of a million tiles. */
  private static final int FIRST_ALLOCATION = 1 << 12;

  private static final int SECOND_ALLOCATION = 1 << 18;

  private final ByteSource source;
  private final int version;
  private long position;
  private long chunkStart;
  private byte[] lead = {};
  private int length;

  /** Continues at a chunk of a file that has this version. */
  ChunkReader(ByteSource source, long position, int version) {
    this.source = source;
    this.position = position;
    this.version = version;
  }

  /** Starts at a signature. */
  ChunkReader(ByteSource source, long start) throws IOException {
    this.source = source;
    position = start;
    for (int shift = 24; shift >= 0; shift -= 8) {
      if (take(1, "signature")[0] != (byte) (Layout.SIGNATURE >> shift)) {
        throw start == 0
            ? new TrigonException(Reason.NOT_TRIGON, "not a Trigon file: wrong signature", 0)
            : new TrigonException(
                Reason.DAMAGED, "damaged file: a part lacks its signature", start);
      }
    }
    version = take(1, "format version")[0] & 0xFF;
    if (version == 0) {
      throw new TrigonException(Reason.DAMAGED, "damaged file: format version 0", start + 4);
    } else if (version > Layout.VERSION) {
      throw new TrigonException(
          Reason.NEEDS_NEWER_VERSION,
          "a newer Trigon is needed: the file has format version " + version,
          start + 4);
    }
  }

  /** Reads the type and length of the next chunk, and returns the type. */
  int next() throws IOException {
    chunkStart = position;
    FieldWriter seen = new FieldWriter();
    seen.bytes(take(1, "chunk type"));
    byte[] group;
    do {
      group = take(1, "chunk length");
      seen.bytes(group);
    } while (group[0] < 0 && position - chunkStart < 6);
    lead = seen.toByteArray();
    FieldReader fields = new FieldReader(lead, chunkStart);
    int type = (int) fields.fixed("chunk type", 1);
    length = fields.unsigned("chunk length", 0, Integer.MAX_VALUE - 8);
    return type;
  }

  int version() {
    return version;
  }

  int length() {
    return length;
  }

  long chunkStart() {
    return chunkStart;
  }

  long position() {
    return position;
  }

  long payloadStart() {
    return chunkStart + lead.length;
  }

  /** Returns the position after the present chunk's checksum. */
  long chunkEnd() {
    return payloadStart() + length + 4;
  }

  /** Passes over the rest of the present chunk. */
  void skip() {
    position = chunkEnd();
  }

  /** Reads the present chunk's payload and checks its checksum. */
  byte[] payload(String name) throws IOException {
    byte[] payload = take(length, name);
    if (ByteBuffer.wrap(take(4, name)).getInt() != Layout.chunkChecksum(version, lead, payload)) {
      throw damaged("the checksum of the " + name + " fails");
    }
    return payload;
  }

  TrigonException damaged(String detail) {
    return new TrigonException(Reason.DAMAGED, "damaged file: " + detail, chunkStart);
  }

  private byte[] take(int count, String name) throws IOException {
    byte[] bytes = readFully(source, position, count, name);
    position += count;
    return bytes;
  }

  /** Reads exactly {@code count} bytes. Memory grows as they arrive, so a false length is cheap. */
  static byte[] readFully(ByteSource source, long start, int count, String name)
      throws IOException {
    byte[] bytes = new byte[Math.min(count, FIRST_ALLOCATION)];
    for (int filled = 0; filled < count; ) {
      if (filled == bytes.length) {
        bytes =
            Arrays.copyOf(bytes, (int) Math.min(count, Math.max(SECOND_ALLOCATION, 2L * filled)));
      }
      int read;
      synchronized (source) {
        read = source.read(start + filled, bytes, filled, bytes.length - filled);
      }
      if (read < 0) {
        throw new TrigonException(
            Reason.TRUNCATED, "the file is cut short: it lacks all or part of the " + name, start);
      }
      filled += read;
    }
    return bytes;
  }
}
