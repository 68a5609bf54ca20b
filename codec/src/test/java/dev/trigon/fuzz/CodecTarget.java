package dev.trigon.fuzz;

import dev.trigon.internal.container.PackedFuzzer;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The codec's fuzz targets, and Jazzer's way into them. docs/fuzzing.md describes each. */
public enum CodecTarget {
  CONTAINER,
  STREAM,
  PAGES,
  PACKED,
  LOSSY_FILE,
  TILE_V1,
  TILE_V2,
  TILE_V3,
  LOSSLESS,
  CURVES;

  private static CodecTarget chosen;

  /** Checks an input, and returns whether it got past the refusals. */
  boolean run(byte[] input) throws IOException {
    return switch (this) {
      case CONTAINER -> ContainerFuzzer.decodes(input);
      case STREAM -> StreamFuzzer.agrees(input);
      case PAGES -> PagesFuzzer.survives(input);
      case PACKED -> PackedFuzzer.agrees(input);
      case LOSSY_FILE -> LossyFuzzer.decodes(input);
      case TILE_V1 -> TileFuzzer.decodes(1, input);
      case TILE_V2 -> TileFuzzer.decodes(2, input);
      case TILE_V3 -> TileFuzzer.decodes(3, input);
      case LOSSLESS -> LosslessFuzzer.decodes(input);
      case CURVES -> CurveFuzzer.reads(input);
    };
  }

  List<byte[]> seeds() throws IOException {
    return switch (this) {
      case CONTAINER, STREAM, LOSSY_FILE -> Seeds.files(this == LOSSY_FILE);
      case PAGES -> Seeds.withParts();
      case PACKED -> PackedFuzzer.seeds();
      case TILE_V1 -> Seeds.tiles(1);
      case TILE_V2 -> Seeds.tiles(2);
      case TILE_V3 -> Seeds.tiles(3);
      case LOSSLESS -> Seeds.losslessTiles();
      case CURVES -> Seeds.profiles();
    };
  }

  /** Runs the seeds, so that instrumenting the classes does not count as an input's time. */
  public static void fuzzerInitialize(String[] names) throws IOException {
    chosen = valueOf(names[0].toUpperCase(Locale.ROOT).replace('-', '_'));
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

  /** Writes each target's seeds into a folder of its name, within the folder that is given. */
  public static void main(String[] arguments) throws IOException {
    for (CodecTarget target : values()) {
      Path folder = Path.of(arguments[0], target.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      Files.createDirectories(folder);
      for (byte[] seed : target.seeds()) {
        Files.write(folder.resolve(Integer.toHexString(Arrays.hashCode(seed))), seed);
      }
    }
  }
}
