package dev.trigon.formats.jpeg;

import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import java.io.EOFException;
import java.io.IOException;

/** Reads a scan's entropy-coded bits and Huffman symbols, and fails at a marker. */
final class ScanBits {
  private final FileBytes input;

  /** The scans of a progressive file are read side by side, so each has a buffer of its own. */
  private final byte[] buffer = new byte[1 << 13];

  private long bufferStart;
  private int bufferLength;
  private int next;

  /** The low {@link #count} bits are still to be read. */
  private long bits;

  private int count;

  ScanBits(FileBytes input, long start) {
    this.input = input;
    bufferStart = start;
  }

  /** Returns the position after the last byte that was used. */
  long position() {
    long position = bufferStart + next;
    for (int unused = 0; unused < count / 8; unused++) {
      position -= (bits >> (8 * unused) & 0xFF) == 0xFF ? 2 : 1;
    }
    return position;
  }

  /** Goes on at the start of another byte. */
  void moveTo(long position) {
    count = 0;
    if (position >= bufferStart && position <= bufferStart + bufferLength) {
      next = (int) (position - bufferStart);
    } else {
      bufferStart = position;
      bufferLength = 0;
      next = 0;
    }
  }

  /** Returns how many bits of the last used byte are unread. */
  int paddingLength() {
    return count % 8;
  }

  int padding() {
    return (int) (bits >> (count & ~7)) & ((1 << paddingLength()) - 1);
  }

  /** Reads up to 16 bits. */
  int read(int length) throws IOException {
    if (count < length) {
      fill();
      if (count < length) {
        throw new EOFException();
      }
    }
    count -= length;
    return (int) (bits >> count) & ((1 << length) - 1);
  }

  int symbol(HuffmanTable table) throws IOException {
    if (count < HuffmanTable.MAX_LENGTH) {
      fill();
      if (count < HuffmanTable.MAX_LENGTH) {
        return lastSymbol(table);
      }
    }
    int found = table.decode((int) (bits >> (count - HuffmanTable.MAX_LENGTH)) & 0xFFFF);
    count -= found & 31;
    return found >> 5;
  }

  /** Decodes from the few bits before a marker. */
  private int lastSymbol(HuffmanTable table) throws IOException {
    try {
      int found = table.decode((int) (bits << (HuffmanTable.MAX_LENGTH - count)) & 0xFFFF);
      read(found & 31);
      return found >> 5;
    } catch (DamagedException noCode) {
      throw new EOFException();
    }
  }

  /** Takes bytes until the bits are full, or up to a marker or the end of the file. */
  private void fill() throws IOException {
    if (bufferLength - next < 2 * Long.BYTES && bufferStart + bufferLength < input.size()) {
      bufferStart += next;
      bufferLength = (int) Math.min(buffer.length, input.size() - bufferStart);
      next = 0;
      input.read(bufferStart, buffer, 0, bufferLength);
    }
    for (; count < Long.SIZE - 8 && next < bufferLength; count += 8) {
      int value = buffer[next] & 0xFF;
      if (value == 0xFF) {
        if (next + 1 == bufferLength || buffer[next + 1] != 0) {
          return;
        }
        next++;
      }
      next++;
      bits = bits << 8 | value;
    }
  }

  /**
   * Returns whether the scan ends as an encoder ends one, by filling its last byte with ones, and
   * not amid the zeros of an unfinished download.
   */
  boolean endsCleanly() throws IOException {
    long end = position();
    boolean lastIsZero = (bits >> (count & ~7) & 0xFF) == 0;
    return end == input.size()
        || (padding() == (1 << paddingLength()) - 1 && !(lastIsZero && input.u8(end) == 0));
  }
}
