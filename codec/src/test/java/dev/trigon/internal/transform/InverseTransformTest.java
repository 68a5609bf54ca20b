package dev.trigon.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.B2Transform;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InverseTransformTest {
  private static final String BASES = "dev.trigon.internal.transform.PlainTransform#bases";

  private final InverseTransform inverse = new InverseTransform();
  private final Random random = new Random(7);

  @ParameterizedTest
  @MethodSource(BASES)
  void sparseAndDenseCoefficientsGiveThePlainSamples(Basis basis) {
    int count = basis.scan.count;
    for (int terms : new int[] {4 * count, 1, 2, 3, 6, count / 2}) {
      int end = terms > count ? count : 1 + random.nextInt(count);
      int[] coefficients = new int[count];
      for (int term = 0; term < terms; term++) {
        coefficients[random.nextInt(end)] = (random.nextInt(8001) - 4000) | 1;
      }
      assertPlain(basis, coefficients);
    }
  }

  /** The sums are largest where all coefficients push one sample the same way. */
  @ParameterizedTest
  @MethodSource(BASES)
  void thePassesAreExactUpToTheirLimit(Basis basis) {
    int count = basis.scan.count;
    for (int end : new int[] {Math.min(3, count), basis.scan.rotatedCount, count}) {
      for (int sign : new int[] {1, -1, 0}) {
        int size = 1999 * basis.scan.side / end;
        int[] coefficients = new int[count];
        for (int n = 0; n < end; n++) {
          coefficients[n] = sign == 0 ? random.nextInt(-size, size) | 1 : sign * size;
        }
        assertTrue(InverseTransform.canSeparate(basis.scan, PlainTransform.listed(coefficients)));
        assertPlain(basis, coefficients);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(BASES)
  void sumsWrapAt32Bits(Basis basis) {
    assertPlain(basis, random.ints(basis.scan.count).toArray());
  }

  /** The tolerance is that of a 9-bit matrix. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 8, 15, 16, 31, 32})
  void theOrthogonalCosineKernelIsThePapersInverse(int side) {
    Basis basis = new Basis(new Scan(true, side), Matrix.Family.DCT2);
    int[] coefficients = random.ints(basis.scan.count, -1000, 1001).toArray();
    double[] inRows = new double[coefficients.length];
    for (int n = 0; n < coefficients.length; n++) {
      int p = basis.scan.p(n);
      int q = basis.scan.q(n);
      // The quantizer's weights hold this factor.
      inRows[p * (p + 1) / 2 + q] = coefficients[n] / (p == q ? Math.sqrt(2) : 1);
    }
    int[] residual = new int[Scan.MAX_COUNT];
    inverse.synthesize(basis, PlainTransform.listed(coefficients), true, residual);
    assertArrayEquals(
        B2Transform.of(side).inverse(inRows),
        Arrays.stream(residual, 0, inRows.length)
            .mapToDouble(n -> Math.scalb((double) n, -Basis.BITS))
            .toArray(),
        12);
  }

  /** Checks the sparse sum, the two passes, and whichever of them the decoder takes. */
  private void assertPlain(Basis basis, int[] coefficients) {
    Coefficients listed = PlainTransform.listed(coefficients);
    PlainTransform plain = new PlainTransform(basis);
    int[] weighted = plain.inverse(coefficients, false);
    assertGives(weighted, residual -> inverse.synthesize(basis, listed, false, residual));
    assertGives(weighted, residual -> basis.sum(listed, residual));
    if (basis.matrix.family == Matrix.Family.DCT2
        && InverseTransform.canSeparate(basis.scan, listed)) {
      assertGives(weighted, residual -> inverse.separate(basis, listed, residual));
    }
    assertGives(
        plain.inverse(coefficients, true),
        residual -> inverse.synthesize(basis, listed, true, residual));
  }

  private static void assertGives(int[] expected, Consumer<int[]> transform) {
    int[] residual = new int[Scan.MAX_COUNT];
    Arrays.fill(residual, 12345);
    transform.accept(residual);
    assertArrayEquals(expected, Arrays.copyOf(residual, expected.length));
  }
}
