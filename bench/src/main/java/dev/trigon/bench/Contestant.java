package dev.trigon.bench;

import dev.trigon.imageio.TrigonImageReadParam;
import dev.trigon.imageio.TrigonImageWriteParam;
import java.awt.image.BufferedImage;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * The program of a {@link Jvm}. It needs only one build's jar beside it. For each line of input it
 * reads or writes a picture through ImageIO, and prints the seconds that took.
 */
public final class Contestant {
  private Contestant() {}

  /** A line has the effort to write at or 0 to read, the threads or 0 for all, and the file. */
  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", 3);
      int effort = Integer.parseInt(words[0]);
      int threads = Integer.parseInt(words[1]);
      File file = new File(words[2]);
      BufferedImage source = effort == 0 ? null : ImageIO.read(file);
      long start = System.nanoTime();
      if (source == null) {
        read(file, threads);
      } else {
        write(source, effort, threads);
      }
      System.out.println((System.nanoTime() - start) * 1e-9);
    }
  }

  private static void read(File file, int threads) throws IOException {
    try (ImageInputStream in = ImageIO.createImageInputStream(file)) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      TrigonImageReadParam param = (TrigonImageReadParam) reader.getDefaultReadParam();
      param.setThreads(threads);
      reader.read(0, param);
    }
  }

  private static void write(BufferedImage image, int effort, int threads) throws IOException {
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(new ByteArrayOutputStream())) {
      ImageWriter writer = ImageIO.getImageWritersByFormatName("trigon").next();
      writer.setOutput(out);
      TrigonImageWriteParam param = (TrigonImageWriteParam) writer.getDefaultWriteParam();
      param.setEffort(effort);
      param.setThreads(threads);
      writer.write(null, new IIOImage(image, null, null), param);
    }
  }
}
