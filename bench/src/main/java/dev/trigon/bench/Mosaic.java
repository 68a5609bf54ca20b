package dev.trigon.bench;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The benchmarks' work: the PNG pictures of a folder, laid out as one. */
final class Mosaic {
  private static final int SIDE = 512;
  private static final int KODAK_WIDTH = 768;

  private Mosaic() {}

  private static List<Path> photographs(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found =
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".png"))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new IOException(folder + " has no PNG files");
      }
      return found;
    }
  }

  /**
   * Lays the pictures out in a grid that is about square, and starts over to fill its last row. If
   * all are 768×512, as Kodak's are once the upright ones lie on their side, they are kept whole.
   * Otherwise each gives its middle 512×512.
   */
  static BufferedImage of(Path folder) throws IOException {
    List<BufferedImage> pictures = new ArrayList<>();
    for (Path file : photographs(folder)) {
      BufferedImage picture = ImageIO.read(file.toFile());
      if (picture == null || Math.min(picture.getWidth(), picture.getHeight()) < SIDE) {
        throw new IOException(file + " is not a picture of at least 512x512");
      }
      pictures.add(picture);
    }
    boolean whole = pictures.stream().allMatch(Mosaic::hasKodakSize);
    int width = whole ? KODAK_WIDTH : SIDE;
    int columns = (int) Math.ceil(Math.sqrt((double) pictures.size() * SIDE / width));
    int rows = (pictures.size() + columns - 1) / columns;
    BufferedImage mosaic =
        new BufferedImage(columns * width, rows * SIDE, BufferedImage.TYPE_3BYTE_BGR);
    for (int n = 0; n < columns * rows; n++) {
      BufferedImage picture = pictures.get(n % pictures.size());
      boolean turned = whole && picture.getHeight() > SIDE;
      int left = (picture.getWidth() - width) / 2;
      int top = (picture.getHeight() - SIDE) / 2;
      for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < width; x++) {
          int colour = turned ? picture.getRGB(SIDE - 1 - y, x) : picture.getRGB(left + x, top + y);
          mosaic.setRGB(n % columns * width + x, n / columns * SIDE + y, colour);
        }
      }
    }
    return mosaic;
  }

  private static boolean hasKodakSize(BufferedImage picture) {
    return Math.min(picture.getWidth(), picture.getHeight()) == SIDE
        && Math.max(picture.getWidth(), picture.getHeight()) == KODAK_WIDTH;
  }

  /** Repeats or crops a mosaic to a size. */
  static BufferedImage repeated(BufferedImage mosaic, int width, int height) {
    BufferedImage image = new BufferedImage(width, height, mosaic.getType());
    for (int y = 0; y < height; y += mosaic.getHeight()) {
      for (int x = 0; x < width; x += mosaic.getWidth()) {
        image.getRaster().setRect(x, y, mosaic.getRaster());
      }
    }
    return image;
  }

  /** Returns a mosaic of half the sides, with the middle of each square of 512×512. */
  static BufferedImage middles(BufferedImage mosaic) {
    int half = SIDE / 2;
    int width = mosaic.getWidth() / SIDE * half;
    int height = mosaic.getHeight() / SIDE * half;
    BufferedImage image = new BufferedImage(width, height, mosaic.getType());
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(
            x, y, mosaic.getRGB(x + x / half * half + half / 2, y + y / half * half + half / 2));
      }
    }
    return image;
  }

  static double megapixels(BufferedImage image) {
    return image.getWidth() * 1e-6 * image.getHeight();
  }
}
