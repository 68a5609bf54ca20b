package dev.trigon.formats.jpeg;

import static dev.trigon.formats.jpeg.JpegSegments.APP0;
import static dev.trigon.formats.jpeg.JpegSegments.APP1;
import static dev.trigon.formats.jpeg.JpegSegments.APP2;

import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.ExtendedXmp;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.reading.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers a JPEG's metadata from its application and comment segments. */
final class JpegMetadata {
  static final String JFIF = "JFIF\0";
  static final String ICC = "ICC_PROFILE\0";
  static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
  static final String XMP_EXTENSION = "http://ns.adobe.com/xmp/extension/\0";
  static final String PHOTOSHOP = "Photoshop 3.0\0";

  private static final int GUID_LENGTH = 32;

  /** The names of segments that only describe the coding, or hold a thumbnail. */
  private static final List<String> ABOUT_CODING =
      List.of(JFIF, "JFXX\0", "AVI1", "Adobe", "Ducky", JpegTrailer.ISO_GAIN_MAP);

  private final Reading reading;
  private final JpegTrailer trailer = new JpegTrailer();
  private final Map<Long, byte[]> profileParts = new TreeMap<>();
  private final ByteArrayOutputStream resources = new ByteArrayOutputStream();

  /** By GUID, the parts of each XMP extension by their offsets, and its whole length. */
  private final Map<String, Map<Long, byte[]>> extensions = new HashMap<>();

  private final Map<String, Long> extensionLengths = new HashMap<>();
  private int profilePartCount;

  JpegMetadata(Reading reading) {
    this.reading = reading;
  }

  void read(JpegSegments segment) throws IOException {
    FileBytes input = segment.input;
    if (segment.is(APP0, JFIF, 7)) {
      long position = segment.start() + JFIF.length() + 2;
      int unit = input.u8(position);
      double scale = unit == 1 ? 1 : unit == 2 ? 2.54 : 0;
      long across = input.bigEndian(position + 1, 2);
      long down = input.bigEndian(position + 3, 2);
      reading.setDensity(scale * across, scale * down);
      reading.setPixelAspect((double) down / across);
    } else if (reading.exif == null && segment.is(APP1, "Exif\0", 1)) {
      reading.exif = rest(segment, Exif.PREFIX.length());
    } else if (reading.xmp == null && segment.is(APP1, XMP, 0)) {
      reading.xmp = rest(segment, XMP.length());
    } else if (segment.is(APP2, ICC, 2)) {
      long position = segment.start() + ICC.length();
      profilePartCount = input.u8(position + 1);
      profileParts.putIfAbsent(input.bigEndian(position, 1), rest(segment, ICC.length() + 2));
    } else if (segment.is(APP1, XMP_EXTENSION, GUID_LENGTH + 8)) {
      long position = segment.start() + XMP_EXTENSION.length();
      String guid = input.latin1(position, GUID_LENGTH);
      extensionLengths.put(guid, input.bigEndian(position + GUID_LENGTH, 4));
      extensions
          .computeIfAbsent(guid, first -> new TreeMap<>())
          .putIfAbsent(
              input.bigEndian(position + GUID_LENGTH + 4, 4),
              rest(segment, XMP_EXTENSION.length() + GUID_LENGTH + 8));
    } else if (segment.is(JpegSegments.APP13, PHOTOSHOP, 0)) {
      resources.writeBytes(rest(segment, PHOTOSHOP.length()));
    } else if (segment.marker() == JpegSegments.COM) {
      reading.addComment(rest(segment, 0));
    } else if (segment.is(APP2, JpegTrailer.MPF, 0)) {
      trailer.readIndex(segment);
    } else {
      noticeUnknown(segment);
    }
  }

  private void noticeUnknown(JpegSegments segment) throws IOException {
    for (String name : ABOUT_CODING) {
      if (segment.is(segment.marker(), name, 0)) {
        return;
      }
    }
    String start = segment.input.latin1(segment.start(), Math.min(segment.length(), 24));
    String name = start.replaceFirst("(?s)[^ -~].*", "").strip();
    reading.notice(
        Kind.METADATA,
        "an APP"
            + (segment.marker() - APP0)
            + " segment"
            + (name.length() < 2 ? "" : " (" + name + ")")
            + " is left out");
  }

  private byte[] rest(JpegSegments segment, int skipped) throws IOException {
    return reading.metadataBlock(
        segment.input, segment.start() + skipped, segment.length() - skipped);
  }

  /** Joins the blocks that came in parts, and names what follows the picture's end. */
  void finish(FileBytes input, long end) throws IOException {
    if (profileParts.size() < profilePartCount) {
      reading.notice(IccProfiles.LEFT_OUT);
    } else if (!profileParts.isEmpty()) {
      reading.profile = join(profileParts);
    }
    reading.addResources(resources.toByteArray());
    mergeExtension();
    trailer.notice(input, end, reading);
  }

  private void mergeExtension() {
    byte[] standard = reading.xmp;
    String guid = standard == null ? null : ExtendedXmp.namedGuid(standard);
    if (standard != null && guid != null) {
      byte[] extension = takeExtension(guid);
      byte[] merged = extension == null ? null : ExtendedXmp.merge(standard, guid, extension);
      reading.xmp = merged != null ? merged : ExtendedXmp.withoutPointer(standard);
      if (merged == null) {
        reading.notice(Kind.METADATA, "the extended XMP is incomplete or damaged, and is left out");
      }
    }
    if (!extensions.isEmpty()) {
      reading.notice(Kind.METADATA, "extended XMP that the main packet does not name is left out");
    }
  }

  /** Returns the extension with this name, or null unless its parts join to its stated length. */
  private byte @Nullable [] takeExtension(String guid) {
    Map<Long, byte[]> parts = extensions.remove(guid);
    if (parts == null) {
      return null;
    }
    long length = 0;
    for (Map.Entry<Long, byte[]> part : parts.entrySet()) {
      if (part.getKey() != length) {
        return null;
      }
      length += part.getValue().length;
    }
    return length == extensionLengths.getOrDefault(guid, -1L) ? join(parts) : null;
  }

  private static byte[] join(Map<Long, byte[]> parts) {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    parts.values().forEach(whole::writeBytes);
    return whole.toByteArray();
  }
}
