package dev.trigon.lab.gain;

import dev.trigon.B2Transform;
import dev.trigon.internal.tuning.Tuning;
import dev.trigon.lab.matrices.Matrices;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * An invertible transform. Both matrices have a function in each row, and they are the same if the
 * transform is orthonormal.
 *
 * @param analysis the functions whose inner products with the samples are the coefficients
 * @param synthesis the functions that the coefficients weight, to give the samples back
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearTransform(String name, double[][] analysis, double[][] synthesis) {
  public static final String B2 = "b2";
  public static final String WEIGHTED = "b2-weighted";
  public static final String B2_ROTATED = "b2-rotated";
  public static final String DCT = "dct";
  public static final String DCT_ROTATED = "dct-rotated";

  /** The names of the built-in transforms. */
  public static final List<String> NAMES = List.of(B2, WEIGHTED, B2_ROTATED, DCT, DCT_ROTATED);

  /** Returns the paper's transform of a triangle, or the DCT-II of a square. */
  public static LinearTransform cosine(Support support) {
    double[][] functions = support.isTriangle() ? b2(support.side()) : dct(support.side());
    return new LinearTransform(support.isTriangle() ? B2 : DCT, functions, functions);
  }

  private static double[][] b2(int side) {
    B2Transform transform = B2Transform.of(side);
    double[][] functions = new double[transform.size()][transform.size()];
    for (int k = 0; k < functions.length; k++) {
      functions[k][k] = 1;
      functions[k] = transform.inverse(functions[k]);
    }
    return functions;
  }

  private static double[][] dct(int side) {
    double[][] waves = new double[side][side];
    for (int k = 0; k < side; k++) {
      for (int n = 0; n < side; n++) {
        waves[k][n] =
            Math.sqrt((k == 0 ? 1.0 : 2.0) / side) * Math.cos(Math.PI * k * (n + 0.5) / side);
      }
    }
    double[][] functions = new double[side * side][side * side];
    for (int k = 0; k < functions.length; k++) {
      for (int n = 0; n < functions.length; n++) {
        functions[k][n] = waves[k / side][n / side] * waves[k % side][n % side];
      }
    }
    return functions;
  }

  /** Returns the B2 transform of a triangle whose hypotenuse is first divided by √2. */
  public static LinearTransform weighted(Support support) {
    double[][] analysis = b2(support.side());
    double[][] synthesis = b2(support.side());
    for (int k = 0; k < analysis.length; k++) {
      for (int i = 0; i < support.side(); i++) {
        analysis[k][support.index(i, i)] /= Math.sqrt(2);
        synthesis[k][support.index(i, i)] *= Math.sqrt(2);
      }
    }
    return new LinearTransform(WEIGHTED, analysis, synthesis);
  }

  /** Returns whether the encoder weights the hypotenuse of a support that it codes. */
  static boolean isWeighted(Support support) {
    return support.isTriangle() && support.shape().logSize >= Tuning.ORTHOGONAL_SIZES;
  }

  /** Returns what the codec applies to a support that it codes: its kernel, and then a rotation. */
  public static LinearTransform rotated(Support support, Secondary rotation) {
    LinearTransform kernel = isWeighted(support) ? weighted(support) : cosine(support);
    return new LinearTransform(
        rotatedName(support), rotation.apply(kernel.analysis), rotation.apply(kernel.synthesis));
  }

  public static String rotatedName(Support support) {
    return support.isTriangle() ? B2_ROTATED : DCT_ROTATED;
  }

  /** Takes analysis functions of any lengths, or says why they are no transform. */
  public static LinearTransform of(String name, double[][] functions) throws IOException {
    if (functions.length != functions[0].length) {
      throw new IOException(
          "the matrix has the wrong shape, %s rows of %s; it must be square, with a function in each row"
              .formatted(functions.length, functions[0].length));
    }
    double[][] analysis =
        Arrays.stream(functions).map(LinearTransform::normalised).toArray(double[][]::new);
    double[][] inverse =
        Matrices.inverse(analysis)
            .orElseThrow(() ->
                new IOException(
                    "the matrix is singular, or nearly so: its rows are not independent"));
    return new LinearTransform(name, analysis, Matrices.transpose(inverse));
  }

  private static double[] normalised(double[] function) {
    double length = Arrays.stream(function).reduce(0, Math::hypot);
    return Arrays.stream(function).map(value -> length == 0 ? 0 : value / length).toArray();
  }

  public int samples() {
    return analysis.length;
  }
}
