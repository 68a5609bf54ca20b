package dev.trigon.internal.transform;

/**
 * The primary transform of one piece under one kernel: a {@link Matrix} along both axes of a square
 * array. A triangle is mirrored about its hypotenuse to fill that array, and so are its
 * coefficients; under the DCT-II that is the B2 transform with a weighted hypotenuse.
 */
public final class Basis extends BasisFunctions {
  /** The fractional bits of the matrix. Two passes with no rounding then fill 32 bits. */
  public static final int MATRIX_BITS = 9;

  public final Matrix matrix;

  /** The distance between the rows of {@link #columns}. */
  static final int ROW = 32;

  /** For each of the first half of the samples, a row with the entry of each function. */
  final int[] columns;

  public Basis(Scan scan, Matrix.Family family) {
    super(scan);
    matrix = new Matrix(family, scan.side, MATRIX_BITS);
    columns = new int[(scan.side + 1) / 2 * ROW];
    for (int k = 0; k < scan.side; k++) {
      for (int i = 0; 2 * i < scan.side; i++) {
        columns[i * ROW + k] = matrix.entry(k, i);
      }
    }
  }

  @Override
  protected int[] sample(int p, int q) {
    int[] first = matrix.functions[p];
    int[] second = matrix.functions[q];
    int image = scan.triangle && p != q ? 1 : 0;
    int[] samples = new int[scan.count];
    for (int i = 0, n = 0; i < scan.side; i++) {
      for (int j = 0, length = scan.rowLength(i); j < length; j++) {
        samples[n++] = first[i] * second[j] + image * second[i] * first[j];
      }
    }
    return samples;
  }
}
