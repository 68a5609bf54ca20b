package dev.trigon.cli;

import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.commandline.Console;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Runs the everyday commands on a small picture. The launchers record the classes that this loads,
 * and keep them in a class-data archive from which later runs start faster.
 */
final class Rehearsal {
  /** Wider than one tile, so that the thread pool takes part. */
  private static final int WIDTH = 544;

  private static final int HEIGHT = 16;

  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    Main.configureProcess();
    System.exit(run(Console.system(), Path.of(args[0])));
  }

  /** Returns 0 if every command succeeds. */
  static int run(Console console, Path folder) throws IOException {
    Picture picture = Picture.blank(WIDTH, HEIGHT, PixelFormat.RGB8);
    new Random(1).nextBytes(picture.bytes());
    picture = picture.withMetadata(Metadata.NONE.withDensity(new Density(72, 72)));
    String png = write(picture, OutputFormat.PNG, folder);
    String jpeg = write(picture, OutputFormat.JPEG, folder);
    String tri = folder.resolve("picture.tri").toString();
    String[][] commands = {
      {"encode", png, "--lossless"},
      {"decode", tri, jpeg, "--force"},
      {"encode", jpeg, tri, "--force", "--quality", "50"},
      {"decode", tri, png, "--force"},
      {"decode", tri, "--format", "ppm"},
      {"info", tri},
      {"info", tri, "--json"},
      {"verify", tri},
    };
    int exitCode = 0;
    for (String[] command : commands) {
      exitCode |= Main.run(console, command);
    }
    return exitCode;
  }

  private static String write(Picture picture, OutputFormat format, Path folder)
      throws IOException {
    Path file = folder.resolve("picture." + format.suffix());
    try (OutputStream out = Files.newOutputStream(file)) {
      PictureWriter.write(picture, format, out, notice -> {});
    }
    return file.toString();
  }
}
