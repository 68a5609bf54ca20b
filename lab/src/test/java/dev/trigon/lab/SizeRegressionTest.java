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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the size of the test pictures at equal measured quality. Lower the figures after a gain.
 */
@Tag("slow")
class SizeRegressionTest {
  private static final List<String> PICTURES =
      List.of("scene", "diagonals", "zoneplate", "text", "gradient");
  private static final List<Integer> QUALITIES = List.of(1, 10, 30, 55, 75, 88, 95, 100);

  private record Measured(double score, double logSize) {}

  @ParameterizedTest
  @CsvSource({
    "B2, PERCEPTUAL, 1, 10459",
    "B2, PERCEPTUAL, 5, 5087",
    "B2, PSNR, 5, 5724",
    "DCT, PERCEPTUAL, 5, 4681",
    "MIXED, PSNR, 7, 4792"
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
    double goal = options.tune() == Tune.PSNR ? 40 : 80;
    int index = QUALITIES.indexOf(75);
    Measured last = measure(picture, options.withQuality(QUALITIES.get(index)));
    int step = last.score() < goal ? 1 : -1;
    for (index += step; index >= 0; index += step) {
      assertTrue(index < QUALITIES.size(), "quality 100 misses the goal");
      Measured next = measure(picture, options.withQuality(QUALITIES.get(index)));
      if ((next.score() < goal) != (last.score() < goal)) {
        double slope = (next.logSize() - last.logSize()) / (next.score() - last.score());
        return last.logSize() + slope * (goal - last.score());
      }
      last = next;
    }
    return last.logSize();
  }

  private static Measured measure(Picture picture, EncodeOptions options) throws IOException {
    byte[] file = Trigon.encode(picture, options);
    Picture decoded = Trigon.decode(file);
    return new Measured(
        options.tune() == Tune.PSNR
            ? Psnr.score(picture, decoded)
            : Ssimulacra2.score(picture, decoded),
        Math.log(file.length));
  }
}
