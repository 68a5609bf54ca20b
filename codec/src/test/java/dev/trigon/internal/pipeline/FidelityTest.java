package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user expects of lossy coding on pictures that are no ordinary photographs. */
class FidelityTest {
  @ParameterizedTest
  @CsvSource({"RGB16, 10, false", "GREY16, 12, false", "RGBA16, 14, false", "RGB16, 12, true"})
  void unscaledDataIsAsFaithfulAsItsScaledTwin(PixelFormat format, int depth, boolean linear)
      throws IOException {
    Metadata metadata = Metadata.NONE.withCicp(linear ? new Metadata.Cicp(1, 8, 0, true) : null);
    Picture scaled = Scenes.busy(96, 96, format, 1).withMetadata(metadata);
    double ratio = ((1 << depth) - 1) / 65535.0;
    Picture unscaled =
        Scenes.paint(
                96,
                96,
                format,
                (x, y, c) ->
                    scaled.sample(x, y, c) / 65535.0 * (c < format.colourChannels() ? ratio : 1))
            .withMetadata(metadata);
    byte[] twin = Trigon.encode(scaled, LOSSY);
    byte[] file = Trigon.encode(unscaled, LOSSY);
    assertEquals(
        Scenes.psnr(scaled, Trigon.decode(twin)),
        Scenes.psnr(unscaled, Trigon.decode(file)) + 20 * Math.log10(ratio),
        0.5);
    assertEquals(twin.length, file.length, 0.05 * twin.length);
  }

  @ParameterizedTest
  @CsvSource({
    "RGB8, B2, 30, 5",
    "RGB8, B2, 50, 1",
    "GREY8, DCT, 30, 3",
    "RGB16, MIXED, 80, 5",
    "RGBA8, B2, 10, 7"
  })
  void flatWhiteAndBlackAwayFromDetailStayExact(
      PixelFormat format, Transform transform, int quality, int effort) throws IOException {
    Picture object = Scenes.busy(230, 150, format, 1);
    Picture picture =
        Scenes.paint(
            230,
            150,
            format,
            (x, y, c) ->
                c == format.colourChannels()
                    ? 1
                    : Math.hypot(x - 60, y - 50) < 35
                        ? object.sample(x, y, c) / (double) format.maxSample()
                        : x < 163 ? 1 : 0);
    EncodeOptions options = LOSSY.withTransform(transform).withQuality(quality).withEffort(effort);
    Picture decoded = CodedFile.decodeAsReconstructed(picture, options);
    for (int y = 0; y < 150; y++) {
      for (int x = 0; x < 230; x++) {
        boolean far = Math.hypot(x - 60, y - 50) > 35 + 24 && Math.abs(x - 163) > 24;
        for (int c = 0; far && c < format.channels(); c++) {
          assertEquals(picture.sample(x, y, c), decoded.sample(x, y, c), x + "," + y);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"GREY8, 96, 7", "RGB8, 160, 5", "GREY8, 128, 12"})
  void aHigherQualityIsNoWorseOnChequers(PixelFormat format, int side, int period)
      throws IOException {
    Picture chequers =
        Scenes.paint(side, side, format, (x, y, c) -> (x / period + y / period + c / 2) % 2);
    double best = 0;
    for (int quality : new int[] {1, 20, 41, 45, 59, 66, 73, 90, 100}) {
      byte[] file = Trigon.encode(chequers, LOSSY.withQuality(quality));
      double psnr = Scenes.psnr(chequers, Trigon.decode(file));
      assertTrue(psnr > best - 1, psnr + " dB at " + quality + " after " + best);
      assertEquals(quality, Trigon.info(file, DecodeOptions.DEFAULT).quality().orElseThrow());
      best = Math.max(best, psnr);
    }
  }
}
