package dev.trigon.bench;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The benchmarks' work: Kodak's 24 photographs as one 3072×3072 picture. */
final class Mosaic {
  /** The quality at which the mosaic takes about 1.1 bits a pixel. */
  static final int QUALITY = 86;

  private static final int WIDTH = 768;
  private static final int HEIGHT = 512;
  private static final int COLUMNS = 4;
  private static final int ROWS = 6;

  private Mosaic() {}

  static List<Path> photographs(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found = files.filter(file -> file.toString().endsWith(".png")).sorted().toList();
      if (found.size() != COLUMNS * ROWS) {
        throw new IOException(folder + " has " + found.size() + " PNG files, not Kodak's 24");
      }
      return found;
    }
  }

  /** Lays the photographs out four abreast; upright ones are turned on their side. */
  static BufferedImage of(Path folder) throws IOException {
    BufferedImage mosaic =
        new BufferedImage(COLUMNS * WIDTH, ROWS * HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    List<Path> files = photographs(folder);
    for (int n = 0; n < files.size(); n++) {
      BufferedImage photograph = ImageIO.read(files.get(n).toFile());
      boolean upright = photograph.getHeight() > photograph.getWidth();
      for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
          int colour = upright ? photograph.getRGB(HEIGHT - 1 - y, x) : photograph.getRGB(x, y);
          mosaic.setRGB(n % COLUMNS * WIDTH + x, n / COLUMNS * HEIGHT + y, colour);
        }
      }
    }
    return mosaic;
  }

  static double megapixels(BufferedImage image) {
    return image.getWidth() * 1e-6 * image.getHeight();
  }
}
