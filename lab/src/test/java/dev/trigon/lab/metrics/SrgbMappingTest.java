package dev.trigon.lab.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.convert.internal.metrics.SrgbMapping;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.coders.Plain;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SrgbMappingTest {
  private static final Picture SRGB = Fixtures.scene(48, 40, PixelFormat.RGB8, 1);

  private static Picture tagged(Picture picture, int transfer) {
    return picture.withMetadata(Metadata.NONE.withCicp(new Metadata.Cicp(1, transfer, 0, true)));
  }

  private static Picture linearTwin(Picture srgb) {
    Picture twin = Picture.blank(srgb.width(), srgb.height(), PixelFormat.RGB16);
    for (int i = 0; i < twin.shorts().length; i++) {
      double light = TransferCurve.SRGB.toLinear((srgb.bytes()[i] & 0xFF) / 255.0);
      twin.shorts()[i] = (short) Math.round(65535 * light);
    }
    return tagged(twin, 8);
  }

  private static Map<Metric, Double> scores(Picture original, Picture copy) {
    return Metric.scoreAll(original, new Ssimulacra2(original), copy);
  }

  @Test
  void linearTwinsScoreAsTheirSrgbPicturesDo() {
    Picture copy = Fixtures.noisy(SRGB, 0.02);
    Map<Metric, Double> expected = scores(SRGB, copy);
    Map<Metric, Double> actual = scores(linearTwin(SRGB), linearTwin(copy));
    expected.forEach((metric, score) -> assertEquals(score, actual.get(metric), score / 500));
    assertArrayEquals(SRGB.bytes(), Plain.of(linearTwin(SRGB)).bytes());
  }

  @Test
  void equalSamplesUnderAnotherCurveAreAnotherPicture() {
    Map<Metric, Double> scores = scores(SRGB, tagged(SRGB, 8));
    assertTrue(
        scores.get(Metric.PSNR) < 20 && scores.get(Metric.SSIMULACRA2) < 50, scores.toString());
  }

  @Test
  void pqIsShownWithBrightWhiteAndDistinctHighlights() {
    SrgbMapping pq = new SrgbMapping(tagged(SRGB, 16));
    assertEquals(0.735, pq.of(0, 148), 0.01);
    assertTrue(pq.of(0, 230) < pq.of(0, 240));
    assertEquals(1, pq.of(0, 255), 1e-6);
  }
}
