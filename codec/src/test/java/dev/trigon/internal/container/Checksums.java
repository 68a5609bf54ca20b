package dev.trigon.internal.container;

import dev.trigon.TrigonException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Makes a mutated file's checksums right again, so that the mutation reaches the decoders. */
public final class Checksums {
  private static final int FIRST_CHUNK = 5;
  private static final int MOST_PADDING = 1 << 16;

  private byte[] file;

  private Checksums(byte[] file) {
    this.file = file.clone();
  }

  /** Returns a copy that is repaired as far as its chunks can be followed. */
  public static byte[] repair(byte[] file) {
    return repair(file, false);
  }

  private static byte[] repair(byte[] file, boolean laterPage) {
    Checksums repair = new Checksums(file);
    try {
      repair.chunks(laterPage);
    } catch (TrigonException e) {
      // The decoder will stop at the same place.
    }
    return repair.file;
  }

  private void chunks(boolean laterPage) throws TrigonException {
    int start = FIRST_CHUNK;
    int end = file.length;
    boolean paged = false;
    for (int type = 0; type != Layout.INDEX && start < file.length; ) {
      FieldReader lead = fields(start, Math.min(file.length, start + 6));
      type = (int) lead.fixed("type", 1);
      int length = lead.unsigned("length", 0, file.length - start);
      int payload = start + lead.position();
      paged |= type == Layout.PAGE_LIST;
      if (payload + length + 4 > file.length) {
        return;
      }
      try {
        if (type == Layout.INDEX) {
          end = tiles(payload, payload + length);
        } else if (type == Layout.PREVIEW || type == Layout.OVERVIEW) {
          byte[] preview = repair(Arrays.copyOfRange(file, payload, payload + length));
          System.arraycopy(preview, 0, file, payload, length);
        }
      } finally {
        boolean withVersion = start == FIRST_CHUNK && type == Layout.HEADER && file[start - 1] >= 3;
        store(payload + length, withVersion ? start - 1 : start, payload + length);
      }
      start = payload + length + 4;
    }
    if ((paged || laterPage) && end < file.length) {
      byte[] rest = repair(Arrays.copyOfRange(file, end, file.length), true);
      System.arraycopy(rest, 0, file, end, file.length - end);
    }
  }

  /**
   * Tiles that are cut short are filled up with zeros, which their decoders would assume anyway.
   * Returns where the last tile ends.
   */
  private int tiles(int indexStart, int indexEnd) throws TrigonException {
    FieldReader index = fields(indexStart, indexEnd);
    int longest = file.length + MOST_PADDING;
    int start = indexEnd + 4;
    while (index.remaining() > 0) {
      int end = start + index.unsigned("length", 0, longest - start);
      index.fixed("checksum", 4);
      file = Arrays.copyOf(file, Math.max(file.length, end));
      store(indexStart + index.position() - 4, start, end);
      start = end;
    }
    return start;
  }

  private FieldReader fields(int start, int end) {
    return new FieldReader(Arrays.copyOfRange(file, start, end), start);
  }

  private void store(int place, int start, int end) {
    ByteBuffer.wrap(file).putInt(place, Layout.checksumOf(Arrays.copyOfRange(file, start, end)));
  }
}
