package dev.trigon.client;

import dev.trigon.internal.simd.Simd;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.TreeSet;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;

/** A program that knows only ImageIO. Tests run it in a JVM of its own and check what it prints. */
public final class Client {
  private Client() {}

  public static void main(String[] args) throws IOException {
    File file = new File(args[0]);
    for (String step : Arrays.copyOfRange(args, 1, args.length)) {
      try {
        System.out.println(run(step, file));
      } catch (IOException e) {
        System.out.println(e);
      }
    }
  }

  private static Object run(String step, File file) throws IOException {
    return switch (step) {
      case "suffixes" -> new TreeSet<>(Arrays.asList(ImageIO.getWriterFileSuffixes()));
      case "write-small" -> ImageIO.write(flat(30, 20), "trigon", file);
      case "write-large" -> ImageIO.write(flat(5000, 7000), "trigon", file);
      case "read" -> describe(ImageIO.read(file));
      default -> inspect(step, file);
    };
  }

  private static Object inspect(String step, File file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByMIMEType("image/x-trigon").next();
    reader.setInput(ImageIO.createImageInputStream(file));
    ImageReadParam param = reader.getDefaultReadParam();
    switch (step) {
      case "module" -> {
        return reader.getClass().getModule().getName();
      }
      case "vectors" -> {
        return String.valueOf(Simd.enabled());
      }
      case "metadata" -> {
        IIOMetadata metadata = reader.getImageMetadata(0);
        return metadata.getMetadataFormat(metadata.getNativeMetadataFormatName()).getRootName();
      }
      case "subsample" -> param.setSourceSubsampling(10, 10, 3, 4);
      case "region" -> param.setSourceRegion(new Rectangle(2400, 3400, 256, 256));
      default -> throw new IllegalArgumentException(step);
    }
    return describe(reader.read(0, param));
  }

  private static BufferedImage flat(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    int[] row = new int[3 * width];
    Arrays.fill(row, 128);
    for (int y = 0; y < height; y++) {
      image.getRaster().setPixels(0, y, width, 1, row);
    }
    return image;
  }

  private static String describe(BufferedImage image) {
    int last = image.getRGB(image.getWidth() - 1, image.getHeight() - 1);
    return image.getWidth() + "x" + image.getHeight() + " " + Integer.toHexString(last);
  }
}
