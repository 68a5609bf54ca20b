package dev.trigon.transform;

/**
 * The fast forward transform for one of the codec's sides: 3, 4, 7, 8, 15, 16, 31 or 32. It
 * allocates nothing as it runs, and serves one thread.
 *
 * <p>Folding the block about both of its axes leaves four quarters, even or odd in each direction,
 * and each takes a half-size transform. In a mirrored triangle two quarters are symmetric and the
 * other two are each other's transpose, which leaves five eighths of a square's work.
 */
public final class ForwardKernel {
  private static final float ROOT_TWO = (float) Math.sqrt(2);

  private final Basis basis;
  private final int side;
  private final int half;
  private final float[] evenCosines;
  private final float[] oddCosines;
  private final float[] evenEven;
  private final float[] evenOdd;
  private final float[] oddEven;
  private final float[] oddOdd;
  private final float[] halfway;
  private final float[] spectrum;

  /** Where each scan position lies in {@link #spectrum}. */
  private final int[] places;

  /** Where the coefficients with p = q lie in {@link #spectrum}. */
  private final int[] diagonal;

  /** What a flat offset of 1 in coefficient 0 puts into each other coefficient with p = q. */
  private final float leak;

  /** The inverse of what a flat offset of 1 puts into B2's own coefficient 0. */
  private final float offsetGain;

  public ForwardKernel(Basis basis) {
    this.basis = basis;
    side = basis.side();
    half = (side + 1) / 2;
    int quarter = half * half;
    evenCosines = halfMatrix(0);
    oddCosines = halfMatrix(1);
    evenEven = new float[quarter];
    evenOdd = new float[quarter];
    oddEven = new float[quarter];
    oddOdd = new float[quarter];
    halfway = new float[quarter];
    spectrum = new float[4 * quarter];
    places = new int[basis.count()];
    for (int position = 0; position < places.length; position++) {
      places[position] = place(basis.p(position), basis.q(position));
    }
    diagonal = new int[side];
    for (int p = 0; p < side; p++) {
      diagonal[p] = place(p, p);
    }
    double flat = 1 / Math.sqrt(basis.count());
    leak = (float) (flat * (1 - Math.sqrt(0.5)));
    offsetGain = (float) (1 / (flat * side * Math.sqrt(0.5) + leak));
  }

  private float[] halfMatrix(int parity) {
    float[] matrix = new float[half * half];
    for (int p = parity; p < side; p += 2) {
      for (int i = 0; i < half; i++) {
        // The middle sample of an odd side is its own mirror image, and folding counts it twice.
        matrix[p / 2 * half + i] = (float) (basis.cosine(p, i) * (2 * i + 1 == side ? 0.5 : 1));
      }
    }
    return matrix;
  }

  private int place(int p, int q) {
    boolean transposed = basis.triangle() && (p % 2 == 1 || q % 2 == 0);
    int row = transposed ? q : p;
    int column = transposed ? p : q;
    return (row % 2 * 2 + column % 2) * half * half + row / 2 * half + column / 2;
  }

  /** The orthogonal transform, in scan order, each coefficient times its gain. Spoils the input. */
  public void transform(float[] samples, float[] gains, float[] coefficients) {
    fillSpectrum(samples);
    scan(gains, coefficients);
  }

  /**
   * Like {@link #transform}, for the functions of {@link Basis#function}: takes out the flat offset
   * that leaves B2's coefficient 0 at zero, and stores the offset in its place.
   */
  public void analyse(float[] samples, float[] gains, float[] coefficients) {
    fillSpectrum(samples);
    if (basis.triangle() && Basis.FLAT) {
      float offset = spectrum[0] * offsetGain;
      for (int p = 1; p < side; p++) {
        spectrum[diagonal[p]] -= offset * leak;
      }
      spectrum[0] = offset;
    }
    scan(gains, coefficients);
  }

  private void fillSpectrum(float[] samples) {
    boolean triangle = basis.triangle();
    if (triangle) {
      foldTriangle(samples);
    } else {
      foldSquare(samples);
      transformQuarter(oddEven, oddCosines, evenCosines, 2, false);
    }
    transformQuarter(evenEven, evenCosines, evenCosines, 0, triangle);
    transformQuarter(evenOdd, evenCosines, oddCosines, 1, false);
    transformQuarter(oddOdd, oddCosines, oddCosines, 3, triangle);
    if (triangle) {
      for (int p = 0; p < side; p++) {
        spectrum[diagonal[p]] *= 1 / ROOT_TWO;
      }
    }
  }

  private void transformQuarter(float[] folded, float[] down, float[] across, int quarter, boolean symmetric) {
    Products.pass(half, folded, across, halfway, 0, false);
    Products.pass(half, halfway, down, spectrum, quarter * half * half, symmetric);
  }

  private void foldTriangle(float[] samples) {
    for (int i = 0; i < side; i++) {
      samples[rowStart(i) + i] *= ROOT_TWO;
    }
    for (int i = 0; i < half; i++) {
      int mirrorI = side - 1 - i;
      int row = rowStart(i);
      int mirrorRow = rowStart(mirrorI);
      for (int j = 0; j <= i; j++) {
        int mirrorColumn = rowStart(side - 1 - j);
        float near = samples[row + j];
        float below = samples[mirrorRow + j];
        float beside = samples[mirrorColumn + i];
        float far = samples[mirrorColumn + mirrorI];
        float even = (near + far) + (below + beside);
        float odd = (near + far) - (below + beside);
        evenEven[i * half + j] = even;
        evenEven[j * half + i] = even;
        oddOdd[i * half + j] = odd;
        oddOdd[j * half + i] = odd;
        evenOdd[i * half + j] = (near - far) + (below - beside);
        evenOdd[j * half + i] = (near - far) - (below - beside);
      }
    }
  }

  private static int rowStart(int i) {
    return i * (i + 1) >> 1;
  }

  private void foldSquare(float[] samples) {
    for (int i = 0; i < half; i++) {
      int row = i * side;
      int mirrorRow = (side - 1 - i) * side;
      for (int j = 0; j < half; j++) {
        float near = samples[row + j];
        float below = samples[mirrorRow + j];
        float beside = samples[row + side - 1 - j];
        float far = samples[mirrorRow + side - 1 - j];
        evenEven[i * half + j] = (near + far) + (below + beside);
        oddOdd[i * half + j] = (near + far) - (below + beside);
        evenOdd[i * half + j] = (near - far) + (below - beside);
        oddEven[i * half + j] = (near - far) - (below - beside);
      }
    }
  }

  private void scan(float[] gains, float[] coefficients) {
    for (int position = 0; position < places.length; position++) {
      coefficients[position] = spectrum[places[position]] * gains[position];
    }
  }
}
