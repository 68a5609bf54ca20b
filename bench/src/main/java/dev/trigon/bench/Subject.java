package dev.trigon.bench;

import dev.trigon.imageio.BufferedImages;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** A picture to time, with a folder for the files that are made of it. Each is made once. */
record Subject(BufferedImage image, Path folder) {
  /** Returns this picture repeated or cropped to a size. */
  Subject repeated(int width, int height) throws IOException {
    return new Subject(
        Mosaic.repeated(image, width, height), Files.createDirectories(file(width + "x" + height)));
  }

  /** Returns a quarter of this mosaic, with a part of each of its pictures. */
  Subject middles() throws IOException {
    return new Subject(Mosaic.middles(image), Files.createDirectories(file("middles")));
  }

  double megapixels() {
    return Mosaic.megapixels(image);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Path png() throws IOException {
    Path file = file("source.png");
    if (!Files.exists(file)) {
      ImageIO.write(image, "png", file.toFile());
    }
    return file;
  }

  Path ppm() throws IOException {
    Path file = file("source.ppm");
    if (!Files.exists(file)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        String header = "P6\n" + image.getWidth() + " " + image.getHeight() + "\n255\n";
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        out.write(BufferedImages.toPicture(image).bytes());
      }
    }
    return file;
  }

  /** Returns a build's own file, whose round trip has been checked. */
  Path tri(Build build, int quality, int effort) throws IOException {
    Path file = file(build.name() + "-" + quality + "-" + effort + ".tri");
    if (!Files.exists(file)) {
      byte[] bytes = build.encode(image, quality, effort, 0);
      requireClose(build.decode(bytes, 0));
      Files.write(file, bytes);
    }
    return file;
  }

  /** Returns this checkout's file with the default settings. */
  Path tri() throws IOException {
    return tri(Build.CURRENT, Build.QUALITY, Build.EFFORT);
  }

  long defaultSize() throws IOException {
    return Files.size(tri());
  }

  /** Returns the SSIMULACRA 2 score of a file that the command reads. */
  double score(Path file) throws IOException {
    String report = Programs.run(Build.CURRENT.launcher(), "compare", "--json", ppm(), file);
    Matcher score = Pattern.compile("\"ssimulacra2\" *: *([-0-9.]+)").matcher(report);
    if (!score.find()) {
      throw new IOException("no score in " + report);
    }
    return Double.parseDouble(score.group(1));
  }

  void requireClose(BufferedImage decoded) {
    Codecs.requireClose(image, decoded);
  }

  /** Checks a PNG file, or a PPM file of 8 bits, that a decoder wrote. */
  void requireClose(Path decoded) throws IOException {
    if (decoded.toString().endsWith(".png")) {
      requireClose(ImageIO.read(decoded.toFile()));
      return;
    }
    byte[] ppm = Files.readAllBytes(decoded);
    int[] samples = new int[3 * image.getWidth()];
    int at = ppm.length - samples.length * image.getHeight();
    BufferedImage read = new BufferedImage(image.getWidth(), image.getHeight(), image.getType());
    for (int y = 0; y < image.getHeight(); y++) {
      for (int n = 0; n < samples.length; n++) {
        samples[n] = ppm[at++] & 0xFF;
      }
      read.getRaster().setPixels(0, y, image.getWidth(), 1, samples);
    }
    requireClose(read);
  }

  String label(String name, long bytes) {
    return String.format(Locale.ROOT, "%s (%.3f bits a pixel)", name, 8e-6 * bytes / megapixels());
  }

  Race race(String title) {
    return new Race(title + ", " + image.getWidth() + "x" + image.getHeight(), megapixels());
  }
}
