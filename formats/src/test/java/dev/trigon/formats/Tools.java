package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs independent programs in a test's folder. A test is skipped where its program is absent. */
final class Tools {
  private final Path folder;

  Tools(Path folder) {
    this.folder = folder;
  }

  byte[] run(String... command) throws IOException, InterruptedException {
    // Other programs are called convert too; only ImageMagick has mogrify.
    need(command[0].equals("convert") ? "mogrify" : command[0]);
    Path errors = folder.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    byte[] output = process.getInputStream().readAllBytes();
    int status = process.waitFor();
    assertEquals(0, status, String.join(" ", command) + ": " + Fixtures.text(load("errors.txt")));
    return output;
  }

  /** Runs a command whose arguments hold no spaces. */
  byte[] line(String command) throws IOException, InterruptedException {
    return run(command.strip().split(" +"));
  }

  void save(String name, byte[] file) throws IOException {
    Files.write(folder.resolve(name), file);
  }

  byte[] load(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Returns the first picture as ImageMagick sees it: upright RGBA of 16 bits. */
  Picture look(String name, String options) throws IOException, InterruptedException {
    byte[] output =
        line(
            "convert "
                + name
                + "[0] -auto-orient "
                + options
                + " -depth 16 -endian MSB -format %wx%h; -write info:- rgba:-");
    String size =
        Fixtures.text(Arrays.copyOf(output, Math.min(output.length, 16))).split(";", 2)[0];
    String[] sides = size.split("x", 2);
    Picture picture =
        Picture.blank(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]), PixelFormat.RGBA16);
    ByteBuffer.wrap(output).position(size.length() + 1).asShortBuffer().get(picture.shorts());
    return picture;
  }

  private static void need(String program) {
    assumeTrue(isInstalled(program), program + " is not installed");
  }

  static boolean isInstalled(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory).resolve(program)));
  }

  /** Returns the largest difference between two results of {@link #look}, in 8-bit steps. */
  static double distance(Picture a, Picture b) {
    assertEquals(List.of(a.width(), a.height()), List.of(b.width(), b.height()));
    int largest = 0;
    for (int i = 0; i < PictureSamples.count(a); i++) {
      largest = Math.max(largest, Math.abs(PictureSamples.get(a, i) - PictureSamples.get(b, i)));
    }
    return largest / 257.0;
  }

  /** Returns the values of the tags as ExifTool reads them, in order. */
  List<String> tags(String name, String tags) throws IOException, InterruptedException {
    return new String(line("exiftool -n -s3 -f " + tags + " " + name), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }
}
