package dev.trigon.bench;

import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;

/** The yardstick for a cold start: the least Java program that converts a picture. */
public final class JpegToPng {
  private JpegToPng() {}

  public static void main(String[] args) throws IOException {
    ImageIO.write(ImageIO.read(new File(args[0])), "png", new File(args[1]));
  }
}
