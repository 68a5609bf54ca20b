package dev.trigon.internal.container;

import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the fields that {@link FieldWriter} wrote, and checks the range of each. */
public final class FieldReader {
  private final byte[] bytes;
  private final long fileOffset;
  private int position;

  /** Reads from bytes that start at {@code fileOffset} in their file; errors name that place. */
  public FieldReader(byte[] bytes, long fileOffset) {
    this.bytes = bytes;
    this.fileOffset = fileOffset;
  }

  /** Reads a number of 7 bits a byte, the lowest first; the top bit says that more follow. */
  public int unsigned(String name, int least, int most) throws TrigonException {
    return inRange(name, number(name), least, most);
  }

  /** Reads a number stored in the order 0, -1, 1, -2, 2 and so on. */
  public int signed(String name, int least, int most) throws TrigonException {
    long folded = number(name);
    return inRange(name, folded >>> 1 ^ -(folded & 1), least, most);
  }

  /** Reads {@code count} bytes, at most 8, as a big-endian number. */
  public long fixed(String name, int count) throws TrigonException {
    long value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 8 | next(name);
    }
    return value;
  }

  /** Reads a length of eight bytes that keeps a file within its greatest length from here on. */
  long length(String name, long start) throws TrigonException {
    long length = fixed(name, 8);
    if (length < 0 || length > Layout.MAX_LENGTH - start) {
      throw damaged("the " + name + " is impossible");
    }
    return length;
  }

  /** Reads a length, and that many bytes of UTF-8. */
  String string(String name) throws TrigonException {
    return new String(block(name), StandardCharsets.UTF_8);
  }

  /** Reads a length, and that many bytes. */
  public byte[] block(String name) throws TrigonException {
    long length = number(name);
    int count = inRange("length of the " + name, length, 0, remaining());
    position += count;
    return Arrays.copyOfRange(bytes, position - count, position);
  }

  /** Reads all that remains. */
  public byte[] rest() {
    byte[] rest = Arrays.copyOfRange(bytes, position, bytes.length);
    position = bytes.length;
    return rest;
  }

  /** Returns the index of the next byte. */
  public int position() {
    return position;
  }

  public int remaining() {
    return bytes.length - position;
  }

  /** Returns an exception for an impossible value at the present place. */
  public TrigonException damaged(String detail) {
    return new TrigonException(Reason.DAMAGED, "damaged file: " + detail, fileOffset + position);
  }

  private long number(String name) throws TrigonException {
    long value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      int group = next(name);
      value |= (long) (group & 0x7F) << shift;
      if (group < 0x80) {
        return value;
      }
    }
    throw damaged("the " + name + " is longer than five bytes");
  }

  private int next(String name) throws TrigonException {
    if (position == bytes.length) {
      throw damaged("the " + name + " is missing");
    }
    return bytes[position++] & 0xFF;
  }

  private int inRange(String name, long value, int least, int most) throws TrigonException {
    if (value < least || value > most) {
      throw damaged("the " + name + " is " + value + ", outside " + least + " to " + most);
    }
    return (int) value;
  }
}
