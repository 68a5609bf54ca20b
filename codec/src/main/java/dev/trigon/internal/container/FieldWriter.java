package dev.trigon.internal.container;

import java.io.ByteArrayOutputStream;

/** Writes the fields that {@link FieldReader} reads. */
public final class FieldWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public void unsigned(int value) {
    int rest = value;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  public void signed(int value) {
    unsigned(value << 1 ^ value >> 31);
  }

  public void fixed(long value, int count) {
    for (int i = count - 1; i >= 0; i--) {
      out.write((int) (value >>> (8 * i)));
    }
  }

  public void bytes(byte[] bytes) {
    out.write(bytes, 0, bytes.length);
  }

  /** Writes a length, and the bytes. */
  public void block(byte[] bytes) {
    unsigned(bytes.length);
    bytes(bytes);
  }

  public byte[] toByteArray() {
    return out.toByteArray();
  }
}
