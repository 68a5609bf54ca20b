package dev.trigon.lab.train;

import dev.trigon.Picture;
import dev.trigon.lab.coders.Plain;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Cuts up the pictures that the trainer learns from, and flips them to make more. */
final class TrainingPictures {
  /** A picture of twice this side is cut into squares of it, each with a quality of its own. */
  private static final int SIDE = 512;

  private TrainingPictures() {}

  /** Returns a plain picture whole, or in squares if it is large. */
  static List<Picture> cut(Picture plain) {
    if (Math.min(plain.width(), plain.height()) < 2 * SIDE) {
      return List.of(plain);
    }
    BufferedImage image = Plain.toImage(plain);
    List<Picture> squares = new ArrayList<>();
    for (int y = 0; y + SIDE <= image.getHeight(); y += SIDE) {
      for (int x = 0; x + SIDE <= image.getWidth(); x += SIDE) {
        squares.add(Plain.fromImage(image.getSubimage(x, y, SIDE, SIDE)));
      }
    }
    return List.copyOf(squares);
  }

  /**
   * Reverses a plain picture's columns if bit 0 of {@code flips} is set, and its rows for bit 1.
   */
  static Picture flip(Picture picture, int flips) {
    int width = picture.width();
    int height = picture.height();
    int channels = picture.format().channels();
    Picture flipped = Picture.blank(width, height, picture.format());
    byte[] from = picture.bytes();
    byte[] to = flipped.bytes();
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
