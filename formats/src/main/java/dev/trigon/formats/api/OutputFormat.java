package dev.trigon.formats.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats that a Trigon file can be decoded to. A later release may add some. */
public enum OutputFormat {
  /** Holds every pixel format, and all metadata. */
  PNG("png"),
  /** Lossy, with 8 bits a sample and no transparency. */
  JPEG("jpg", "jpeg", "jpe", "jfif"),
  /** Holds every pixel format, and several pages. */
  TIFF("tif", "tiff"),
  /** Has 8 bits a sample, and no Exif, XMP, IPTC or texts. */
  BMP("bmp"),
  /** PGM for a grey picture and PPM for a colour one. */
  PNM("pnm", "ppm", "pgm");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  OutputFormat(String... names) {
    this.names = List.of(names);
  }

  /** Returns the usual suffix, without its dot. */
  public String suffix() {
    return names.get(0);
  }

  /** Returns the format with this name or suffix, in any case and without a dot. */
  public static Optional<OutputFormat> ofName(String name) {
    for (OutputFormat format : values()) {
      if (format.names.contains(name.toLowerCase(Locale.ROOT))) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Returns the format that a file name's suffix stands for. */
  public static Optional<OutputFormat> ofFileName(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : ofName(fileName.substring(dot + 1));
  }
}
