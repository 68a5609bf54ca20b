package dev.trigon.internal.transform;

import static dev.trigon.internal.simd.Species.INTS;
import static dev.trigon.internal.transform.VectorProduct.DEPTH;
import static dev.trigon.internal.transform.VectorProduct.ROW;

import jdk.incubator.vector.IntVector;
import org.jspecify.annotations.Nullable;

/** Transforms one residual at a time, as the matrix times the array times the transposed matrix. */
public final class VectorForwardTransform extends ForwardTransform {
  /** Where the odd half of a folded array starts. */
  private static final int ODD = ROW * ROW / 2;

  /** The order, rounded up to a multiple of 8. */
  private final int padded;

  /** A function in each row; if folded, the odd ones from {@link #ODD} on. */
  private final int[] functions;

  private final int[] transposed;
  private final int[] cells;
  private final int[] places;
  private final int[] array = new int[ROW * ROW];
  private final int[] halves = new int[ROW * ROW];
  private final int[] halfway = new int[ROW * ROW];
  private final int[][] spectra = new int[2][ROW * ROW];

  /** Which spectrum is the second residual's. */
  private int second;

  public VectorForwardTransform(Basis basis) {
    super(basis);
    padded = (order + 7) & -8;
    int[][] dual = dual(basis.matrix);
    functions = new int[ROW * ROW];
    for (int k = 0; k < order; k++) {
      System.arraycopy(dual[k], 0, functions, folded ? k % 2 * ODD + k / 2 * ROW : k * ROW, order);
    }
    transposed = VectorProduct.transposed(dual);
    cells = cells(basis.scan, ROW, 1);
    places = places(basis.scan, ROW, 1);
  }

  @Override
  public void analyse(int[] first, int @Nullable [] second, boolean orthogonal, int reach) {
    this.second = second == null ? 0 : 1;
    transform(first, orthogonal, Math.min(reach, order), spectra[0]);
    if (second != null) {
      transform(second, orthogonal, Math.min(reach, order), spectra[1]);
    }
  }

  private void transform(int[] samples, boolean orthogonal, int frequencies, int[] spectrum) {
    spread(samples, orthogonal);
    if (folded) {
      fold();
    }
    transformColumns(frequencies);
    transformRows(frequencies, spectrum);
  }

  private void spread(int[] samples, boolean orthogonal) {
    int[] array = this.array;
    int[] cells = this.cells;
    int mask = array.length - 1; // Masking by the length lets the JIT drop the bounds checks.
    for (int n = 0; n < cells.length; n++) {
      int cell = cells[n];
      int sample = samples[n];
      array[cell & mask] = sample;
      array[cell >> 16 & mask] = sample;
    }
    for (int at = 0; orthogonal && triangle && at < order * ROW; at += ROW + 1) {
      array[at] = (array[at] * ROOT_TWO + (1 << (BITS - 1))) >> BITS;
    }
  }

  private void fold() {
    for (int i = 0; 2 * i < order; i++) {
      // The middle row of an odd order meets the row of zeros below the last.
      int opposite = 2 * i + 1 == order ? order : order - 1 - i;
      for (int x = 0; x < padded; x = (x + INTS.length()) & 0xFF) {
        IntVector near = IntVector.fromArray(INTS, array, i * ROW + x);
        IntVector far = IntVector.fromArray(INTS, array, opposite * ROW + x);
        near.add(far).intoArray(halves, i * ROW + x);
        near.sub(far).intoArray(halves, ODD + i * ROW + x);
      }
    }
  }

  private void transformColumns(int frequencies) {
    int parts = folded ? 2 : 1;
    int depth = folded ? padded / 2 : padded;
    int[] input = folded ? halves : array;
    for (int parity = 0; parity < parts; parity++) {
      int count = folded ? (frequencies + 1 - parity) >> 1 : frequencies;
      for (int x = 0; x < padded; x += INTS.length()) {
        for (int i = 0; i < depth; i += DEPTH) {
          VectorProduct.multiply(
              functions,
              parity * ODD + i,
              count,
              input,
              parity * ODD + i * ROW + x,
              halfway,
              parity * ROW + x,
              parts * ROW,
              i == 0 ? 0 : -1,
              i + DEPTH == depth ? BITS : 0);
        }
      }
    }
  }

  private void transformRows(int frequencies, int[] spectrum) {
    for (int q = 0; q < frequencies; q += INTS.length()) {
      int first = triangle ? q : 0;
      for (int j = 0; j < padded; j += DEPTH) {
        VectorProduct.multiply(
            halfway,
            first * ROW + j,
            frequencies - first,
            transposed,
            j * ROW + q,
            spectrum,
            first * ROW + q,
            ROW,
            j == 0 ? 0 : -1,
            0);
      }
    }
  }

  @Override
  public void collect(int residual, int count, float[] gains, float scale, float[] out) {
    int[] spectrum = spectra[residual & second];
    int mask = spectrum.length - 1;
    for (int position = 0; position < count; position++) {
      out[position] = spectrum[places[position] & mask] * (gains[position] * scale);
    }
  }
}
