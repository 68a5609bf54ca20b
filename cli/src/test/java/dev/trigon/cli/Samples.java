package dev.trigon.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.formats.PictureReader;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Pictures and files for the tests of the commands. */
final class Samples {
  private Samples() {}

  /** Waves with grain, which compress roughly as a photograph does. */
  static Picture photo(int width, int height) {
    Picture picture = Picture.blank(width, height, PixelFormat.RGB8);
    Random random = new Random(31L * width + height);
    for (int i = 0; i < picture.bytes().length; i++) {
      int x = i / 3 % width;
      int y = i / 3 / width;
      double wave = 60 * Math.sin(x / 9.0 + i % 3) + 40 * Math.cos(x * y / 300.0);
      picture.bytes()[i] = (byte) (120 + wave + random.nextInt(12));
    }
    return picture;
  }

  static byte[] png(Picture picture) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PictureWriter.write(picture, OutputFormat.PNG, out, notice -> {});
    return out.toByteArray();
  }

  static byte[] tri(Picture picture) {
    return Trigon.encode(picture, EncodeOptions.DEFAULT.withLossless(true).withEffort(1));
  }

  static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  static Picture read(Path file) throws IOException {
    return read(Files.readAllBytes(file));
  }

  static Picture read(byte[] file) throws IOException {
    return PictureReader.read(file, DecodeOptions.DEFAULT, notice -> {});
  }

  static void assertSamePixels(Picture expected, Picture actual) {
    assertEquals(expected.width(), actual.width());
    assertArrayEquals(expected.bytes(), actual.bytes());
  }

  /** Lists every file below a folder, hidden ones too. */
  static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }
}
