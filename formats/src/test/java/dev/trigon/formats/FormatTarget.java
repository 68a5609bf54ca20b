package dev.trigon.formats;

import dev.trigon.formats.MetadataFuzzer.Block;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A fuzz target for each parser, and Jazzer's way into them. docs/fuzzing.md describes each. */
public enum FormatTarget {
  PNG,
  PNG_ROWS,
  JPEG,
  JPEG_SEGMENTS,
  JPEG_REVERSIBLE,
  JPEG_RESTORED,
  TIFF,
  BMP,
  GIF,
  PNM,
  WEBP,
  WEBP_LOSSY,
  WEBP_LOSSLESS,
  EXIF,
  XMP,
  ICC,
  IPTC,
  ZIP,
  TAR;

  private static FormatTarget chosen;

  /** Checks an input, and returns whether it got past the refusals. */
  boolean run(byte[] input) throws IOException {
    return switch (this) {
      case PNG -> FileFuzzer.reads(InputFormat.PNG, Wrappers.repairPng(input));
      case PNG_ROWS -> FileFuzzer.reads(InputFormat.PNG, Wrappers.pngAround(input));
      case JPEG_SEGMENTS -> FileFuzzer.reads(InputFormat.JPEG, Wrappers.jpegAround(input));
      case JPEG, TIFF, BMP, GIF, PNM, WEBP -> FileFuzzer.reads(InputFormat.valueOf(name()), input);
      case JPEG_REVERSIBLE -> JpegFuzzer.encodes(input);
      case JPEG_RESTORED -> JpegFuzzer.restores(input);
      case WEBP_LOSSY -> FileFuzzer.reads(InputFormat.WEBP, Wrappers.webpAround("VP8 ", input));
      case WEBP_LOSSLESS -> FileFuzzer.reads(InputFormat.WEBP, Wrappers.webpAround("VP8L", input));
      case EXIF, XMP, ICC, IPTC -> MetadataFuzzer.survives(Block.valueOf(name()), input);
      case ZIP -> ArchiveFuzzer.walks(input);
      case TAR -> ArchiveFuzzer.walks(Wrappers.repairTar(input));
    };
  }

  /** Returns the seeds, and may leave files in the folder. */
  List<byte[]> seeds(Path folder) throws IOException, InterruptedException {
    return switch (this) {
      case PNG, JPEG, TIFF, BMP, GIF, PNM, WEBP -> Seeds.files(InputFormat.valueOf(name()), folder);
      case PNG_ROWS -> Seeds.pngRows();
      case JPEG_SEGMENTS -> MetadataSeeds.jpegSegments();
      case JPEG_REVERSIBLE -> JpegFuzzer.jpegs();
      case JPEG_RESTORED -> JpegFuzzer.parts();
      case WEBP_LOSSY -> Seeds.webpChunks("VP8 ", folder);
      case WEBP_LOSSLESS -> Seeds.webpChunks("VP8L", folder);
      case EXIF, XMP, ICC, IPTC -> MetadataSeeds.inputs(Block.valueOf(name()));
      case ZIP -> ArchiveFuzzer.zips();
      case TAR -> ArchiveFuzzer.tars();
    };
  }

  /** Runs the seeds, so that instrumenting the classes does not count as an input's time. */
  public static void fuzzerInitialize(String[] names) throws IOException {
    chosen = valueOf(names[0].replace('-', '_').toUpperCase(Locale.ROOT));
    try (DirectoryStream<Path> seeds =
        Files.newDirectoryStream(Path.of(System.getProperty("trigon.seeds"), names[0]))) {
      for (Path seed : seeds) {
        chosen.run(Files.readAllBytes(seed));
      }
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    chosen.run(input);
  }

  /** Takes a folder to hold a folder of seeds for each target, and one for temporary files. */
  public static void main(String[] folders) throws IOException, InterruptedException {
    for (FormatTarget target : values()) {
      String name = target.name().replace('_', '-').toLowerCase(Locale.ROOT);
      Path seeds = Files.createDirectories(Path.of(folders[0], name));
      for (byte[] seed : target.seeds(Path.of(folders[1]))) {
        Files.write(seeds.resolve(Integer.toHexString(Arrays.hashCode(seed))), seed);
      }
    }
  }
}
