package dev.trigon.formats.metadata;

import dev.trigon.formats.io.DamagedException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the top-level properties in the text of an XMP packet, so that they can be edited while
 * every other byte stays. It expands no entity and fetches nothing, unlike an XML parser. The text
 * is the bytes as Latin-1, so that even bad UTF-8 comes back.
 */
final class XmpPacket {
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  /** Bounds that no real packet nears. Edits repeat the declarations for each description. */
  private static final int MAX_DESCRIPTIONS = 512;

  private static final int MAX_DECLARATIONS = 512;
  private static final int MAX_DECLARED_BYTES = 1 << 16;
  private static final int MAX_PROPERTIES = 1 << 16;

  private static final Pattern TAG = Pattern.compile("<(/?)([^\\s<>/]++)");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s++([^\\s<>/=]++)\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')");
  private static final Pattern TAG_END = Pattern.compile("\\s*+(/?)>");

  /** A stretch of the text. */
  record Span(int start, int end) {}

  /** A property, written as an attribute, whose span starts with white space, or as an element. */
  record Property(String namespace, String name, boolean attribute, Span span, Span value) {
    boolean is(String otherNamespace, String otherName) {
      return namespace.equals(otherNamespace) && name.equals(otherName);
    }
  }

  /** An attribute, with its value within the quotes. */
  private record Attribute(String name, Span span, Span value) {}

  /** A start tag, or the one tag of an empty element. */
  private record Tag(String name, Span span, List<Attribute> attributes, boolean empty) {}

  /**
   * An rdf:Description.
   *
   * @param nameEnd where attributes can be inserted
   * @param inherited the namespaces, by prefix, that only its ancestors declare
   * @param scope all namespaces in force, by prefix
   */
  record Description(
      String tagName,
      Span span,
      int nameEnd,
      Map<String, String> inherited,
      Map<String, String> scope,
      String about,
      List<Property> properties) {}

  final String text;
  final List<Description> descriptions = new ArrayList<>();

  /** The namespaces in force within rdf:RDF, by prefix. */
  final Map<String, String> scope = new LinkedHashMap<>();

  private final Matcher matcher;
  private int position;
  private int propertyCount;

  private XmpPacket(String text) {
    this.text = text;
    matcher = TAG.matcher(text);
  }

  /** Returns the packet, or null unless it is well enough formed and has a description. */
  static @Nullable XmpPacket parse(byte[] bytes) {
    XmpPacket packet = new XmpPacket(new String(bytes, StandardCharsets.ISO_8859_1));
    try {
      packet.readDescriptions();
      return packet.descriptions.isEmpty() ? null : packet;
    } catch (DamagedException malformed) {
      return null;
    }
  }

  List<Property> properties() {
    List<Property> all = new ArrayList<>();
    for (Description description : descriptions) {
      all.addAll(description.properties);
    }
    return all;
  }

  String textOf(Span span) {
    return text.substring(span.start, span.end);
  }

