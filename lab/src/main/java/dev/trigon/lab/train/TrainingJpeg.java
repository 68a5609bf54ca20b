package dev.trigon.lab.train;

import static dev.trigon.internal.jpeg.DctBlocks.SIDE;
import static dev.trigon.internal.jpeg.DctBlocks.SIZE;

import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.McuLayout;
import dev.trigon.internal.jpeg.McuLayout.Factors;
import java.util.List;
import java.util.Random;
import javax.imageio.plugins.jpeg.JPEGQTable;

/**
 * The blocks of a JPEG of a plain picture, with a sampling and a quality that a seed draws. A
 * camera's file is softer and noisier than a picture that was reduced, so odd seeds enlarge and add
 * noise.
 */
final class TrainingJpeg {
  /** JFIF's matrix. */
  private static final double[][] TO_YCBCR = {
    {0.299, 0.587, 0.114}, {-0.168736, -0.331264, 0.5}, {0.5, -0.418688, -0.081312}
  };

  /** The factors on the standard's tables: libjpeg's qualities 60 to 98, and 85 to 98. */
  private static final double[] SCALES = {0.8, 0.5, 0.4, 0.3, 0.2, 0.1, 0.04};

  private static final double[] CAMERA_SCALES = {0.3, 0.2, 0.16, 0.1, 0.08, 0.04};
  private static final int LOBES = 3;

  final McuLayout layout;
  final int[][] steps = new int[3][SIZE];
  final DctBlocks blocks;

  TrainingJpeg(Picture picture, int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean camera = seed % 2 == 1;
    Factors luma =
        random.nextBoolean() ? new Factors(2, 2) : camera ? new Factors(2, 1) : new Factors(1, 1);
    Factors chroma = new Factors(1, 1);
    layout = new McuLayout(picture.width(), picture.height(), List.of(luma, chroma, chroma));
    blocks = new DctBlocks(layout);
    blocks.clear(new Region(0, 0, layout.mcuColumns(), layout.mcuRows()));
    double[] scales = camera ? CAMERA_SCALES : SCALES;
    double scale = scales[random.nextInt(scales.length)];
    // Many encoders have flatter tables than the standard's.
    double slope = random.nextInt(3) == 0 ? 0.6 : 1;
    double zoom = camera ? 1.1 + 1.1 * random.nextDouble() : 1;
    double noise = camera ? 0.5 + 2.5 * random.nextDouble() : 0;
    double grain = 1 + random.nextDouble();
    for (int c = 0; c < 3; c++) {
      int[] table = (c == 0 ? JPEGQTable.K1Luminance : JPEGQTable.K2Chrominance).getTable();
      for (int i = 0; i < SIZE; i++) {
        double step = scale * 24 * StrictMath.pow(table[i] / 24.0, slope);
        steps[c][i] = (int) Math.max(1, Math.round(step));
      }
      double[][] plane = enlarge(plane(picture, c), zoom);
      addNoise(plane, c == 0 ? noise : noise / 2, c == 0 ? grain : 4 * grain, random);
      quantize(plane, c, c == 0 ? chroma : luma);
    }
  }

  private static double[][] plane(Picture picture, int component) {
    double[][] plane = new double[picture.height()][picture.width()];
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        for (int channel = 0; channel < 3; channel++) {
          int sample = picture.sample(x, y, channel % picture.format().colourChannels());
          plane[y][x] += TO_YCBCR[component][channel] * sample;
        }
      }
    }
    return plane;
  }

  /** Returns the top left of a plane, enlarged to the plane's size by a Lanczos filter. */
  private static double[][] enlarge(double[][] plane, double zoom) {
    return zoom == 1 ? plane : stretchAndTranspose(stretchAndTranspose(plane, zoom), zoom);
  }

  private static double[][] stretchAndTranspose(double[][] plane, double zoom) {
    double[][] result = new double[plane[0].length][plane.length];
    for (int x = 0; x < result.length; x++) {
      double centre = (x + 0.5) / zoom - 0.5;
      double[] weights = new double[2 * LOBES];
      int first = (int) Math.floor(centre) - LOBES + 1;
      double total = 0;
      for (int i = 0; i < weights.length; i++) {
        weights[i] = sinc(first + i - centre) * sinc((first + i - centre) / LOBES);
        total += weights[i];
      }
      for (int y = 0; y < plane.length; y++) {
        for (int i = 0; i < weights.length; i++) {
          result[x][y] += weights[i] / total * at(plane, first + i, y);
        }
      }
    }
    return result;
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }

  private static double at(double[][] plane, int x, int y) {
    return plane[Math.min(y, plane.length - 1)][Math.max(0, Math.min(x, plane[0].length - 1))];
  }

  private static void addNoise(double[][] plane, double strength, double grain, Random random) {
    double[][] white = new double[plane.length][plane[0].length];
    for (double[] row : white) {
      for (int x = 0; x < row.length; x++) {
        row[x] = strength * 2 * (random.nextDouble() + random.nextDouble() - 1);
      }
    }
    double[][] noise = enlarge(white, grain);
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < plane[y].length; x++) {
        plane[y][x] += noise[y][x];
      }
    }
  }

  /** Reduces a plane by some factors, and transforms and quantizes it. */
  private void quantize(double[][] plane, int component, Factors reduction) {
    Factors factors = layout.components().get(component);
    double[][] basis = new double[SIDE][SIDE];
    for (int u = 0; u < SIDE; u++) {
      for (int x = 0; x < SIDE; x++) {
        double norm = Math.sqrt(u == 0 ? SIDE : SIDE / 2.0);
        basis[u][x] = StrictMath.cos(Math.PI * u * (x + 0.5) / SIDE) / norm;
      }
    }
    for (int row = 0; row < layout.mcuRows() * factors.down(); row++) {
      for (int column = 0; column < layout.mcuColumns() * factors.across(); column++) {
        double[] across = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
          double mean = mean(plane, column * SIDE + i % SIDE, row * SIDE + i / SIDE, reduction);
          double sample = Math.rint(mean) - (component == 0 ? 128 : 0);
          for (int u = 0; u < SIDE; u++) {
            across[i - i % SIDE + u] += sample * basis[u][i % SIDE];
          }
        }
        for (int i = 0; i < SIZE; i++) {
          double value = 0;
          for (int y = 0; y < SIDE; y++) {
            value += across[y * SIDE + i % SIDE] * basis[i / SIDE][y];
          }
          blocks.levels(component)[blocks.offset(component, column, row) + i] =
              (short) Math.round(value / steps[component][i]);
        }
      }
    }
  }

  private static double mean(double[][] plane, int x, int y, Factors area) {
    double sum = 0;
    for (int i = 0; i < area.across() * area.down(); i++) {
      sum += at(plane, x * area.across() + i % area.across(), y * area.down() + i / area.across());
    }
    return sum / (area.across() * area.down());
  }
}
