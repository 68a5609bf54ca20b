package dev.trigon.formats.jpeg;

import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.ExtendedXmp;
import dev.trigon.formats.metadata.Inches;
import dev.trigon.formats.metadata.Iptc;
import dev.trigon.formats.metadata.Texts;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes the segments that hold a JPEG's metadata. */
public final class JpegMetadataWriter {
  private static final int MAX_PROFILE_PARTS = 255;
  private static final int MAX_DENSITY = 0xFFFF;
  private static final double CENTIMETRE = 1 / 2.54;

  private JpegMetadataWriter() {}

  /** Returns the segments that follow SOI. */
  static byte[] segments(Metadata metadata, Consumer<Notice> notices) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Density density = metadata.density().orElse(new Density(1, 1));
    ByteBuffer jfif = ByteBuffer.allocate(9).putShort((short) 0x0102);
    double inches = unitFor(density);
    jfif.put((byte) (metadata.density().isEmpty() ? 0 : inches == 1 ? 1 : 2));
    jfif.putShort(whole(density.horizontal() * inches))
        .putShort(whole(density.vertical() * inches));
    JpegSegments.write(out, JpegSegments.APP0, JpegMetadata.JFIF, jfif.array());
    byte[] exif = metadata.exif().orElse(null);
    if (exif != null && exif.length > JpegSegments.MAX_CONTENTS - Exif.PREFIX.length()) {
      notices.accept(
          new Notice(Kind.METADATA, "the Exif block is too large for JPEG, and is left out"));
    } else if (exif != null) {
      JpegSegments.write(out, JpegSegments.APP1, Exif.PREFIX, exif);
    }
    metadata.xmp().ifPresent(xmp -> writeXmp(out, xmp));
    metadata.iccProfile().ifPresent(profile -> writeProfile(out, profile));
    metadata.iptc().ifPresent(records -> writeIptc(out, records));
    writeComments(out, metadata.texts(), notices);
    return out.toByteArray();
  }

  public static boolean holds(byte[] profile) {
    return profile.length
        <= MAX_PROFILE_PARTS * (JpegSegments.MAX_CONTENTS - JpegMetadata.ICC.length() - 2);
  }

  /** Returns the relative error with which JPEG holds a density. */
  public static double error(Density density) {
    return Inches.error(density, unitFor(density), MAX_DENSITY);
  }

  /** Returns an inch, or a centimetre in inches if only that holds the density. */
  private static double unitFor(Density density) {
    double error = Inches.error(density, 1, MAX_DENSITY);
    return error > Inches.TOLERANCE && Inches.error(density, CENTIMETRE, MAX_DENSITY) < error
        ? CENTIMETRE
        : 1;
  }

  private static short whole(double density) {
    return (short) Math.max(1, Math.min(MAX_DENSITY, Math.round(density)));
  }

  private static void writeProfile(ByteArrayOutputStream out, byte[] profile) {
    int room = JpegSegments.MAX_CONTENTS - JpegMetadata.ICC.length() - 2;
    int parts = (profile.length + room - 1) / room;
    for (int i = 0; i < parts; i++) {
      byte[] numbers = {(byte) (i + 1), (byte) parts};
      JpegSegments.write(
          out, JpegSegments.APP2, JpegMetadata.ICC, numbers, part(profile, i * room, room));
    }
  }

  private static void writeXmp(ByteArrayOutputStream out, byte[] xmp) {
    ExtendedXmp parts =
        ExtendedXmp.split(xmp, JpegSegments.MAX_CONTENTS - JpegMetadata.XMP.length());
    JpegSegments.write(out, JpegSegments.APP1, JpegMetadata.XMP, parts.standard());
    byte[] extension = parts.extension();
    String name = extension.length == 0 ? "" : JpegMetadata.XMP_EXTENSION + parts.guid();
    int room = JpegSegments.MAX_CONTENTS - name.length() - 8;
    for (int offset = 0; offset < extension.length; offset += room) {
      byte[] numbers = ByteBuffer.allocate(8).putInt(extension.length).putInt(offset).array();
      JpegSegments.write(out, JpegSegments.APP1, name, numbers, part(extension, offset, room));
    }
  }

  private static void writeIptc(ByteArrayOutputStream out, byte[] records) {
    byte[] resources = Iptc.toResources(records);
    int room = JpegSegments.MAX_CONTENTS - JpegMetadata.PHOTOSHOP.length();
    for (int offset = 0; offset < resources.length; offset += room) {
      JpegSegments.write(
          out, JpegSegments.APP13, JpegMetadata.PHOTOSHOP, part(resources, offset, room));
    }
  }

  /** A comment that is too long for a segment goes on in the next, from a character's start. */
  private static void writeComments(
      ByteArrayOutputStream out, List<Metadata.Text> texts, Consumer<Notice> notices) {
    List<Metadata.Text> others = new ArrayList<>();
    for (Metadata.Text text : texts) {
      if (!text.keyword().equalsIgnoreCase(Texts.COMMENT)) {
        others.add(text);
        continue;
      }
      byte[] bytes = text.text().getBytes(StandardCharsets.UTF_8);
      for (int start = 0, end; start < bytes.length; start = end) {
        end = start + Math.min(JpegSegments.MAX_CONTENTS, bytes.length - start);
        while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
          end--;
        }
        JpegSegments.write(out, JpegSegments.COM, "", Arrays.copyOfRange(bytes, start, end));
      }
    }
    Texts.noticeLeftOut("JPEG", others, notices);
  }

  private static byte[] part(byte[] block, int offset, int room) {
    return Arrays.copyOfRange(block, offset, offset + Math.min(room, block.length - offset));
  }
}
