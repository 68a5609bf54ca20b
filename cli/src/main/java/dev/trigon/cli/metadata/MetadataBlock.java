package dev.trigon.cli.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.metadata.Iptc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part of the metadata that is set from a file of its own, or extracted to one. */
enum MetadataBlock {
  EXIF("Exif"),
  XMP("XMP"),
  IPTC("IPTC"),
  PROFILE("ICC profile");

  final String title;

  MetadataBlock(String title) {
    this.title = title;
  }

  Optional<byte[]> in(Metadata metadata) {
    return switch (this) {
      case EXIF -> metadata.exif();
      case XMP -> metadata.xmp();
      case IPTC -> metadata.iptc();
      case PROFILE -> metadata.iccProfile();
    };
  }

  Metadata put(Metadata metadata, byte @Nullable [] block) {
    return switch (this) {
      case EXIF -> metadata.withExif(block);
      case XMP -> metadata.withXmp(block);
      case IPTC -> metadata.withIptc(block);
      case PROFILE -> metadata.withIccProfile(block);
    };
  }

  /** Returns the block that a file holds, without the wrapping that other programs give it. */
  byte[] parse(byte[] file) throws IOException {
    byte[] block =
        switch (this) {
          case EXIF -> exif(new Exif(file));
          case XMP -> packet(file);
          case IPTC -> Iptc.fromResources(file, notice -> {});
          case PROFILE ->
              IccProfiles.fits(file, PixelFormat.GREY8) || IccProfiles.fits(file, PixelFormat.RGB8)
                  ? file
                  : null;
        };
    if (block == null) {
      throw new IOException(
          switch (this) {
            case EXIF -> "not an Exif block, which starts with a TIFF header";
            case XMP -> "not an XMP packet in UTF-8 or UTF-16";
            case IPTC -> "neither IPTC-IIM records nor Photoshop resources that hold some";
            case PROFILE -> "not an ICC profile for grey or RGB";
          });
    }
    return block;
  }

  private static byte @Nullable [] exif(Exif exif) throws IOException {
    if (exif.holdsPixels()) {
      throw new IOException(
          "a whole TIFF picture, not an Exif block; 'exiftool -o FILE.exif' extracts its Exif");
    }
    return exif.isReadable() ? exif.bytes() : null;
  }

  /** Editors add a byte order mark, and Windows's shell writes UTF-16. */
  private static byte @Nullable [] packet(byte[] file) {
    String start = new String(file, 0, Math.min(2, file.length), ISO_8859_1);
    boolean wide = start.equals("\377\376") || start.equals("\376\377");
    String text;
    try {
      text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(file)).toString();
    } catch (CharacterCodingException other) {
      return null;
    }
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    boolean xmp =
        text.contains("adobe:ns:meta/")
            || text.contains("http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    return xmp && text.stripLeading().startsWith("<") ? text.getBytes(UTF_8) : null;
  }
}
