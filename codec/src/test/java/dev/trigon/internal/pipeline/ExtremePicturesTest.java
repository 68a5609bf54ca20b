package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Tune;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Pictures that drive residuals, levels and costs to their limits. */
@Tag("slow")
class ExtremePicturesTest {
  static List<Arguments> cases() {
    Random random = new Random(1);
    Map<String, Picture> pictures = new LinkedHashMap<>();
    pictures.put("pixel checks", paint(PixelFormat.RGB8, (x, y, c) -> (x + y + c) % 2));
    pictures.put("block checks", paint(PixelFormat.RGB8, (x, y, c) -> (x / 32 + y / 32) % 2));
    pictures.put("colour checks", paint(PixelFormat.RGB16, (x, y, c) -> (x / 32 + y / 32 + c) % 2));
    pictures.put(
        "every corner of the cube",
        paint(PixelFormat.RGB8, (x, y, c) -> (x / 16 * 3 + y / 16 * 5) >> c & 1));
    pictures.put("binary noise", paint(PixelFormat.RGB8, (x, y, c) -> random.nextInt(2)));
    pictures.put("noise", paint(PixelFormat.RGBA16, (x, y, c) -> random.nextDouble()));
    pictures.put("grey noise", paint(PixelFormat.GREY8, (x, y, c) -> random.nextInt(2)));
    pictures.put("text", Scenes.page(67, 65, PixelFormat.RGBA8, 1));
    pictures.put("deep text", Scenes.page(67, 65, PixelFormat.GREY16, 1));
    List<Arguments> cases = new ArrayList<>();
    pictures.forEach((name, picture) -> {
      for (int effort : new int[] {1, 5, 9}) {
        cases.add(Arguments.argumentSet(name + " at effort " + effort, picture, effort));
      }
    });
    return cases;
  }

  private static Picture paint(PixelFormat format, Scenes.Painter painter) {
    return Scenes.paint(67, 65, format, painter);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theDecoderFollowsTheEncoderAtBothEndsOfTheScale(Picture picture, int effort)
      throws IOException {
    for (Transform transform : Transform.values()) {
      EncodeOptions options =
          LOSSY
              .withEffort(effort)
              .withTransform(transform)
              .withTune(transform == Transform.MIXED ? Tune.PSNR : Tune.PERCEPTUAL);
      double worst =
          Scenes.psnr(picture, CodedFile.decodeAsReconstructed(picture, options.withQuality(1)));
      double best =
          Scenes.psnr(picture, CodedFile.decodeAsReconstructed(picture, options.withQuality(100)));
      // Plain grey scores 6.0 dB on black and white.
      assertTrue(worst > 6 && best > 45, transform + ": " + worst + " and " + best + " dB");
    }
  }
}
