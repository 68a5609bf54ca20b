package dev.trigon.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/** Pictures, shared files and outside programs for the lab's tests. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns a shared file, or skips the test. */
  public static Path shared(String name) {
    Path path = Path.of(System.getProperty("trigon.shared", "../shared"), name);
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }

  /** Skips the test unless all these programs are on the PATH. */
  public static void assumePrograms(String... programs) {
    for (String program : programs) {
      assumeTrue(
          Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
              .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
          program + " is not on the PATH");
    }
  }

  /** Runs a program that must succeed, and returns its standard output. */
  public static String run(Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), Arrays.toString(command));
    return output;
  }

  /** Returns waves, an edge and a little grain. */
  public static Picture scene(int width, int height, PixelFormat format, int seed) {
    Random random = new Random(seed);
    Picture picture = Picture.blank(width, height, format);
    int index = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        for (int c = 0; c < format.channels(); c++) {
          double wave = 0.2 * Math.sin(x / (5.0 + c) + seed) * Math.cos(y / 7.0 + c);
          double value = 0.3 + wave + (x + seed > y ? 0.35 : 0) + 0.04 * random.nextDouble();
          set(picture, index++, value);
        }
      }
    }
    return picture;
  }

  /** Returns a copy with Gaussian noise, whose deviation is a fraction of the full range. */
  public static Picture noisy(Picture picture, double deviation) {
    Random random = new Random(1);
    PixelFormat format = picture.format();
    Picture copy = Picture.blank(picture.width(), picture.height(), format);
    int index = 0;
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        for (int c = 0; c < format.channels(); c++) {
          double value = (double) picture.sample(x, y, c) / format.maxSample();
          set(copy, index++, value + deviation * random.nextGaussian());
        }
      }
    }
    return copy;
  }

  private static void set(Picture picture, int index, double value) {
    long sample = Math.round(Math.max(0, Math.min(1, value)) * picture.format().maxSample());
    if (picture.format().bits() == 8) {
      picture.bytes()[index] = (byte) sample;
    } else {
      picture.shorts()[index] = (short) sample;
    }
  }

  /** Reads as a {@code PictureSource} that never has a notice. */
  public static Picture read(byte[] file, Consumer<String> notices) throws IOException {
    return read(file);
  }

  /** Reads an 8-bit colour picture that the JDK knows. */
  public static Picture read(byte[] file) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(file));
    if (image == null) {
      throw new IOException("not a picture");
    }
    Picture picture = Picture.blank(image.getWidth(), image.getHeight(), PixelFormat.RGB8);
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    for (int i = 0; i < 3 * pixels.length; i++) {
      picture.bytes()[i] = (byte) (pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    return picture;
  }

  /** Writes an RGB8 or RGBA8 picture in a format that the JDK knows. */
  public static byte[] write(Picture picture, String format) throws IOException {
    int type =
        picture.format().hasAlpha() ? BufferedImage.TYPE_4BYTE_ABGR : BufferedImage.TYPE_3BYTE_BGR;
    BufferedImage image = new BufferedImage(picture.width(), picture.height(), type);
    image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), picture.bytes());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, format, out);
    return out.toByteArray();
  }
}
