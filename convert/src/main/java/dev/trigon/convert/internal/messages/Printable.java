package dev.trigon.convert.internal.messages;

/** Keeps users' text on one harmless line. */
public final class Printable {
  private Printable() {}

  /**
   * Spells out the characters with which a file name could steer a terminal or fake a line, and the
   * bytes of a name that is in another charset, which arrive as lone surrogates.
   */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int c : text.codePoints().toArray()) {
      boolean reordersText = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      if (c >= 0xDC80 && c <= 0xDCFF) {
        safe.append("\\x").append(Integer.toHexString(c & 0xFF));
      } else if (Character.isISOControl(c) || reordersText) {
        safe.append(escaped(c));
      } else {
        safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }

  /** Returns a character's escape in Java and JSON. */
  public static String escaped(int c) {
    return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
  }
}
