package dev.trigon.internal.container;

import dev.trigon.TrigonException;
import java.util.Arrays;

/** The chunk of a first page that locates and sizes the further pages, which follow its tiles. */
final class PageList {
  static final int ENTRY_BYTES = 20;

  /** The pixels and the tiles of all further pages. They stop growing at the largest long. */
  final long pixels;

  final long tiles;

  private final byte[] entries;

  /** Where each further page starts and the last one ends, from the end of the first page. */
  private final long[] offsets;

  PageList(byte[] entries, long fileOffset) throws TrigonException {
    this.entries = entries;
    offsets = new long[entries.length / ENTRY_BYTES + 1];
    FieldReader fields = new FieldReader(entries, fileOffset);
    long pixelSum = 0;
    long tileSum = 0;
    for (int page = 0; fields.remaining() > 0; page++) {
      long width = fields.fixed("width of a page", 4);
      long height = fields.fixed("height of a page", 4);
      if (Math.max(width, height) > Header.MAX_SIDE) {
        throw fields.damaged("the size of a page is impossible");
      }
      pixelSum = saturatedSum(pixelSum, width * height);
      tileSum += fields.fixed("tile count of a page", 4);
      long end = offsets[page] + fields.length("length of a page", offsets[page]);
      offsets[page + 1] = end;
    }
    pixels = pixelSum;
    tiles = tileSum;
  }

  static long saturatedSum(long first, long second) {
    return first + Math.min(second, Long.MAX_VALUE - first);
  }

  static byte[] entryOf(TileGrid grid, long length) {
    FieldWriter fields = new FieldWriter();
    fields.fixed(grid.width(), 4);
    fields.fixed(grid.height(), 4);
    fields.fixed(grid.count(), 4);
    fields.fixed(length, 8);
    return fields.toByteArray();
  }

  /** Returns the number of pages, with the first. */
  int count() {
    return offsets.length;
  }

  /** Returns the bytes from the end of the first page to a later one, or to the end of the last. */
  long offsetOf(int page) {
    return offsets[page - 1];
  }

  boolean describes(int page, TileGrid grid, long length) {
    byte[] entry = Arrays.copyOfRange(entries, (page - 1) * ENTRY_BYTES, page * ENTRY_BYTES);
    return Arrays.equals(entry, entryOf(grid, length));
  }
}
