package dev.trigon.internal.resizing;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sets the sizes in an XMP packet and removes its embedded pictures, even if it is malformed. All
 * other bytes stay. The text is the bytes as Latin-1, so that even bad UTF-8 comes back.
 */
final class ResizedXmp {
  private static final String ADOBE = " http://ns.adobe.com/";
  private static final String GOOGLE = " http://ns.google.com/photos/1.0/";

  /** Properties, each as its namespace and name between spaces. */
  private static final String WIDTHS =
      ADOBE + "tiff/1.0/ImageWidth" + ADOBE + "exif/1.0/PixelXDimension ";

  private static final String HEIGHTS =
      ADOBE
          + "tiff/1.0/ImageLength"
          + ADOBE
          + "tiff/1.0/ImageHeight"
          + ADOBE
          + "exif/1.0/PixelYDimension ";
  private static final String PICTURES =
      ADOBE
          + "xap/1.0/Thumbnails"
          + ADOBE
          + "xap/1.0/g/img/image"
          + GOOGLE
          + "image/Data"
          + GOOGLE
          + "depthmap/Data"
          + GOOGLE
          + "depthmap/Confidence ";

  private final String text;

  private final String width;
  private final String height;

  private final Map<String, String> namespaces = new HashMap<>();
  private final StringBuilder edited = new StringBuilder();
  private int copied;

  private ResizedXmp(String text, String width, String height) {
    this.text = text;
    this.width = width;
    this.height = height;
  }

  static byte[] edit(byte[] packet, int width, int height) {
    char[] characters = new char[packet.length];
    for (int i = 0; i < packet.length; i++) {
      characters[i] = (char) (packet[i] & 0xFF);
    }
    ResizedXmp xmp =
        new ResizedXmp(new String(characters), Integer.toString(width), Integer.toString(height));
    xmp.editTags();
    byte[] bytes = new byte[xmp.edited.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) xmp.edited.charAt(i);
    }
    return bytes;
  }

  private void editTags() {
    for (int at = indexOf("<", 0);
        at < text.length();
        at = indexOf("<", Math.max(at + 1, copied))) {
      int nameEnd = skip(at + 1, false);
      readAttributes(nameEnd, false);
      String name = text.substring(at + 1, nameEnd);
      String value = changeOf(name);
      if (value == null) {
        readAttributes(nameEnd, true);
        continue;
      }
      int contents = indexOf(">", nameEnd) + 1;
      if (contents > text.length() || text.charAt(contents - 2) == '/') {
        replace(at, value.isEmpty() ? contents : at, "");
      } else if (value.isEmpty()) {
        replace(at, indexOf(">", indexOf("</" + name, contents)) + 1, "");
      } else {
        replace(contents, indexOf("<", contents), value);
      }
      at = contents - 1;
    }
    replace(text.length(), text.length(), "");
  }

  /** Notes the namespaces that a tag declares, or else edits its properties. */
  private void readAttributes(int from, boolean editing) {
    for (int at = from; ; ) {
      int start = skip(at, true);
      int nameEnd = skip(start, false);
      int equals = skip(nameEnd, true);
      int quote = skip(equals + 1, true);
      if (!text.startsWith("=", equals)
          || !(text.startsWith("\"", quote) || text.startsWith("'", quote))) {
        return;
      }
      int end = quote + 1;
      while (end < text.length()
          && text.charAt(end) != text.charAt(quote)
          && text.charAt(end) != '<') {
        end++;
      }
      if (!text.startsWith(text.substring(quote, quote + 1), end) && end < text.length()) {
        return;
      }
      String name = text.substring(start, nameEnd);
      String value = editing ? changeOf(name) : null;
      if (name.startsWith("xmlns:")) {
        namespaces.put(name.substring("xmlns:".length()), text.substring(quote + 1, end));
      } else if (value != null) {
        replace(value.isEmpty() ? at : quote + 1, value.isEmpty() ? end + 1 : end, value);
      }
      at = end + 1;
    }
  }

  /** Returns a property's new value, which is empty if it is to be removed, or null if it stays. */
  private @Nullable String changeOf(String name) {
    int colon = name.indexOf(':');
    String namespace = colon < 0 ? null : namespaces.get(name.substring(0, colon));
    if (namespace == null || namespace.length() > PICTURES.length()) {
      return null;
    }
    String property = " " + namespace + name.substring(colon + 1) + " ";
    return WIDTHS.contains(property)
        ? width
        : HEIGHTS.contains(property) ? height : PICTURES.contains(property) ? "" : null;
  }

  /** Passes over white space, or else over a name. */
  private int skip(int from, boolean space) {
    int at = from;
    while (at < text.length()
        && (text.charAt(at) <= ' ') == space
        && "<>/=".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  /** Returns the text's length if the part is not found. */
  private int indexOf(String part, int from) {
    int found = text.indexOf(part, from);
    return found < 0 ? text.length() : found;
  }

  private void replace(int start, int end, String replacement) {
    edited.append(text, copied, start).append(replacement);
    copied = Math.min(end, text.length());
  }
}
