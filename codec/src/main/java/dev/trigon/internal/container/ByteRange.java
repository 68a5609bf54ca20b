package dev.trigon.internal.container;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;

/** Some bytes of a source, which are read a block at a time. */
record ByteRange(ByteSource source, long start, long end) {
  private static final int BLOCK = 1 << 16;

  long length() {
    return end - start;
  }

  void writeTo(OutputStream out) throws IOException {
    for (long at = start; at < end; at += BLOCK) {
      out.write(blockAt(at));
    }
  }

  int checksum() throws IOException {
    CRC32 crc = new CRC32();
    for (long at = start; at < end; at += BLOCK) {
      crc.update(blockAt(at));
    }
    return (int) crc.getValue();
  }

  private byte[] blockAt(long at) throws IOException {
    return ChunkReader.readFully(source, at, (int) Math.min(BLOCK, end - at), "coded picture");
  }
}
