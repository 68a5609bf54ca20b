package dev.trigon.internal.v2;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.BasisFunctions;
import dev.trigon.internal.transform.InverseTransform;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The cosine and sine functions of version 2. Each is rounded by itself, so only their sparse sum
 * gives the residual. A triangle has sine variants, which are odd about each edge that has
 * reference samples. Under an odd mirror the array is one larger, with zeros on its diagonal.
 */
public final class V2Basis extends BasisFunctions {
  private static final int MATRIX_BITS = 12;
  private static final int ROUNDED_BITS = 15;

  /** Made on first use. Two threads may each make one, and its final fields publish it safely. */
  private static final @Nullable V2Basis[] ALL = new V2Basis[4 * Shape.COUNT];

  private final Matrix matrix;

  /** 1 for an even mirror, -1 for an odd one and 0 for a square. */
  private final int mirror;

  /** How far a triangle lies below the array's diagonal. */
  private final int shift;

  private final boolean orthogonal;

  private V2Basis(Shape shape, boolean sine, boolean orthogonal) {
    super(shape.scan);
    this.orthogonal = orthogonal;
    shift = sine ? shape.piece : 0;
    mirror = shape.cut == Cut.SQUARE ? 0 : 1 - 2 * shift;
    Matrix.Family rising = shape.piece == 0 ? Matrix.Family.DST1 : Matrix.Family.DCT2;
    Matrix.Family odd = shape.cut == Cut.RISING ? rising : Matrix.Family.DST7;
    matrix = new Matrix(sine ? odd : Matrix.Family.DCT2, scan.side + shift, MATRIX_BITS);
  }

  /** Returns the functions of the cosine or the sine kernel. */
  public static V2Basis of(Shape shape, int kernel, boolean orthogonal) {
    boolean sine = kernel == Kernels.SINE;
    // Shapes with the same transform share its tables.
    Cut cut = sine && shape.cut != Cut.RISING ? Cut.FALLING_UPPER : Cut.RISING;
    Shape sharing = shape.cut == Cut.SQUARE ? shape : Shape.of(shape.logSize, cut, shape.piece);
    int index = 4 * sharing.index + (sine ? 2 : 0) + (orthogonal ? 1 : 0);
    V2Basis basis = ALL[index];
    if (basis == null) {
      basis = new V2Basis(sharing, sine, orthogonal);
      ALL[index] = basis;
    }
    return basis;
  }

  @Override
  protected int[] sample(int p, int q) {
    int image = p + shift == q ? 0 : mirror;
    int dropped = 2 * MATRIX_BITS - ROUNDED_BITS;
    int[] samples = new int[scan.count];
    for (int i = 0, n = 0; i < scan.side; i++) {
      int direct = matrix.entry(p + shift, i + shift);
      int mirrored = image * matrix.entry(q, i + shift);
      for (int j = 0, length = scan.rowLength(i); j < length; j++) {
        int product = direct * matrix.entry(q, j) + mirrored * matrix.entry(p + shift, j);
        int sample = (product + (1 << (dropped - 1))) >> dropped;
        if (orthogonal && mirror > 0 && j == i) {
          sample = (sample * InverseTransform.ROOT_HALF + (1 << 11)) >> 12;
        }
        samples[n++] = sample << (BITS - ROUNDED_BITS);
      }
    }
    return samples;
  }
}
