package dev.trigon.internal.colour;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.PixelFormat;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColourTransformTest {
  private static final int COUNT = 20_000;
  private static final int[] AXES = {5, -22, 113, 90, -46, -9};

  private final Random random = new Random(5);

  private int[][] noise(int planes, int from, int to) {
    int[][] noise = new int[planes][];
    Arrays.setAll(noise, c -> random.ints(COUNT, from, to).toArray());
    return noise;
  }

  @ParameterizedTest
  @EnumSource(names = {"GREY8", "RGB8", "GREY16", "RGB16"})
  void roundTripIsExactAt8BitsAndCloseAt16(PixelFormat format) {
    ColourTransform colour = new ColourTransform(format, AXES, false, format.bits());
    int[][] original = noise(format.channels(), 0, format.maxSample() + 1);
    int[][] planes = Arrays.stream(original).map(int[]::clone).toArray(int[][]::new);
    int[][] back = new int[format.channels()][COUNT];
    colour.toPlanes(planes, COUNT, new int[0]);
    colour.toChannels(planes, back, COUNT);
    for (int c = 0; c < back.length; c++) {
      for (int n = 0; n < COUNT; n++) {
        assertEquals(original[c][n], back[c][n], format.bits() == 8 ? 0 : 16);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GREY8", "RGB8", "GREY16", "RGB16"})
  void linearLightComesBackMostCloselyInTheShadows(PixelFormat format) {
    ColourTransform colour = new ColourTransform(format, AXES, true, format.bits());
    int[][] original = noise(format.channels(), 0, format.maxSample() + 1);
    int[][] planes = Arrays.stream(original).map(int[]::clone).toArray(int[][]::new);
    int[][] back = new int[format.channels()][COUNT];
    colour.toPlanes(planes, COUNT, colour.compressionTable());
    colour.toChannels(planes, back, COUNT);
    for (int c = 0; c < back.length; c++) {
      for (int n = 0; n < COUNT; n++) {
        int tolerance = format.bits() == 8 ? 0 : original[c][n] < 1000 ? 4 : 40;
        assertEquals(original[c][n], back[c][n], tolerance);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RGB8", "RGB16"})
  void greyHasNoChroma(PixelFormat format) {
    int[] grey = noise(1, 0, format.maxSample() + 1)[0];
    int[][] planes = {grey.clone(), grey.clone(), grey.clone()};
    new ColourTransform(format, AXES, false, format.bits()).toPlanes(planes, COUNT, new int[0]);
    assertArrayEquals(new int[COUNT], planes[1]);
    assertArrayEquals(new int[COUNT], planes[2]);
  }

  @ParameterizedTest
  @EnumSource(names = {"RGB8", "RGB16"})
  void mixingIsThePlainFormulaClamped(PixelFormat format) {
    int[][] planes = noise(3, -20_000, 20_000);
    int[][] channels = new int[3][COUNT];
    new ColourTransform(format, AXES, false, format.bits()).toChannels(planes, channels, COUNT);
    for (int c = 0; c < 3; c++) {
      for (int n = 0; n < COUNT; n++) {
        double level =
            128
                + (planes[0][n] + (planes[1][n] * AXES[c] + planes[2][n] * AXES[3 + c]) / 64.0)
                    / 64;
        assertEquals(
            Math.max(0, Math.min(level, 255)) * format.maxSample() / 255, channels[c][n], 0.57);
      }
    }
  }
}
