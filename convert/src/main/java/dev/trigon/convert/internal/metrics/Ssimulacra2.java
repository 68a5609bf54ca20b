package dev.trigon.convert.internal.metrics;

import dev.trigon.Picture;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * SSIMULACRA 2.1, the perceptual score by Jon Sneyers: 100 for identical pictures, about 90 where
 * no difference can be seen, 50 at medium quality, and below 0 for very poor copies.
 *
 * <p>An instance holds a prepared original (24 bytes a pixel; twice that with alpha), and any
 * number of threads may score decoded pictures against it at once.
 */
public final class Ssimulacra2 {
  private static final int LEAST_SIDE = 8;
  private static final int MOST_SCALES = 6;

  /**
   * A plane with no weight above this is left out. Such planes, full-size X and B among them, are
   * half of the work and move a score by about a thousandth of a point.
   */
  private static final double NEGLIGIBLE_WEIGHT = 0.001;

  /** Rounding noise counts where the mean of the structure map weighs more than this. */
  private static final double NOISE_SENSITIVE_WEIGHT = 10;

  private final int width;
  private final int height;
  private final double[][] weights = loadWeights();
  private final int scales;
  private final float[] backgrounds;
  private final @Nullable ReferencePlane[][] planes;

  /** For each background, what prepares a row of the original just before it is compared. */
  private final IntConsumer[] pending;

  /** Prepares an original. */
  public Ssimulacra2(Picture original) {
    this(original, true);
  }

  private Ssimulacra2(Picture original, boolean whole) {
    width = original.width();
    height = original.height();
    scales = countScales(Math.max(LEAST_SIDE, Math.min(width, height)));
    backgrounds = SrgbRows.backgrounds(original);
    planes = new ReferencePlane[backgrounds.length][3 * scales];
    pending = new IntConsumer[backgrounds.length];
    for (int i = 0; i < backgrounds.length; i++) {
      SrgbRows view = new SrgbRows(original, backgrounds[i], LEAST_SIDE);
      IntConsumer rows = open(view, planes[i], whole);
      for (int y = 0; whole && y < view.height(); y++) {
        rows.accept(y);
      }
      pending[i] = whole ? y -> {} : rows;
    }
  }

  /** Scores one pair of pictures of the same size, and holds only a few rows of each plane. */
  public static double score(Picture original, Picture decoded) {
    SrgbRows.requireSameSize(original.width(), original.height(), decoded);
    return new Ssimulacra2(original, false).score(decoded);
  }

  /** Scores a picture of the original's size, in any pixel format. */
  public double score(Picture decoded) {
    SrgbRows.requireSameSize(width, height, decoded);
    double worst = 0;
    for (int i = 0; i < backgrounds.length; i++) {
      SrgbRows view = new SrgbRows(decoded, backgrounds[i], LEAST_SIDE);
      worst = Math.max(worst, error(view, planes[i], pending[i]));
    }
    double error = 0.9562382616834844 * worst;
    double curve =
        error
            * (2.326765642916932 + error * (-0.020884521182843837 + error * 6.248496625763138e-5));
    return 100 - 10 * Math.pow(curve, 0.6276336467831387);
  }

  private IntConsumer open(SrgbRows original, @Nullable ReferencePlane[] prepared, boolean whole) {
    return XybPyramid.open(
        original,
        scales,
        (scale, channel, planeWidth, planeHeight) -> {
          int index = planeIndex(scale, channel);
          if (Arrays.stream(weights[index]).allMatch(weight -> weight < NEGLIGIBLE_WEIGHT)) {
            return null;
          }
          ReferencePlane plane =
              new ReferencePlane(
                  planeWidth, planeHeight, weights[index][0] > NOISE_SENSITIVE_WEIGHT, whole);
          prepared[index] = plane;
          return plane.filler();
        });
  }

  private double error(
      SrgbRows decoded, @Nullable ReferencePlane[] prepared, IntConsumer original) {
    @Nullable PlaneErrors[] errors = new PlaneErrors[prepared.length];
    for (int i = 0; i < prepared.length; i++) {
      ReferencePlane plane = prepared[i];
      errors[i] = plane == null ? null : new PlaneErrors(plane);
    }
    IntConsumer rows =
        XybPyramid.open(
            decoded,
            scales,
            (scale, channel, planeWidth, planeHeight) -> errors[planeIndex(scale, channel)]);
    for (int y = 0; y < decoded.height(); y++) {
      original.accept(y);
      rows.accept(y);
    }
    double total = 0;
    for (int i = 0; i < errors.length; i++) {
      PlaneErrors plane = errors[i];
      total += plane == null ? 0 : plane.weigh(weights[i]);
    }
    return total;
  }

  /**
   * With fewer than six scales the weights move up a place, as they do in the reference program.
   */
  private int planeIndex(int scale, int channel) {
    return channel * scales + scale;
  }

  /** A scale is halved once more as long as it is 8 pixels or larger. */
  private static int countScales(int shortSide) {
    int scales = 1;
    for (int side = shortSide; side >= LEAST_SIDE && scales < MOST_SCALES; side = (side + 1) / 2) {
      scales++;
    }
    return scales;
  }

  private static double[][] loadWeights() {
    try (InputStream in = Ssimulacra2.class.getResourceAsStream("ssimulacra2-weights.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
