package dev.trigon.formats.metadata;

import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.metadata.XmpPacket.Property;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The gain maps, videos and depth maps that phones append to a picture. They are left out, so the
 * XMP that tells a viewer where to find them must go too.
 */
public final class Attachments {
  public static final Notice GAIN_MAP = new Notice(Kind.RANGE, "the HDR gain map is left out");
  public static final Notice VIDEO =
      new Notice(Kind.EXTRA_DATA, "the motion photo's video is left out");
  private static final Notice DEPTH_MAP = new Notice(Kind.EXTRA_DATA, "the depth map is left out");

  private static final String CONTAINER = "http://ns.google.com/photos/1.0/container/";
  private static final String DYNAMIC_DEPTH = "http://ns.google.com/photos/dd/1.0/";
  private static final Set<String> GAIN_MAPS =
      Set.of("http://ns.adobe.com/hdr-gain-map/1.0/", "http://ns.apple.com/HDRGainMap/1.0/");
  private static final Set<String> CAMERAS =
      Set.of("http://ns.google.com/photos/1.0/camera/", "http://ns.oplus.com/photos/1.0/camera/");
  private static final List<String> VIDEO_PROPERTIES =
      List.of("MotionPhoto", "MicroVideo", "OLivePhoto", "VideoLength");

  private Attachments() {}

  /** Returns the packet without its properties about attachments, and names those it told of. */
  public static byte[] unlink(byte[] xmp, Consumer<Notice> notices) {
    XmpPacket packet = mayMention(Xmp.text(xmp)) ? XmpPacket.parse(xmp) : null;
    if (packet == null) {
      return xmp;
    }
    Set<Property> unwanted = new HashSet<>();
    Set<Notice> found = new LinkedHashSet<>();
    for (Property property : packet.properties()) {
      if (GAIN_MAPS.contains(property.namespace())) {
        found.add(GAIN_MAP);
      } else if (isContainer(property.namespace())) {
        noticeItems(packet.textOf(property.span()), found);
      } else if (!CAMERAS.contains(property.namespace())
          || VIDEO_PROPERTIES.stream().noneMatch(property.name()::startsWith)) {
        continue;
      } else if (property.name().matches("MotionPhoto|MicroVideo")
          && packet.textOf(property.value()).strip().equals("1")) {
        found.add(VIDEO);
      }
      unwanted.add(property);
    }
    found.forEach(notices);
    return unwanted.isEmpty()
        ? xmp
        : Xmp.withoutUnusedNamespaces(
            packet.without(unwanted),
            namespace ->
                GAIN_MAPS.contains(namespace)
                    || CAMERAS.contains(namespace)
                    || isContainer(namespace));
  }

  public static boolean listsGainMap(byte[] xmp) {
    List<Notice> found = new ArrayList<>();
    unlink(xmp, found::add);
    return found.contains(GAIN_MAP);
  }

  /** Spares most packets the parsing. */
  private static boolean mayMention(String text) {
    return text.contains("/photos/") || text.contains("gain-map") || text.contains("GainMap");
  }

  private static boolean isContainer(String namespace) {
    return namespace.startsWith(CONTAINER) || namespace.startsWith(DYNAMIC_DEPTH);
  }

  private static void noticeItems(String directory, Set<Notice> found) {
    if (directory.contains("GainMap")) {
      found.add(GAIN_MAP);
    }
    if (directory.contains("video/")) {
      found.add(VIDEO);
    }
    if (directory.toLowerCase(Locale.ROOT).contains("depth")) {
      found.add(DEPTH_MAP);
    }
  }
}
