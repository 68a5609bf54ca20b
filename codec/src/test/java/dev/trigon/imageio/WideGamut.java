package dev.trigon.imageio;

import com.twelvemonkeys.imageio.color.ColorSpaces;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import javax.imageio.ImageTypeSpecifier;

/** Adobe RGB, from the profile that TwelveMonkeys ships. */
final class WideGamut {
  static final ColorSpace SPACE = ColorSpaces.getColorSpace(ColorSpaces.CS_ADOBE_RGB_1998);
  static final byte[] PROFILE = ((ICC_ColorSpace) SPACE).getProfile().getData();

  private WideGamut() {}

  /** Returns muted colours, which sRGB holds too but with clearly other samples. */
  static BufferedImage image() {
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                SPACE, new int[] {0, 1, 2}, DataBuffer.TYPE_BYTE, false, false)
            .createBufferedImage(16, 16);
    for (int y = 0; y < 16; y++) {
      for (int x = 0; x < 16; x++) {
        image.getRaster().setPixel(x, y, new int[] {180 + x, 70 + y, 60});
      }
    }
    return image;
  }
}
