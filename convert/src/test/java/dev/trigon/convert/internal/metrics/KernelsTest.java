package dev.trigon.convert.internal.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast row kernels against their plain definitions. */
class KernelsTest {
  @Test
  void cubeRootsAreExactToAFloat() {
    float[] values = new float[10_000];
    for (int i = 0; i < values.length; i++) {
      values[i] = 0.0037f + 1.0003f * i / values.length;
    }
    float[] roots = new float[values.length];
    RowMath.cubeRoot(values, roots);
    for (int i = 0; i < values.length; i++) {
      assertEquals(1, roots[i] / Math.cbrt(values[i]), 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 11, 70})
  void blursEqualAPlainConvolution(int width) {
    float[] gaussian = RecursiveBlur.taps();
    float[] wider = {0.3f, 0.15f, 0.1f, 0.05f, 0.03f, 0.02f};
    assertConvolves(new RecursiveBlur(width), gaussian, width);
    assertConvolves(new TapBlur(gaussian, width), gaussian, width);
    assertConvolves(new TapBlur(wider, width), wider, width);
  }

  private static void assertConvolves(RowBlur blur, float[] taps, int width) {
    int radius = taps.length - 1;
    Random random = new Random(width);
    float[][] plane = new float[25][width];
    for (float[] row : plane) {
      for (int x = 0; x < width; x++) {
        row[x] = random.nextFloat();
      }
    }
    for (int y = -radius; y < plane.length; y++) {
      if (y + radius < plane.length) {
        blur.push(plane[y + radius]);
      } else {
        blur.pushZeros();
      }
      for (int x = 0; y >= 0 && x < width; x++) {
        assertEquals(convolve(plane, taps, x, y), blur.centre()[x], 1e-5);
      }
    }
  }

  private static double convolve(float[][] plane, float[] taps, int x, int y) {
    double sum = 0;
    for (int v = 0; v < plane.length; v++) {
      for (int u = 0; u < plane[v].length; u++) {
        if (Math.abs(u - x) < taps.length && Math.abs(v - y) < taps.length) {
          sum += (double) taps[Math.abs(u - x)] * taps[Math.abs(v - y)] * plane[v][u];
        }
      }
    }
    return sum;
  }
}
