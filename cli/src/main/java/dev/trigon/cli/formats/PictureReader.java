package dev.trigon.cli.formats;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/** Reads a picture in any supported format, which it tells from the content. */
public final class PictureReader {
  private PictureReader() {}

  /** Reads a file or a named pipe. */
  public static Picture read(Path file, DecodeOptions limits, Consumer<String> notices)
      throws IOException {
    return read(Files.readAllBytes(file), limits, notices);
  }

  /** Reads a file in memory. */
  public static Picture read(byte[] file, DecodeOptions limits, Consumer<String> notices)
      throws IOException {
    if (file.length > 1 && file[0] == (byte) 0x89 && file[1] == 'T') {
      return Trigon.decode(file, limits);
    }
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(file));
    if (image == null) {
      throw new IOException("not a picture in a known format");
    }
    int width = image.getWidth();
    int channels = image.getColorModel().hasAlpha() ? 4 : 3;
    Picture picture = Picture.blank(width, image.getHeight(), PixelFormat.of(channels, 8));
    for (int i = 0; i < picture.bytes().length; i += channels) {
      int rgba = Integer.rotateLeft(image.getRGB(i / channels % width, i / channels / width), 8);
      for (int c = 0; c < channels; c++) {
        picture.bytes()[i + c] = (byte) (rgba >> (24 - 8 * c));
      }
    }
    return picture;
  }

  /** Returns the pixels that a regular file's header claims. */
  public static long pixelCount(Path file) throws IOException {
    return pixelCount(Files.readAllBytes(file));
  }

  /** Returns the pixels that the header of a file in memory claims. */
  public static long pixelCount(byte[] file) throws IOException {
    Picture picture = read(file, DecodeOptions.DEFAULT, notice -> {});
    return (long) picture.width() * picture.height();
  }
}
