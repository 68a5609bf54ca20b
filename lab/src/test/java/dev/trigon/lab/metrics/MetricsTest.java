package dev.trigon.lab.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.lab.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MetricsTest {
  @Test
  void lumaAndChromaPsnrSplitAnErrorAsBt601Does() {
    Picture black = Picture.blank(1, 1, PixelFormat.RGB8);
    Picture changed = Picture.blank(1, 1, PixelFormat.RGB8);
    changed.bytes()[0] = 10;
    assertEquals(20 * Math.log10(255 / 2.99), Psnr.luma(black, changed), 1e-4);
    assertEquals(
        10 * Math.log10(2 * 255 * 255 / (5 * 5 + 1.68736 * 1.68736)),
        Psnr.chroma(black, changed),
        1e-4);
    changed.bytes()[1] = 10;
    changed.bytes()[2] = 10;
    assertEquals(Psnr.score(black, changed), Psnr.luma(black, changed), 1e-4);
    assertEquals(Double.POSITIVE_INFINITY, Psnr.chroma(black, changed));
  }

  private static final List<ToDoubleBiFunction<Picture, Picture>> METRICS =
      List.of(Psnr::score, Ssim::score, Ssim::multiScale, Ssimulacra2::score);

  @ParameterizedTest
  @EnumSource(PixelFormat.class)
  void scoresArePerfectForACopyAndFallWithNoise(PixelFormat format) {
    for (int[] size : new int[][] {{1, 1}, {2, 40}, {40, 7}, {50, 33}}) {
      Picture original = Fixtures.scene(size[0], size[1], format, 2);
      assertEquals(Double.POSITIVE_INFINITY, Psnr.score(original, original));
      assertEquals(1, Ssim.score(original, original), 1e-9);
      assertEquals(1, Ssim.multiScale(original, original), 1e-9);
      assertEquals(100, Ssimulacra2.score(original, original));
      for (ToDoubleBiFunction<Picture, Picture> metric : METRICS) {
        assertTrue(
            metric.applyAsDouble(original, Fixtures.noisy(original, 0.01))
                > metric.applyAsDouble(original, Fixtures.noisy(original, 0.05)));
      }
    }
  }

  @Test
  void theSameLookInAnotherFormatScoresTheSame() {
    Picture grey = Fixtures.scene(60, 50, PixelFormat.GREY8, 1);
    Picture decoded = Fixtures.noisy(grey, 0.02);
    Picture deep = Picture.blank(60, 50, PixelFormat.RGBA16);
    for (int i = 0; i < deep.shorts().length; i++) {
      deep.shorts()[i] = (short) (i % 4 == 3 ? 65535 : 257 * (grey.bytes()[i / 4] & 0xFF));
    }
    for (ToDoubleBiFunction<Picture, Picture> metric : METRICS) {
      assertEquals(metric.applyAsDouble(grey, decoded), metric.applyAsDouble(deep, decoded), 1e-4);
    }
  }

  @Test
  void colourUnderFullTransparencyDoesNotCount() {
    Picture first = Picture.of(2, 1, PixelFormat.GREY_ALPHA8, new byte[] {10, 0, 50, -1});
    Picture second = Picture.of(2, 1, PixelFormat.GREY_ALPHA8, new byte[] {99, 0, 50, -1});
    assertEquals(Double.POSITIVE_INFINITY, Psnr.score(first, second));
    assertEquals(100, Ssimulacra2.score(first, second));
  }

  @Test
  void picturesOfTwoSizesAreRefused() {
    for (ToDoubleBiFunction<Picture, Picture> metric : METRICS) {
      assertThrows(
          IllegalArgumentException.class,
          () ->
              metric.applyAsDouble(
                  Picture.blank(4, 6, PixelFormat.RGB8), Picture.blank(6, 4, PixelFormat.RGB8)));
    }
  }

  @Test
  void psnrOfAnErrorOfOneLevel() {
    Picture ones = Picture.of(1, 1, PixelFormat.RGB8, new byte[] {1, 1, 1});
    assertEquals(48.1308, Psnr.score(Picture.blank(1, 1, PixelFormat.RGB8), ones), 1e-4);
  }

  @Test
  void ssimAndMsSsimEqualTheirPlainDefinitions() {
    Picture original = Fixtures.scene(192, 176, PixelFormat.RGB8, 5);
    Picture decoded = Fixtures.noisy(original, 0.1);
    double[][] first = luma(original);
    double[][] second = luma(decoded);
    assertEquals(plainSsim(first, second, true), Ssim.score(original, decoded), 1e-5);
    double[] weights = {0.0448, 0.2856, 0.3001, 0.2363, 0.1333};
    double product = 1;
    for (int scale = 0; scale < 5; scale++) {
      product *= Math.pow(plainSsim(first, second, scale == 4), weights[scale]);
      first = halve(first);
      second = halve(second);
    }
    assertEquals(product, Ssim.multiScale(original, decoded), 2e-5);
  }

  private static double[][] luma(Picture picture) {
    double[][] luma = new double[picture.height()][picture.width()];
    for (int row = 0; row < luma.length; row++) {
      int y = row;
      Arrays.setAll(
          luma[y],
          x ->
              0.299 * picture.sample(x, y, 0)
                  + 0.587 * picture.sample(x, y, 1)
                  + 0.114 * picture.sample(x, y, 2));
    }
    return luma;
  }

  private static double[][] halve(double[][] plane) {
    double[][] half = new double[plane.length / 2][plane[0].length / 2];
    for (int y = 0; y < 2 * half.length; y++) {
      for (int x = 0; x < 2 * half[0].length; x++) {
        half[y / 2][x / 2] += plane[y][x] / 4;
      }
    }
    return half;
  }

  private static double plainSsim(double[][] first, double[][] second, boolean withLuminance) {
    double[] window = new double[121];
    Arrays.setAll(
        window,
        i -> Math.exp(-(Math.pow(i % 11 - 5, 2) + Math.pow(Math.floorDiv(i, 11) - 5, 2)) / 4.5));
    double total = Arrays.stream(window).sum();
    double sum = 0;
    int count = 0;
    for (int y = 0; y + 11 <= first.length; y++) {
      for (int x = 0; x + 11 <= first[0].length; x++, count++) {
        double meanA = 0;
        double meanB = 0;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < 121; i++) {
          double a = first[y + i / 11][x + i % 11];
          double b = second[y + i / 11][x + i % 11];
          double weight = window[i] / total;
          meanA += weight * a;
          meanB += weight * b;
          squares += weight * (a * a + b * b);
          products += weight * a * b;
        }
        double energy = meanA * meanA + meanB * meanB;
        double luminance = (2 * meanA * meanB + 6.5025) / (energy + 6.5025);
        double structure =
            (2 * (products - meanA * meanB) + 58.5225) / (squares - energy + 58.5225);
        sum += withLuminance ? luminance * structure : structure;
      }
    }
    return sum / count;
  }
}
