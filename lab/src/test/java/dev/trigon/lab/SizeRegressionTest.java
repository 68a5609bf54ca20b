package dev.trigon.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.imageio.BufferedImages;
import dev.trigon.lab.metrics.Psnr;
import java.io.File;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the size of the test pictures at equal measured quality. Lower the figures after a gain.
 */
class SizeRegressionTest {
  private static final List<String> PICTURES =
      List.of("scene", "diagonals", "zoneplate", "text", "gradient");

  @ParameterizedTest
  @CsvSource({
    "B2, PERCEPTUAL, 1, 10613",
    "B2, PERCEPTUAL, 5, 5547",
    "B2, PSNR, 5, 6137",
    "DCT, PERCEPTUAL, 5, 4885",
    "MIXED, PSNR, 7, 5015"
  })
  void sizeIsWithinOnePercentOfTheRecord(
      Transform transform, Tune tune, int effort, double recordBytes) throws IOException {
    EncodeOptions options =
        EncodeOptions.DEFAULT
            .withLosslessFallback(false)
            .withTransform(transform)
            .withTune(tune)
            .withEffort(effort);
    double meanLog = 0;
    for (String name : PICTURES) {
      File file = new File(System.getProperty("trigon.root", ".."), "testimages/" + name + ".png");
      meanLog +=
          logSizeAtGoal(BufferedImages.toPicture(ImageIO.read(file)), options) / PICTURES.size();
    }
    double bytes = Math.exp(meanLog);
    assertTrue(bytes <= 1.01 * recordBytes, "the geometric mean is now " + bytes + " bytes");
  }

  /** Interpolates between the two qualities that bracket SSIMULACRA 2 of 80, or 40 dB. */
  private static double logSizeAtGoal(Picture picture, EncodeOptions options) throws IOException {
    boolean psnr = options.tune() == Tune.PSNR;
    double goal = psnr ? 40 : 80;
    double[] above = null;
    for (int quality : new int[] {100, 95, 88, 75, 55, 30, 10, 1}) {
      byte[] file = Trigon.encode(picture, options.withQuality(quality));
      Picture decoded = Trigon.decode(file);
      double[] point = {
        psnr ? Psnr.score(picture, decoded) : Ssimulacra2.score(picture, decoded),
        Math.log(file.length)
      };
      if (point[0] < goal) {
        assertTrue(above != null, "quality 100 misses the goal");
        return point[1] + (above[1] - point[1]) * (goal - point[0]) / (above[0] - point[0]);
      }
      above = point;
    }
    return above[1];
  }
}
