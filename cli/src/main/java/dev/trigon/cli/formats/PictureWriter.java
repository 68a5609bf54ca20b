package dev.trigon.cli.formats;

import dev.trigon.Picture;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/** Writes a picture in another format. */
public final class PictureWriter {
  private PictureWriter() {}

  /** Writes the picture, and leaves the stream open. */
  public static void write(
      Picture picture, OutputFormat format, OutputStream out, Consumer<String> notices)
      throws IOException {
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        int rgb = 0;
        for (int c = 0; c < 3; c++) {
          int sample = picture.sample(x, y, c % picture.format().colourChannels());
          rgb = (rgb << 8) | (sample >> (picture.format().bits() - 8));
        }
        image.setRGB(x, y, rgb);
      }
    }
    if (!ImageIO.write(image, format.suffix(), out)) {
      throw new IOException("cannot write " + format);
    }
  }
}
