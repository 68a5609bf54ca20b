package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.lossy.Tool;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A scratch is a diagonal line of error, one pixel wide, where two triangles meet. */
class ScratchesTest {
  private static final int SIDE = 512;
  private static final int MOST = 150;

  /** Error is averaged over this many pixels along a diagonal. */
  private static final int RUN = 6;

  /** A scratch stands out from both horizontal neighbours by more than this many levels. */
  private static final int CONTRAST = 5;

  private static final Picture SOFT = soft();

  @ParameterizedTest
  @ValueSource(ints = {55, 80})
  void aSoftPictureStaysClean(int quality) throws IOException {
    int count = scratches(SOFT, Trigon.decode(CodedFile.encode(SOFT, LOSSY.withQuality(quality))));
    assertTrue(count <= MOST, count + " pixels");
  }

  @Test
  void theUnweightedTransformScratchesIt() throws IOException {
    int count =
        scratches(
            SOFT, Trigon.decode(CodedFile.encode(SOFT, LOSSY.withQuality(55), Tool.WEIGHTING)));
    assertTrue(count > MOST, count + " pixels");
  }

  @Test
  void aSoftPictureKeepsTheDiagonalTapsThatNoiseDoesWithout() throws IOException {
    Random random = new Random(2);
    Picture noise = Scenes.paint(256, 256, PixelFormat.RGB8, (x, y, c) -> random.nextDouble());
    assertEquals(4, mostTapPairs(SOFT));
    assertEquals(2, mostTapPairs(noise));
  }

  private static int mostTapPairs(Picture picture) throws IOException {
    byte[] file = CodedFile.encode(picture, LOSSY);
    return CodedFile.parameters(file).tapPairs().stream().mapToInt(List::size).max().orElseThrow();
  }

  @Test
  void theMeasureCountsDiagonalLinesAndNoOthers() {
    Picture black = Picture.blank(SIDE, SIDE, PixelFormat.RGB8);
    // Of a line of 100 pixels, 95 runs lie wholly on it.
    assertEquals(95, scratches(black, withLine(1, 1)));
    assertEquals(95, scratches(black, withLine(-1, 1)));
    assertEquals(0, scratches(black, withLine(0, 1)) + scratches(black, withLine(1, 0)));
  }

  private static Picture withLine(int dx, int dy) {
    byte[] samples = new byte[3 * SIDE * SIDE];
    for (int n = 0; n < 100; n++) {
      samples[3 * ((200 + n * dy) * SIDE + 200 + n * dx) + 2] = CONTRAST + 1;
    }
    return Picture.of(SIDE, SIDE, PixelFormat.RGB8, samples);
  }

  /** Random colours 16 pixels apart, joined by Catmull-Rom splines. */
  private static Picture soft() {
    int knots = SIDE / 16 + 4;
    double[] colours = new Random(1).doubles(3L * knots * knots).toArray();
    return Scenes.paint(
        SIDE,
        SIDE,
        PixelFormat.RGB8,
        (x, y, c) -> {
          double sum = 0;
          for (int row = (y + 8) / 16; row < (y + 8) / 16 + 4; row++) {
            for (int column = (x + 8) / 16; column < (x + 8) / 16 + 4; column++) {
              sum +=
                  spline((x + 24.5) / 16 - column)
                      * spline((y + 24.5) / 16 - row)
                      * colours[3 * (row * knots + column) + c];
            }
          }
          return sum;
        });
  }

  private static double spline(double distance) {
    double d = Math.abs(distance);
    return d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((2.5 - 0.5 * d) * d - 4) * d + 2;
  }

  /** Counts the pixels that start a scratch in any channel, along each of the two diagonals. */
  private static int scratches(Picture source, Picture decoded) {
    int count = 0;
    for (boolean mirrored : new boolean[] {false, true}) {
      for (int y = 0; y < SIDE - RUN; y++) {
        int[][] along = new int[3][SIDE - RUN];
        for (int n = 0; n < 3 * (SIDE - RUN); n++) {
          for (int k = 0; k < RUN; k++) {
            int x = mirrored ? SIDE - 1 - n / 3 - k : n / 3 + k;
            along[n % 3][n / 3] += decoded.sample(x, y + k, n % 3) - source.sample(x, y + k, n % 3);
          }
        }
        for (int x = 1; x < SIDE - RUN - 1; x++) {
          count +=
              standsOut(along[0], x) || standsOut(along[1], x) || standsOut(along[2], x) ? 1 : 0;
        }
      }
    }
    return count;
  }

  private static boolean standsOut(int[] sums, int x) {
    int left = sums[x] - sums[x - 1];
    int right = sums[x] - sums[x + 1];
    return Math.max(Math.min(left, right), Math.min(-left, -right)) > RUN * CONTRAST;
  }
}
