package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriWriter;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures, and the few lines that it takes to send them through ImageIO. */
final class Fixtures {
  static final EncodeOptions LOSSY =
      EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false);
  static final EncodeOptions LOSSLESS = LOSSY.withLossless(true);

  private Fixtures() {}

  /** Returns slopes with noise, which differ from channel to channel and from pixel to pixel. */
  static Picture picture(int width, int height, PixelFormat format) {
    Picture picture = Picture.blank(width, height, format);
    Random random = new Random(width * 31L + height);
    int channels = format.channels();
    for (int i = 0; i < width * height * channels; i++) {
      int x = i / channels % width;
      int y = i / channels / width;
      int slope = Math.abs((x * (1 + i % channels) + 2 * y + 70 * (i % channels)) % 460 - 230);
      int sample = slope * 256 + random.nextInt(24 * 256);
      if (format.bits() == 8) {
        picture.bytes()[i] = (byte) (sample >> 8);
      } else {
        picture.shorts()[i] = (short) sample;
      }
    }
    return picture;
  }

  static byte[] file(int width, int height, PixelFormat format, EncodeOptions options) {
    return Trigon.encode(picture(width, height, format), options);
  }

  /** Returns a file whose header and index are sound, and whose tiles have no bytes. */
  static byte[] emptyTiles(int width, int height) {
    TileGrid grid = TileGrid.covering(width, height);
    Header header = new Header(1, CodingMode.LOSSLESS, 0, grid, PixelFormat.RGB8, 0);
    List<byte[]> tiles = Collections.nCopies(grid.count(), new byte[0]);
    return new TriWriter(header, new byte[0], Metadata.NONE, tiles).toByteArray();
  }

  static BufferedImage noise(int width, int height, int type) {
    BufferedImage image = new BufferedImage(width, height, type);
    image.setRGB(
        0, 0, width, height, new Random(type).ints(width * (long) height).toArray(), 0, width);
    return image;
  }

  static ImageInputStream stream(byte[] bytes) {
    return new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes));
  }

  static ImageReader reader(byte[] file) {
    return reader(stream(file));
  }

  static ImageReader reader(ImageInputStream stream) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("trigon").next();
    reader.setInput(stream);
    return reader;
  }

  static BufferedImage read(byte[] file) throws IOException {
    return ImageIO.read(stream(file));
  }

  static FileInfo info(byte[] file) throws IOException {
    return Trigon.info(file, DecodeOptions.DEFAULT);
  }

  static ImageWriter writer() {
    return ImageIO.getImageWritersByFormatName("trigon").next();
  }

  static ImageWriteParam lossless() {
    ImageWriteParam param = writer().getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType("Lossless");
    return param;
  }

  static byte[] write(RenderedImage image, ImageWriteParam param) throws IOException {
    return write(writer(), new IIOImage(image, null, null), param);
  }

  static byte[] write(ImageWriter writer, IIOImage image, ImageWriteParam param)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, image, param);
    }
    return bytes.toByteArray();
  }

  static BufferedImage roundTrip(RenderedImage image) throws IOException {
    return read(write(image, lossless()));
  }

  static int[] samples(Raster raster) {
    return raster.getPixels(
        raster.getMinX(), raster.getMinY(), raster.getWidth(), raster.getHeight(), (int[]) null);
  }

  static void assertSameSamples(Raster expected, Raster actual) {
    assertEquals(expected.getBounds().getSize(), actual.getBounds().getSize());
    assertArrayEquals(samples(expected), samples(actual));
  }

  /** Checks that {@code part} has the pixels of a lattice in {@code whole}. */
  static void assertLattice(Raster whole, int left, int top, int stepX, int stepY, Raster part) {
    for (int y = 0; y < part.getHeight(); y++) {
      for (int x = 0; x < part.getWidth(); x++) {
        assertArrayEquals(
            whole.getPixel(left + x * stepX, top + y * stepY, (int[]) null),
            part.getPixel(part.getMinX() + x, part.getMinY() + y, (int[]) null));
      }
    }
  }

  /** Compares the sRGB colours that AWT gives, within a number of levels. */
  static void assertSameLook(BufferedImage expected, BufferedImage actual, int levels) {
    assertEquals(expected.getRaster().getBounds(), actual.getRaster().getBounds());
    for (int y = 0; y < expected.getHeight(); y++) {
      for (int x = 0; x < expected.getWidth(); x++) {
        assertColour(expected.getRGB(x, y), actual.getRGB(x, y), levels);
      }
    }
  }

  static void assertColour(int expected, int actual, int levels) {
    for (int shift = 0; shift < 32; shift += 8) {
      assertEquals(
          (expected >> shift) & 0xFF,
          (actual >> shift) & 0xFF,
          (float) levels,
          () -> "expected %08x but got %08x".formatted(expected, actual));
    }
  }
}
