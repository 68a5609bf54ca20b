package dev.trigon.convert.internal.batch;

import java.util.Locale;

/** What a file's suffix suggests. */
enum FileKind {
  TRIGON,
  /**
   * Includes formats that cannot be read, so that a folder's HEIC files are reported as failures.
   */
  PICTURE,
  /** A TIFF by its content, whose first picture is only a preview. */
  CAMERA_RAW,
  UNKNOWN;

  static FileKind of(String name) {
    int dot = name.lastIndexOf('.');
    return switch (dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "tri" -> TRIGON;
      case "png", "apng", "jpg", "jpeg", "jpe", "jfif", "tif", "tiff", "webp", "bmp", "gif" ->
          PICTURE;
      case "pnm", "ppm", "pgm", "pbm", "pam", "heic", "heif", "avif", "jxl", "jp2" -> PICTURE;
      case "dng", "cr2", "nef", "nrw", "arw", "sr2", "pef", "srw", "3fr", "iiq", "erf" ->
          CAMERA_RAW;
      default -> UNKNOWN;
    };
  }
}
