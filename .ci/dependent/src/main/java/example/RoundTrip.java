package example;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/** Sends an orange picture from the library to ImageIO and back. */
public final class RoundTrip {
  private RoundTrip() {}

  public static void main(String[] args) throws IOException {
    Picture orange = Picture.of(1, 1, PixelFormat.RGB8, new byte[] {(byte) 250, (byte) 128, 10});
    byte[] exact = Trigon.encode(orange, EncodeOptions.DEFAULT.withLossless(true));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(exact));
    if (image == null || image.getRGB(0, 0) != 0xFFFA800A) {
      throw new AssertionError("ImageIO does not read what the library wrote");
    }
    ByteArrayOutputStream lossy = new ByteArrayOutputStream();
    if (!ImageIO.write(image, "trigon", lossy)
        || Math.abs(Trigon.decode(lossy.toByteArray()).sample(0, 0, 1) - 128) > 16) {
      throw new AssertionError("the library does not read what ImageIO wrote");
    }
  }
}
