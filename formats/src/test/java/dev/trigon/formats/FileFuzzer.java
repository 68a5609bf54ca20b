package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.io.FileBytes;
import java.io.IOException;
import java.util.Arrays;

/** Any file is refused in one line, or gives a picture that can be written. */
final class FileFuzzer {
  private static final DecodeOptions SMALL =
      DecodeOptions.DEFAULT.withMaxPixels(1 << 15).withMaxMetadataBytes(1 << 16).withThreads(1);

  private FileFuzzer() {}

  /** Returns whether the input is of this format and got as far as a picture. */
  static boolean reads(InputFormat format, byte[] file) throws IOException {
    Picture picture;
    long pixels;
    try {
      if (InputFormat.of(new FileBytes(file)) != format) {
        return false;
      }
      pixels = PictureReader.pixelCount(file);
      picture = PictureReader.read(file, SMALL, notice -> {});
    } catch (IOException refused) {
      assertOneLine(refused);
      return false;
    }
    assertEquals(pixels, (long) picture.width() * picture.height());
    OutputFormat[] outputs = OutputFormat.values();
    OutputFormat output = outputs[Math.floorMod(Arrays.hashCode(file), outputs.length)];
    assertTrue(Fixtures.write(picture, output).length > 0);
    return true;
  }

  static void assertOneLine(IOException refused) {
    assertTrue(refused.getMessage().matches("[ -~]{10,220}"), refused.getMessage());
  }
}
