package dev.trigon.lab.coders;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.convert.internal.metrics.SrgbMapping;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Plain pictures, which every codec takes alike: 8-bit grey or RGB with no metadata. They are
 * opaque, unless an experiment keeps alpha, which makes them RGBA.
 */
public final class Plain {
  private Plain() {}

  /** Returns a picture's plain form: as bright as it is shown, and laid over white. */
  public static Picture of(Picture picture) {
    return over(picture, 1);
  }

  /** Does the same, or keeps the alpha of a picture that has any. */
  public static Picture of(Picture picture, boolean keepAlpha) {
    return keepAlpha && picture.format().hasAlpha()
        ? convert(picture, PixelFormat.RGBA8, 0)
        : of(picture);
  }

  /** Returns the plain form over a grey from 0 to 1. */
  public static Picture over(Picture picture, double background) {
    return convert(picture, PixelFormat.of(picture.format().colourChannels(), 8), background);
  }

  private static Picture convert(Picture picture, PixelFormat target, double background) {
    PixelFormat format = picture.format();
    SrgbMapping appearance = new SrgbMapping(picture);
    if (format == target && appearance.isSrgb()) {
      return picture.withMetadata(Metadata.NONE);
    }
    int colours = format.colourChannels();
    Picture plain = Picture.blank(picture.width(), picture.height(), target);
    double range = format.maxSample();
    int index = 0;
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        double alpha = format.hasAlpha() ? picture.sample(x, y, colours) / range : 1;
        double cover = target.hasAlpha() ? 1 : alpha;
        for (int c = 0; c < target.colourChannels(); c++) {
          double value = appearance.of(c % colours, picture.sample(x, y, c % colours));
          plain.bytes()[index++] =
              (byte) Math.round(255 * (cover * value + (1 - cover) * background));
        }
        if (target.hasAlpha()) {
          plain.bytes()[index++] = (byte) Math.round(255 * alpha);
        }
      }
    }
    return plain;
  }

  /** Returns one pixel of an opaque plain picture as 0xRRGGBB. */
  public static int rgb(Picture plain, int x, int y) {
    return plain.format() == PixelFormat.GREY8
        ? 0x010101 * plain.sample(x, y, 0)
        : (plain.sample(x, y, 0) << 16) | (plain.sample(x, y, 1) << 8) | plain.sample(x, y, 2);
  }

  /** Copies a plain picture's samples, with no colour conversion. */
  public static BufferedImage toImage(Picture plain) {
    int type =
        plain.format() == PixelFormat.GREY8
            ? BufferedImage.TYPE_BYTE_GRAY
            : plain.format().hasAlpha()
                ? BufferedImage.TYPE_4BYTE_ABGR
                : BufferedImage.TYPE_3BYTE_BGR;
    BufferedImage image = new BufferedImage(plain.width(), plain.height(), type);
    image.getRaster().setDataElements(0, 0, plain.width(), plain.height(), plain.bytes());
    return image;
  }

  /** Copies the samples of an image with one or three bands of bytes. */
  public static Picture fromImage(BufferedImage image) {
    PixelFormat format = PixelFormat.of(image.getRaster().getNumBands(), 8);
    Picture plain = Picture.blank(image.getWidth(), image.getHeight(), format);
    image.getRaster().getDataElements(0, 0, plain.width(), plain.height(), plain.bytes());
    return plain;
  }

  /** Returns an opaque plain picture as a binary PPM file, which is RGB even for grey. */
  public static byte[] ppm(Picture plain) {
    byte[] header =
        ("P6\n" + plain.width() + " " + plain.height() + "\n255\n")
            .getBytes(StandardCharsets.US_ASCII);
    byte[] samples = plain.bytes();
    int repeats = 3 / plain.format().channels();
    byte[] file = Arrays.copyOf(header, header.length + repeats * samples.length);
    for (int i = header.length; i < file.length; i++) {
      file[i] = samples[(i - header.length) / repeats];
    }
    return file;
  }

  /** Returns an image as a PNG file. */
  public static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }
}
