package dev.trigon.formats.jpeg;

import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * States bytes as literals and copies from a dictionary, so that a file holds a JPEG's profile and
 * Exif once although its segments and its metadata both have them.
 */
final class Delta {
  /** The dictionary is indexed in pieces of this length, which is the least that is copied. */
  private static final int PIECE = 32;

  private Delta() {}

  static byte[] encode(byte[] bytes, byte[] dictionary) {
    Map<ByteBuffer, Integer> pieces = new HashMap<>();
    for (int from = 0; from + PIECE <= dictionary.length; from += PIECE) {
      pieces.putIfAbsent(ByteBuffer.wrap(dictionary, from, PIECE), from);
    }
    FieldWriter out = new FieldWriter();
    int done = 0;
    for (int at = 0; at + PIECE <= bytes.length; ) {
      Integer found = pieces.get(ByteBuffer.wrap(bytes, at, PIECE));
      if (found == null) {
        at++;
        continue;
      }
      int from = found;
      for (; at > done && from > 0 && bytes[at - 1] == dictionary[from - 1]; at--) {
        from--;
      }
      int differs = Arrays.mismatch(bytes, at, bytes.length, dictionary, from, dictionary.length);
      int length = differs < 0 ? bytes.length - at : differs;
      out.block(Arrays.copyOfRange(bytes, done, at));
      out.unsigned(from);
      out.unsigned(length);
      at += length;
      done = at;
    }
    out.block(Arrays.copyOfRange(bytes, done, bytes.length));
    return out.toByteArray();
  }

  /** Returns the bytes, of which copies may make at most so many. */
  static byte[] decode(FieldReader in, byte[] dictionary, int most) throws TrigonException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(in.block("literal"));
    for (int room = most; in.remaining() > 0; out.writeBytes(in.block("literal"))) {
      int from = in.unsigned("start of a copy", 0, dictionary.length);
      int length = in.unsigned("length of a copy", 0, Math.min(room, dictionary.length - from));
      out.write(dictionary, from, length);
      room -= length;
    }
    return out.toByteArray();
  }
}
