package dev.trigon.convert.internal.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.convert.internal.coding.QualitySearch.Estimate;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class QualityPredictorTest {
  private static final Picture LARGE = Picture.blank(4096, 2688, PixelFormat.GREY8);
  private static final double MARGIN = 0.025;

  private double work;

  private static double logSize(double quality) {
    return quality / 80 - 0.5 * Math.log(104 - quality);
  }

  /** A draft is larger and takes a sixth of the work; it and the sample drift with the quality. */
  private double model(Picture coded, EncodeOptions options, double bias) {
    double share = (double) coded.bytes().length / LARGE.bytes().length;
    double quality = options.fineQuality();
    work += options.effort() == 1 ? share / 6 : share;
    return logSize(quality)
        + (options.effort() == 1 ? 0.25 - quality / 2000 : 0)
        + (share < 1 ? bias - (quality - 50) / 700 : 0);
  }

  @Test
  void theFirstWholeEncodingLandsForLittleWork() throws IOException {
    for (int answer = 15; answer < 100; answer += 16) {
      for (double bias : new double[] {0.12, 0.2, 0.4}) {
        double target = logSize(answer);
        work = 0;
        QualityPredictor.Measure measure = (coded, options) -> model(coded, options, bias) - target;
        Estimate estimate =
            QualityPredictor.of(LARGE, EncodeOptions.DEFAULT, measure, MARGIN, 0.15, Monitor.NONE)
                .orElseThrow();
        assertEquals(target, logSize(estimate.quality()), MARGIN);
        assertTrue(work < 0.6, answer + ": " + work);
      }
    }
  }

  @Test
  void aSampleHasThePicturesShareOfBusyPatches() {
    Picture picture = Picture.blank(2048, 1024, PixelFormat.GREY16);
    for (int y = 0; y < 256; y += 2) {
      Arrays.fill(picture.shorts(), y * 2048, (y + 1) * 2048, (short) 1);
    }
    short[] sample = PatchSample.of(picture).orElseThrow().shorts();
    int lit = 0;
    for (short value : sample) {
      lit += value;
    }
    assertEquals(sample.length / 8, lit);
    assertTrue(sample.length < picture.shorts().length / 4);
  }

  @Test
  void smallAndThinPicturesHaveNoSample() {
    assertTrue(PatchSample.of(Picture.blank(1500, 1000, PixelFormat.GREY8)).isEmpty());
    assertTrue(PatchSample.of(Picture.blank(63, 90000, PixelFormat.GREY8)).isEmpty());
  }
}
