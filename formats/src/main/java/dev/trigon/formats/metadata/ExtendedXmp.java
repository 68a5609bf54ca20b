package dev.trigon.formats.metadata;

import dev.trigon.formats.metadata.XmpPacket.Description;
import dev.trigon.formats.metadata.XmpPacket.Property;
import dev.trigon.formats.metadata.XmpPacket.Span;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits XMP that is too long for a JPEG segment into a standard packet and an extension, and joins
 * the two. The standard packet names its extension by a GUID, which is the extension's MD5.
 */
public final class ExtendedXmp {
  private static final String NOTE = "http://ns.adobe.com/xmp/note/";
  private static final String POINTER = "HasExtendedXMP";
  private static final String OPENING =
      "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='" + XmpPacket.RDF + "'>";
  private static final String CLOSING = "</rdf:RDF></x:xmpmeta>";

  /** The most that naming the extension adds to a packet. */
  private static final int POINTER_BYTES = 128;

  private final byte[] standard;
  private final byte[] extension;

  private ExtendedXmp(byte[] standard, byte[] extension) {
    this.standard = standard;
    this.extension = extension;
  }

  public byte[] standard() {
    return standard;
  }

  /** Returns the extension, which is empty where the standard packet holds everything. */
  public byte[] extension() {
    return extension;
  }

  public String guid() {
    return guidOf(extension);
  }

  /** Moves the largest properties to the extension until the rest fits, as Adobe's rule is. */
  public static ExtendedXmp split(byte[] xmp, int room) {
    byte[] whole = withoutPointer(xmp);
    whole = whole.length <= room ? whole : withoutPadding(whole);
    if (whole.length <= room) {
      return new ExtendedXmp(whole, new byte[0]);
    }
    XmpPacket packet = XmpPacket.parse(whole);
    if (packet != null) {
      List<Property> largestFirst = packet.properties();
      largestFirst.sort(
          Comparator.comparingInt(property -> property.span().start() - property.span().end()));
      Set<Property> moved = new HashSet<>();
      for (int i = 0, length = whole.length;
          i < largestFirst.size() && length > room - POINTER_BYTES;
          i++) {
        Property property = largestFirst.get(i);
        moved.add(property);
        length -= property.span().end() - property.span().start();
      }
      byte[] extension = packetOf(packet, moved);
      XmpPacket rest = XmpPacket.parse(packet.without(moved));
      if (rest != null && rest.text.length() <= room - POINTER_BYTES) {
        return new ExtendedXmp(withPointer(rest, guidOf(extension)), extension);
      }
    }
    return new ExtendedXmp(pointerTo(guidOf(whole)), whole);
  }

  private static byte[] withoutPadding(byte[] packet) {
    String text = Xmp.text(packet);
    int trailer = text.lastIndexOf("<?xpacket end");
    return trailer < 0
        ? packet
        : Xmp.bytes(text.substring(0, trailer).stripTrailing() + text.substring(trailer));
  }

  private static byte[] packetOf(XmpPacket source, Set<Property> wanted) {
    StringBuilder text = new StringBuilder(OPENING);
    for (Description description : source.descriptions) {
      StringBuilder attributes = new StringBuilder();
      StringBuilder elements = new StringBuilder();
      for (Property property : description.properties()) {
        if (wanted.contains(property)) {
          (property.attribute() ? attributes : elements).append(source.textOf(property.span()));
        }
      }
      if (attributes.length() + elements.length() > 0) {
        text.append('<').append(description.tagName()).append(description.about());
        text.append(declarations(description.scope(), Map.of("rdf", XmpPacket.RDF)))
            .append(attributes);
        text.append('>').append(elements).append("</").append(description.tagName()).append('>');
      }
    }
    return Xmp.bytes(text.append(CLOSING).toString());
  }

  /** Returns the attributes that declare those of the namespaces that are not yet in force. */
  private static String declarations(Map<String, String> namespaces, Map<String, String> inForce) {
    StringBuilder text = new StringBuilder();
    namespaces.forEach((prefix, namespace) -> {
      if (!namespace.equals(inForce.get(prefix))) {
        text.append(prefix.isEmpty() ? " xmlns" : " xmlns:").append(prefix).append("=\"");
        text.append(namespace.replace("\"", "&quot;")).append('"');
      }
    });
    return text.toString();
  }

  private static byte[] withPointer(XmpPacket packet, String guid) {
    Description first = packet.descriptions.get(0);
    String declaration =
        first.scope().containsKey("xmpNote") ? "" : " xmlns:xmpNote=\"" + NOTE + "\"";
    return packet.edit(
        Map.of(
            new Span(first.nameEnd(), first.nameEnd()),
            declaration + " xmpNote:" + POINTER + "=\"" + guid + "\""));
  }

  /** Returns the standard packet for XMP that cannot be split, and so is all in the extension. */
  private static byte[] pointerTo(String guid) {
    return Xmp.bytes(
        OPENING
            + "<rdf:Description rdf:about='' xmlns:xmpNote='"
            + NOTE
            + "' xmpNote:"
            + POINTER
            + "='"
            + guid
            + "'/>"
            + CLOSING);
  }

  private static String guidOf(byte[] extension) {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("MD5").digest(extension));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime has no MD5, which names extended XMP", e);
    }
  }

  /** Returns the GUID that a standard packet names, or null. */
  public static @Nullable String namedGuid(byte[] standard) {
    XmpPacket packet = Xmp.text(standard).contains(POINTER) ? XmpPacket.parse(standard) : null;
    return packet == null
        ? null
        : pointers(packet).stream()
            .findFirst()
            .map(pointer -> packet.textOf(pointer.value()).strip())
            .orElse(null);
  }

  private static Set<Property> pointers(XmpPacket packet) {
    Set<Property> pointers = new LinkedHashSet<>(packet.properties());
    pointers.removeIf(property -> !property.is(NOTE, POINTER));
    return pointers;
  }

  /** Returns the packet without the name of an extension. */
  public static byte[] withoutPointer(byte[] standard) {
    XmpPacket packet = Xmp.text(standard).contains(POINTER) ? XmpPacket.parse(standard) : null;
    return packet == null
        ? standard
        : Xmp.withoutUnusedNamespaces(packet.without(pointers(packet)), NOTE::equals);
  }

  /** Returns one packet with the descriptions of both, or null if either is malformed. */
  public static byte @Nullable [] merge(byte[] standard, String guid, byte[] extension) {
    if (Arrays.equals(standard, pointerTo(guid))) {
      return extension;
    }
    XmpPacket outer = XmpPacket.parse(standard);
    XmpPacket inner = XmpPacket.parse(extension);
    if (outer == null || inner == null) {
      return null;
    }
    StringBuilder added = new StringBuilder();
    for (Description description : inner.descriptions) {
      added.append(inner.text, description.span().start(), description.nameEnd());
      added.append(declarations(description.inherited(), outer.scope));
      added.append(inner.text, description.nameEnd(), description.span().end());
    }
    int end = outer.descriptions.get(outer.descriptions.size() - 1).span().end();
    return withoutPointer(outer.edit(Map.of(new Span(end, end), added.toString())));
  }
}
