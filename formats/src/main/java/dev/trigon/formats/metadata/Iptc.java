package dev.trigon.formats.metadata;

import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * IPTC-IIM records, and the Photoshop image resources that JPEG wraps them in. The records stay as
 * bytes, where TwelveMonkeys would parse and rewrite them.
 */
public final class Iptc {
  private static final String SIGNATURE = "8BIM";
  private static final int RECORDS = 0x0404;
  private static final int FIRST_PATH = 2000;
  private static final int CLIPPING_PATH = 2999;
  private static final int TAG_MARKER = 0x1C;

  private Iptc() {}

  /** Returns the records from Photoshop's resources, or from a block that is only records. */
  public static byte @Nullable [] fromResources(byte[] block, Consumer<Notice> notices) {
    if (block.length > 0 && block[0] == TAG_MARKER) {
      return withoutPadding(block);
    }
    FileBytes input = new FileBytes(block);
    byte[] records = null;
    try {
      for (long position = 0; input.has(position, 1) && input.u8(position) != 0; ) {
        long id = input.matches(position, SIGNATURE) ? input.bigEndian(position + 4, 2) : 0;
        // A name of even length, with its length byte, precedes the size.
        long size = position + 6 + ((input.u8(position + 6) + 2) & -2);
        long length = input.bigEndian(size, 4);
        input.require(size + 4, length);
        if (id == RECORDS && records == null && length > 0) {
          records = withoutPadding(input.bytes(size + 4, length));
        } else if (id >= FIRST_PATH && id <= CLIPPING_PATH) {
          notices.accept(new Notice(Kind.METADATA, "Photoshop's paths are left out"));
        }
        position = size + 4 + length + (length & 1);
      }
    } catch (IOException cut) {
      notices.accept(
          new Notice(
              Kind.METADATA, "Photoshop's resources are damaged, so IPTC records may be left out"));
    }
    return records;
  }

  /** Drops the zeros after the last record, and keeps whatever it cannot follow. */
  private static byte[] withoutPadding(byte[] block) {
    int end = 0;
    while (end + 5 <= block.length && block[end] == TAG_MARKER && block[end + 3] >= 0) {
      end += 5 + ByteBuffer.wrap(block).getShort(end + 3);
    }
    for (int i = end; i < block.length; i++) {
      if (block[i] != 0) {
        return block;
      }
    }
    return Arrays.copyOf(block, Math.min(end, block.length));
  }

  /** Returns the one resource that holds these records. */
  public static byte[] toResources(byte[] records) {
    ByteBuffer resource = ByteBuffer.allocate(12 + ((records.length + 1) & -2));
    resource.put(SIGNATURE.getBytes(StandardCharsets.US_ASCII)).putShort((short) RECORDS);
    return resource.putShort((short) 0).putInt(records.length).put(records).array();
  }
}
