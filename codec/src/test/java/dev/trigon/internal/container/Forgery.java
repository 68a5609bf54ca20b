package dev.trigon.internal.container;

import java.util.Arrays;

/** Builds files that no encoder would write, with correct checksums. */
final class Forgery {
  private final FieldWriter out = new FieldWriter();

  Forgery() {
    out.fixed(Layout.SIGNATURE, 4);
    out.fixed(1, 1);
  }

  /** Starts a lossless 8-bit grey file with the largest tiles and no palette. */
  static Forgery grey(int width, int height) {
    return header(0, width, height, 16, 16, 1, 1, 0, 0);
  }

  static Forgery header(int... fields) {
    FieldWriter payload = new FieldWriter();
    Arrays.stream(fields).forEach(payload::unsigned);
    return new Forgery().chunk(Layout.HEADER, payload.toByteArray());
  }

  Forgery chunk(int type, byte[] payload) {
    claim(type, payload.length);
    out.bytes(payload);
    out.fixed(0, 4);
    return this;
  }

  /** Starts a chunk whose payload never comes. */
  Forgery claim(int type, int length) {
    out.fixed(type, 1);
    out.unsigned(length);
    return this;
  }

  /** Adds an index of empty tiles, which decode to black. */
  Forgery emptyTiles(int count) {
    return chunk(Layout.INDEX, new byte[5 * count]);
  }

  byte[] toFile() {
    return Checksums.repair(out.toByteArray());
  }
}
