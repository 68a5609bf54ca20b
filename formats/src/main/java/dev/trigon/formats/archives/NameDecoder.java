package dev.trigon.formats.archives;

import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the names in one archive, each by itself: as UTF-8 if it is valid, and otherwise in the
 * legacy charset. Names that differ in their bytes come out different.
 */
final class NameDecoder {
  private static final char FULLWIDTH_BACKSLASH = '\uFF3C';

  private final Charset legacy;
  private final boolean guessed;
  private final Inputs.Visitor visitor;

  /** The bytes of each name outside ASCII so far. */
  private final Map<String, byte[]> sources = new HashMap<>();

  private boolean noticed;

  NameDecoder(@Nullable Charset named, String customary, Inputs.Visitor visitor) {
    legacy = named != null ? named : Charset.forName(customary);
    guessed = named == null;
    this.visitor = visitor;
  }

  String decode(byte[] raw) {
    String utf8 = Utf8.decode(raw);
    if (utf8 != null && utf8.length() == raw.length) {
      return utf8;
    }
    String name = utf8 != null ? utf8 : decodeLegacy(raw);
    byte[] earlier = sources.putIfAbsent(name, raw);
    if (earlier == null || Arrays.equals(earlier, raw) || name.endsWith("/")) {
      return name;
    }
    return decode(raw, StandardCharsets.US_ASCII, true);
  }

  private String decodeLegacy(byte[] raw) {
    if (guessed && !noticed) {
      noticed = true;
      visitor.notice(
          new Notice(
              Kind.IRREGULAR_SOURCE,
              "some names are not UTF-8 and are read as "
                  + legacy.name()
                  + "; --archive-charset names another charset"));
    }
    return decode(raw, legacy, guessed);
  }

  /**
   * Writes a byte that the charset lacks as %XX. In Shift JIS, GBK and Big5 a character's second
   * byte may be that of a backslash, so where the charset is in doubt such a byte starts no folder.
   */
  private static String decode(byte[] raw, Charset charset, boolean doubtful) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(raw);
    CharBuffer out = CharBuffer.allocate(3 * raw.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put('%').put(HexFormat.of().withUpperCase().toHexDigits(in.get()));
    }
    String name = out.flip().toString();
    return doubtful
        ? name.replaceAll("([^\\x00-\\x7F]|%[89A-F][0-9A-F])\\\\", "$1" + FULLWIDTH_BACKSLASH)
        : name;
  }
}