  /** Returns the packet with these spans, which do not overlap, replaced. */
  byte[] edit(Map<Span, String> edits) {
    List<Span> spans = new ArrayList<>(edits.keySet());
    spans.sort(Comparator.comparingInt(Span::start).thenComparingInt(Span::end));
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    for (Span span : spans) {
      edited.append(text, copied, span.start).append(edits.get(span));
      copied = span.end;
    }
    return edited
        .append(text, copied, text.length())
        .toString()
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /**
   * Returns the packet without these properties, and without descriptions that they leave empty.
   */
  byte[] without(Set<Property> unwanted) {
    Map<Span, String> edits = new HashMap<>();
    int remaining = descriptions.size();
    for (Description description : descriptions) {
      if (remaining > 1
          && !description.properties.isEmpty()
          && unwanted.containsAll(description.properties)) {
        edits.put(description.span, "");
        remaining--;
        continue;
      }
      for (Property property : description.properties) {
        if (unwanted.contains(property)) {
          edits.put(property.span, "");
        }
      }
    }
    return edit(edits);
  }

  private void readDescriptions() throws DamagedException {
    Tag tag;
    do {
      tag = nextTag();
      if (tag == null) {
        throw new DamagedException("it has no RDF");
      }
      declare(tag, scope);
    } while (!isRdf(tag.name, scope, "RDF"));
    for (Tag child = tag.empty ? null : nextTag(); child != null; child = nextTag()) {
      check(descriptions.size() < MAX_DESCRIPTIONS);
      descriptions.add(readDescription(child));
    }
  }

  private Description readDescription(Tag tag) throws DamagedException {
    Map<String, String> own = new LinkedHashMap<>();
    declare(tag, own);
    Map<String, String> inherited = new LinkedHashMap<>(scope);
    inherited.keySet().removeAll(own.keySet());
    own.putAll(inherited);
    String about = "";
    List<Property> properties = new ArrayList<>();
    for (Attribute attribute : tag.attributes) {
      String namespace = own.getOrDefault(prefixOf(attribute.name), RDF);
      if (isRdf(attribute.name, own, "about")) {
        about = textOf(attribute.span);
      } else if (attribute.name.contains(":") && !namespace.equals(RDF)) {
        properties.add(
            new Property(
                namespace, localName(attribute.name), true, attribute.span, attribute.value));
      }
    }
    for (Tag child = tag.empty ? null : nextTag(); child != null; child = nextTag()) {
      properties.add(readProperty(child, own));
      check(propertyCount + properties.size() < MAX_PROPERTIES);
    }
    propertyCount += properties.size();
    return new Description(
        tag.name,
        new Span(tag.span.start, position),
        tag.span.start + 1 + tag.name.length(),
        inherited,
        own,
        about,
        properties);
  }

  private Property readProperty(Tag tag, Map<String, String> outer) throws DamagedException {
    Map<String, String> own = new HashMap<>();
    declare(tag, own);
    String prefix = prefixOf(tag.name);
    for (int depth = tag.empty ? 0 : 1; depth > 0; ) {
      Tag inner = nextTag();
      depth += inner == null ? -1 : inner.empty ? 0 : 1;
    }
    Span value =
        new Span(tag.span.end, tag.empty ? tag.span.end : text.lastIndexOf('<', position - 1));
    return new Property(
        own.getOrDefault(prefix, outer.getOrDefault(prefix, "")),
        localName(tag.name),
        false,
        new Span(tag.span.start, position),
        value);
  }

  private void declare(Tag tag, Map<String, String> namespaces) throws DamagedException {
    if (tag.attributes.isEmpty()) {
      return;
    }
    for (Attribute attribute : tag.attributes) {
      if (attribute.name.equals("xmlns") || attribute.name.startsWith("xmlns:")) {
        namespaces.put(
            attribute.name.substring(Math.min(6, attribute.name.length())),
            textOf(attribute.value));
      }
    }
    int bytes = 0;
    for (Map.Entry<String, String> declaration : namespaces.entrySet()) {
      bytes += declaration.getKey().length() + declaration.getValue().length();
    }
    check(namespaces.size() <= MAX_DECLARATIONS && bytes <= MAX_DECLARED_BYTES);
  }

  private static boolean isRdf(String name, Map<String, String> namespaces, String local) {
    return localName(name).equals(local) && RDF.equals(namespaces.get(prefixOf(name)));
  }

  private static String prefixOf(String name) {
    return name.substring(0, Math.max(0, name.indexOf(':')));
  }

  private static String localName(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** Moves past the next tag, and returns it, or null if it is an end tag. */
  private @Nullable Tag nextTag() throws DamagedException {
    skipToTag();
    int start = position;
    check(take(TAG));
    boolean closing = !matcher.group(1).isEmpty();
    String name = matcher.group(2);
    List<Attribute> attributes = new ArrayList<>();
    while (take(ATTRIBUTE)) {
      check(attributes.size() < MAX_PROPERTIES);
      attributes.add(
          new Attribute(
              matcher.group(1),
              new Span(matcher.start(), position),
              new Span(matcher.start(2) + 1, position - 1)));
    }
    check(take(TAG_END));
    return closing
        ? null
        : new Tag(name, new Span(start, position), attributes, !matcher.group(1).isEmpty());
  }

  /** Passes over text, comments, CDATA sections and processing instructions. */
  private void skipToTag() throws DamagedException {
    while (true) {
      position = text.indexOf('<', position);
      check(position >= 0);
      String end =
          text.startsWith("<!--", position)
              ? "-->"
              : text.startsWith("<![", position)
                  ? "]]>"
                  : text.startsWith("<?", position) ? "?>" : null;
      if (end == null) {
        return;
      }
      position = text.indexOf(end, position + 2);
      check(position >= 0);
    }
  }

  private boolean take(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(position, text.length()).lookingAt();
    position = found ? matcher.end() : position;
    return found;
  }

  private static void check(boolean wellFormed) throws DamagedException {
    if (!wellFormed) {
      throw new DamagedException("its XMP is malformed");
    }
  }
}
