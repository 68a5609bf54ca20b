package dev.trigon.bench;

import dev.trigon.imageio.TrigonImageReadParam;
import dev.trigon.imageio.TrigonImageWriteParam;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Encodes and decodes in memory through ImageIO, the same way for every format. */
final class Codecs {
  private Codecs() {}

  static byte[] trigon(BufferedImage image, int effort, int threads) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("trigon").next();
    TrigonImageWriteParam param = (TrigonImageWriteParam) writer.getDefaultWriteParam();
    param.setEffort(effort);
    param.setThreads(threads);
    return write(writer, param, image, Mosaic.QUALITY);
  }

  static byte[] jpeg(BufferedImage image, int quality) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    return write(writer, writer.getDefaultWriteParam(), image, quality);
  }

  private static byte[] write(
      ImageWriter writer, ImageWriteParam param, BufferedImage image, int quality)
      throws IOException {
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionQuality(quality / 100f);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), param);
    }
    return bytes.toByteArray();
  }

  /** Decodes any format; {@code threads} matters only to Trigon. */
  static BufferedImage read(byte[] file, int threads) throws IOException {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      if (reader.getDefaultReadParam() instanceof TrigonImageReadParam param) {
        param.setThreads(threads);
        return reader.read(0, param);
      }
      return reader.read(0);
    }
  }

  /** Fails unless a decoded picture is close to its original, so that no timing is of nonsense. */
  static void requireClose(BufferedImage original, BufferedImage decoded) {
    double squares = 0;
    int count = 0;
    for (int y = 0; y < original.getHeight(); y += 7) {
      for (int x = 0; x < original.getWidth(); x += 7, count++) {
        int error = (original.getRGB(x, y) >> 8 & 0xFF) - (decoded.getRGB(x, y) >> 8 & 0xFF);
        squares += error * error;
      }
    }
    if (squares / count > 200) {
      throw new IllegalStateException(
          "the round trip failed: mean squared error " + squares / count);
    }
  }
}
