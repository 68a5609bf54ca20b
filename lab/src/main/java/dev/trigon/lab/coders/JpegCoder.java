package dev.trigon.lab.coders;

import dev.trigon.Picture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The JDK's own JPEG codec, whatever other plugins are installed. */
final class JpegCoder implements Coder {
  private static final Dial DIAL =
      new Dial(1, 100, true, List.of(10.0, 20.0, 35.0, 55.0, 75.0, 87.0, 93.0, 97.0));

  @Override
  public String settings() {
    return "JPEG of Java "
        + System.getProperty("java.version")
        + ", 4:2:0, optimised Huffman tables";
  }

  @Override
  public Dial dial() {
    return DIAL;
  }

  @Override
  public boolean takesAlpha() {
    return false;
  }

  @Override
  public Trial run(Picture picture, double level) throws IOException {
    BufferedImage image = Plain.toImage(picture);
    long start = System.nanoTime();
    byte[] file = encode(image, level);
    long encoded = System.nanoTime();
    BufferedImage decoded = decode(file);
    long end = System.nanoTime();
    return new Trial(file, Plain.fromImage(decoded), encoded - start, end - encoded);
  }

  private static byte[] encode(BufferedImage image, double quality) throws IOException {
    JPEGImageWriteParam param = new JPEGImageWriteParam(null);
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionQuality((float) quality / 100);
    param.setOptimizeHuffmanTables(true);
    ImageWriter writer = builtIn(ImageIO.getImageWritersByFormatName("jpeg"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), param);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static BufferedImage decode(byte[] file) throws IOException {
    ImageReader reader = builtIn(ImageIO.getImageReadersByFormatName("jpeg"));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(in);
      return reader.read(0);
    } finally {
      reader.dispose();
    }
  }

  private static <T> T builtIn(Iterator<T> plugins) throws IOException {
    while (plugins.hasNext()) {
      T plugin = plugins.next();
      if (plugin.getClass().getModule().equals(ImageIO.class.getModule())) {
        return plugin;
      }
    }
    throw new IOException("this Java has no JPEG codec");
  }
}
