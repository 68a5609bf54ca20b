package dev.trigon.formats.metadata;

import dev.trigon.Density;
import dev.trigon.formats.metadata.XmpPacket.Property;
import dev.trigon.formats.metadata.XmpPacket.Span;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Keeps an XMP packet true to its picture. */
public final class Xmp {
  private static final String TIFF = "http://ns.adobe.com/tiff/1.0/";
  private static final String EXIF = "http://ns.adobe.com/exif/1.0/";
  private static final Pattern ORIENTATION =
      Pattern.compile(
          "((?:tiff|exif):Orientation(?:\\s*+=\\s*+[\"']|(?:\\s[^<>]{0,200}+)?>)\\s*+)[2-8](?!\\d)");

  /** A prefix is kept short, since looking for its uses takes its length for each character. */
  private static final Pattern DECLARATION =
      Pattern.compile("\\sxmlns:([\\w.-]{1,64}+)=[\"']([^\"'<>]*+)[\"']");

  private static final int MAX_DROPPED_PREFIXES = 32;

  private Xmp() {}

  /** Resets the orientation, even in a malformed packet, which a lenient viewer may still obey. */
  public static byte[] upright(byte[] packet) {
    return bytes(ORIENTATION.matcher(text(packet)).replaceAll("$1\\1"));
  }

  /** Returns the packet for a picture whose axes have been swapped, and that now has this size. */
  static byte[] transposed(byte[] bytes, int width, int height) {
    XmpPacket packet = XmpPacket.parse(bytes);
    if (packet == null) {
      return bytes;
    }
    Map<Span, String> edits = new HashMap<>();
    Span across = null;
    Span down = null;
    for (Property property : packet.properties()) {
      if (packet.textOf(property.value()).isBlank()) {
        continue;
      }
      if (property.is(TIFF, "ImageWidth") || property.is(EXIF, "PixelXDimension")) {
        edits.put(property.value(), Integer.toString(width));
      } else if (property.is(TIFF, "ImageLength")
          || property.is(TIFF, "ImageHeight")
          || property.is(EXIF, "PixelYDimension")) {
        edits.put(property.value(), Integer.toString(height));
      } else if (packet.textOf(property.value()).matches("[\\d/. ]+")) {
        across = property.is(TIFF, "XResolution") ? property.value() : across;
        down = property.is(TIFF, "YResolution") ? property.value() : down;
      }
    }
    if (across != null && down != null) {
      edits.put(across, packet.textOf(down));
      edits.put(down, packet.textOf(across));
    }
    return packet.edit(edits);
  }

  /** Returns the packet with this density in place of the one that it states, if any. */
  public static byte[] withDensity(byte[] bytes, Density density) {
    XmpPacket packet = XmpPacket.parse(bytes);
    if (packet == null) {
      return bytes;
    }
    Map<Span, String> edits = new HashMap<>();
    for (Property property : packet.properties()) {
      if (packet.textOf(property.value()).isBlank()) {
        continue;
      }
      if (property.is(TIFF, "XResolution")) {
        edits.put(property.value(), Rational.near(density.horizontal()).toString());
      } else if (property.is(TIFF, "YResolution")) {
        edits.put(property.value(), Rational.near(density.vertical()).toString());
      } else if (property.is(TIFF, "ResolutionUnit")) {
        edits.put(property.value(), Integer.toString(TiffTags.INCH));
      }
    }
    return packet.edit(edits);
  }

  /** Drops the declarations of these namespaces where nothing uses them. */
  static byte[] withoutUnusedNamespaces(byte[] packet, Predicate<String> namespaces) {
    String text = text(packet);
    Map<String, Boolean> unused = new HashMap<>();
    return bytes(
        DECLARATION
            .matcher(text)
            .replaceAll(declaration -> {
              boolean dropped =
                  namespaces.test(declaration.group(2))
                      && unused.size() < MAX_DROPPED_PREFIXES
                      && unused.computeIfAbsent(
                          declaration.group(1), prefix -> !text.contains(prefix + ":"));
              return dropped ? "" : "$0";
            }));
  }

  /** Latin-1 gives each byte a character of its own, so that even bad UTF-8 comes back. */
  static String text(byte[] packet) {
    return new String(packet, StandardCharsets.ISO_8859_1);
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
