package dev.trigon.lab.train;

import dev.trigon.Picture;
import dev.trigon.imageio.BufferedImages;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Reads the pictures that the trainer learns from, and flips them to make more. */
final class TrainingPictures {
  /** A picture of twice this side is cut into squares of it, each with a quality of its own. */
  private static final int SIDE = 512;

  private TrainingPictures() {}

  /** Returns the PNG files of a folder, in the order of their names. */
  static List<Picture> read(Path folder) throws IOException {
    List<Picture> pictures = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
          BufferedImage image = ImageIO.read(file.toFile());
          if (image == null) {
            throw new IOException(file + " is no PNG file");
          }
          cut(image, pictures);
        }
      }
    }
    if (pictures.isEmpty()) {
      throw new IOException(folder + " holds no PNG file");
    }
    return pictures;
  }

  private static void cut(BufferedImage image, List<Picture> pictures) {
    if (Math.min(image.getWidth(), image.getHeight()) < 2 * SIDE) {
      pictures.add(BufferedImages.toPicture(image));
      return;
    }
    for (int y = 0; y + SIDE <= image.getHeight(); y += SIDE) {
      for (int x = 0; x + SIDE <= image.getWidth(); x += SIDE) {
        pictures.add(BufferedImages.toPicture(image.getSubimage(x, y, SIDE, SIDE)));
      }
    }
  }

  /** Reverses a picture's columns if bit 0 of {@code flips} is set, and its rows for bit 1. */
  static Picture flip(Picture picture, int flips) {
    int width = picture.width();
    int height = picture.height();
    int channels = picture.format().channels();
    Picture flipped = Picture.blank(width, height, picture.format());
    boolean deep = picture.format().bits() == 16;
    Object from = deep ? picture.shorts() : picture.bytes();
    Object to = deep ? flipped.shorts() : flipped.bytes();
    for (int y = 0; y < height; y++) {
      int row = (flips & 2) == 0 ? y : height - 1 - y;
      for (int x = 0; x < width; x++) {
        int column = (flips & 1) == 0 ? x : width - 1 - x;
        System.arraycopy(
            from, (row * width + column) * channels, to, (y * width + x) * channels, channels);
      }
    }
    return flipped;
  }
}
