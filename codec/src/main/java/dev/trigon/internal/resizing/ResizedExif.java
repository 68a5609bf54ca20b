package dev.trigon.internal.resizing;

import java.util.Arrays;

/**
 * Sets the sizes and the density in an Exif block of any bytes, and overwrites its pictures with
 * zeros. Nothing moves, because maker notes hold offsets.
 */
final class ResizedExif {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int STRIP_OFFSETS = 273;
  private static final int STRIP_BYTE_COUNTS = 279;
  private static final int X_RESOLUTION = 282;
  private static final int Y_RESOLUTION = 283;
  private static final int EXIF_DIRECTORY = 34665;
  private static final int PIXEL_WIDTH = 40962;
  private static final int PIXEL_HEIGHT = 40963;
  private static final int SHORT = 3;
  private static final int RATIONAL = 5;
  private static final int ENTRY_BYTES = 12;
  private static final int MAX_THUMBNAILS = 8;

  private static final int SOI = 0xD8;
  private static final int EOI = 0xD9;
  private static final int SOS = 0xDA;
  private static final int MAX_HEADER_SEGMENTS = 64;

  private final byte[] block;

  /** Where the TIFF header starts, from which all offsets count. */
  private final int origin;

  private final boolean littleEndian;

  private ResizedExif(byte[] block) {
    this.block = block;
    origin = byteAt(0) == 'E' ? "Exif\0\0".length() : 0;
    littleEndian = byteAt(origin) == 'I';
  }

  /** Changes the block and returns it. */
  static byte[] edit(byte[] block, Resizing resizing) {
    ResizedExif exif = new ResizedExif(block);
    exif.eraseJpegs();
    if (exif.get(2, 2) == 42) {
      long first = exif.get(4, 4);
      long details = exif.value(exif.find(first, EXIF_DIRECTORY), 0);
      exif.set(exif.find(first, WIDTH), resizing.width());
      exif.set(exif.find(first, HEIGHT), resizing.height());
      exif.set(exif.find(details, PIXEL_WIDTH), resizing.width());
      exif.set(exif.find(details, PIXEL_HEIGHT), resizing.height());
      if (resizing.scales()) {
        exif.scale(exif.find(first, X_RESOLUTION), exif.find(first, Y_RESOLUTION), resizing);
      }
      exif.dropThumbnails(first);
    }
    return block;
  }

  /** The directories after the first describe thumbnails. Those in strips are not JPEGs. */
  private void dropThumbnails(long first) {
    long directory = get(linkOf(first), 4);
    put(linkOf(first), 4, 0);
    // Strips may overlap, so their total is bounded too.
    long allowance = block.length;
    for (int n = 0; n < MAX_THUMBNAILS && directory != 0 && directory != first; n++) {
      long offsets = find(directory, STRIP_OFFSETS);
      long lengths = find(directory, STRIP_BYTE_COUNTS);
      long strips = offsets < 0 ? 0 : get(offsets + 4, 4);
      for (long i = 0; i < strips && allowance > 0; i++) {
        long start = origin + value(offsets, i);
        allowance -= 1 + (start == origin ? 0 : erase(start, start + value(lengths, i)));
      }
      directory = get(linkOf(directory), 4);
    }
  }

  /** Finds JPEGs by their content, since each maker's note points to its preview in its own way. */
  private void eraseJpegs() {
    // Some cameras overwrite the first byte of the start marker.
    for (int at = 1; at < block.length; at++) {
      if (byteAt(at) == SOI) {
        erase(at - 1, endOfJpeg(at + 1));
      }
    }
  }

  /** Returns the end of the JPEG whose first segment is here, or 0 if none leads to a scan. */
  private long endOfJpeg(long start) {
    long at = start;
    boolean scanned = false;
    for (int n = 0; byteAt(at) == 0xFF && (scanned || n < MAX_HEADER_SEGMENTS); n++) {
      int marker = byteAt(at + 1);
      if (marker == EOI || marker < 0xC0) {
        at += marker == EOI ? 2 : 0;
        break;
      }
      at += marker == 0xFF ? 1 : 2 + (byteAt(at + 2) << 8) + byteAt(at + 3);
      scanned |= marker == SOS;
      while (marker == SOS && at < block.length && !endsScan(at)) {
        at++;
      }
    }
    return scanned ? at : 0;
  }

  /** Any marker but a restart ends entropy-coded data. */
  private boolean endsScan(long at) {
    return byteAt(at) == 0xFF && byteAt(at + 1) != 0 && (byteAt(at + 1) & 0xF8) != 0xD0;
  }

  /** Zeroes a range as far as it lies in the block, and returns how many bytes that was. */
  private long erase(long start, long end) {
    long count = Math.max(0, Math.min(end, block.length) - start);
    if (count > 0) {
      Arrays.fill(block, (int) start, (int) (start + count), (byte) 0);
    }
    return count;
  }

  private long linkOf(long directory) {
    return directory + 2 + ENTRY_BYTES * get(directory, 2);
  }

  /** Returns the offset of a field's entry, or -1. */
  private long find(long directory, int tag) {
    long end = directory == 0 ? 0 : linkOf(directory);
    for (long entry = directory + 2; entry < end; entry += ENTRY_BYTES) {
      if (get(entry, 2) == tag) {
        return entry;
      }
    }
    return -1;
  }

  /** Returns one of a field's SHORT or LONG values, or 0 if there is no such field. */
  private long value(long entry, long index) {
    if (entry < 0) {
      return 0;
    }
    int size = get(entry + 2, 2) == SHORT ? 2 : 4;
    long values = get(entry + 4, 4) * size <= 4 ? entry + 8 : get(entry + 8, 4);
    return get(values + index * size, size);
  }

  /** Makes a field, if there is one, a single SHORT or LONG. */
  private void set(long entry, int value) {
    if (entry >= 0) {
      boolean narrow = get(entry + 2, 2) == SHORT && value <= 0xFFFF;
      put(entry + 2, 2, narrow ? SHORT : SHORT + 1);
      put(entry + 4, 4, 1);
      put(entry + 8, narrow ? 2 : 4, value);
    }
  }

  /** Scales both fields of the density, which may share their value. */
  private void scale(long across, long down, Resizing resizing) {
    long done = 0;
    for (long entry : new long[] {across, down}) {
      long value = entry >= 0 && get(entry + 2, 2) == RATIONAL ? get(entry + 8, 4) : 0;
      if (value != 0 && value != done) {
        int[] fraction = resizing.scale(get(value, 4), get(value + 4, 4));
        put(value, 4, fraction[0]);
        put(value + 4, 4, fraction[1]);
        done = value;
      }
    }
  }

  private long get(long offset, int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value |= (long) byteAt(placeOf(offset, length, i)) << (8 * i);
    }
    return value;
  }

  private void put(long offset, int length, int value) {
    for (int i = 0; i < length && origin + offset + length <= block.length; i++) {
      block[(int) placeOf(offset, length, i)] = (byte) (value >> (8 * i));
    }
  }

  /** Returns where a number has its byte of this significance. */
  private long placeOf(long offset, int length, int significance) {
    return origin + offset + (littleEndian ? significance : length - 1 - significance);
  }

  /** Bytes past the end read as 0. */
  private int byteAt(long position) {
    return position < block.length ? block[(int) position] & 0xFF : 0;
  }
}
