package dev.trigon.internal.resizing;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sets the sizes and the density in an XMP packet and removes its embedded pictures, even if it is
 * malformed. All other bytes stay. The text is the bytes as Latin-1, so that even bad UTF-8 comes
 * back.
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
  private static final String DENSITIES =
      ADOBE + "tiff/1.0/XResolution" + ADOBE + "tiff/1.0/YResolution ";

  /** Stands for a value that is to be scaled. */
  private static final String SCALED = "*";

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

  private final Resizing resizing;

  private final Map<String, String> namespaces = new HashMap<>();
  private final StringBuilder edited = new StringBuilder();
  private int copied;

  private ResizedXmp(String text, Resizing resizing) {
    this.text = text;
    this.resizing = resizing;
  }

  static byte[] edit(byte[] packet, Resizing resizing) {
    char[] characters = new char[packet.length];
    for (int i = 0; i < packet.length; i++) {
      characters[i] = (char) (packet[i] & 0xFF);
    }
    ResizedXmp xmp = new ResizedXmp(new String(characters), resizing);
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
    if (DENSITIES.contains(property)) {
      return resizing.scales() ? SCALED : null;
    }
    return WIDTHS.contains(property)
        ? Integer.toString(resizing.width())
        : HEIGHTS.contains(property)
            ? Integer.toString(resizing.height())
            : PICTURES.contains(property) ? "" : null;
  }

  /** Returns the density that a whole number or a fraction gives, or any other text as it is. */
  private String scaled(String density) {
    int slash = density.indexOf('/');
    int numerator = number(density, 0, slash < 0 ? density.length() : slash);
    int denominator = slash < 0 ? 1 : number(density, slash + 1, density.length());
    if (numerator <= 0 || denominator <= 0) {
      return density;
    }
    int[] fraction = resizing.scale(numerator, denominator);
    return fraction[0] + "/" + fraction[1];
  }

  /**
   * Reads up to nine digits, or returns 0. Integer.parseInt would add much to the web's decoder.
   */
  private static int number(String digits, int start, int end) {
    int value = 0;
    for (int at = start; at < end; at++) {
      int digit = digits.charAt(at) - '0';
      if (digit < 0 || digit > 9 || end - start > 9) {
        return 0;
      }
      value = 10 * value + digit;
    }
    return value;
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
    edited.append(text, copied, start);
    edited.append(replacement.equals(SCALED) ? scaled(text.substring(start, end)) : replacement);
    copied = Math.min(end, text.length());
  }
}
