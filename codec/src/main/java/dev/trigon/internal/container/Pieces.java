package dev.trigon.internal.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run of bytes in pieces, some of which may wait outside the heap until they are asked for. */
final class Pieces extends AbstractList<byte[]> {
  private final List<List<byte[]>> runs = new ArrayList<>();
  private int count;
  private long length;

  Pieces() {}

  /** Takes pieces of this length in all, and reads none of them. */
  Pieces(List<byte[]> pieces, long length) {
    runs.add(pieces);
    count = pieces.size();
    this.length = length;
  }

  /** Returns the whole of a chunk in a file of this version. */
  static Pieces chunk(int version, int type, byte[] payload) {
    byte[] lead = leadOf(type, payload.length);
    return new Pieces()
        .then(lead)
        .then(payload)
        .thenChecksum(Layout.chunkChecksum(version, lead, payload));
  }

  /**
   * Returns the whole of a chunk other than the header, whose checksum is alike in all versions.
   */
  static Pieces chunk(int type, byte[] payload) {
    return chunk(1, type, payload);
  }

  static Pieces chunk(int type, Pieces payload) {
    Pieces chunk = new Pieces().then(leadOf(type, payload.length)).then(payload);
    return chunk.thenChecksum(Layout.checksum(chunk));
  }

  static long chunkLength(long payloadLength) {
    return leadOf(0, payloadLength).length + payloadLength + 4;
  }

  private static byte[] leadOf(int type, long length) {
    FieldWriter lead = new FieldWriter();
    lead.fixed(type, 1);
    lead.unsigned(Math.toIntExact(length));
    return lead.toByteArray();
  }

  private Pieces thenChecksum(int checksum) {
    return then(ByteBuffer.allocate(4).putInt(checksum).array());
  }

  /** Appends bytes, and returns this. */
  Pieces then(byte[] piece) {
    return then(new Pieces(Arrays.asList(new byte[][] {piece}), piece.length));
  }

  Pieces then(Pieces more) {
    runs.addAll(more.runs);
    count += more.count;
    length += more.length;
    return this;
  }

  long length() {
    return length;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public byte[] get(int index) {
    int rest = index;
    int run = 0;
    while (rest >= runs.get(run).size()) {
      rest -= runs.get(run++).size();
    }
    return runs.get(run).get(rest);
  }

  void writeTo(OutputStream out) throws IOException {
    for (byte[] piece : this) {
      out.write(piece);
    }
  }

  byte[] toByteArray() {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(length));
    forEach(bytes::put);
    return bytes.array();
  }
}
