package dev.trigon.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InverseTransformTest {
  private static final String BASES = "dev.trigon.internal.transform.PlainTransform#bases";

  private final Random random = new Random(7);

  @ParameterizedTest
  @MethodSource(BASES)
  void sparseAndDenseCoefficientsGiveThePlainSamples(Basis basis) {
    int count = basis.scan.count;
    for (int terms : new int[] {4 * count, 0, 1, 2, 3, 6, count / 2}) {
      int end = terms > count ? count : 1 + random.nextInt(count);
      int[] coefficients = new int[count];
      for (int term = 0; term < terms; term++) {
        coefficients[random.nextInt(end)] = random.nextInt(8001) - 4000;
      }
      assertPlain(basis, coefficients);
    }
  }

  @ParameterizedTest
  @MethodSource(BASES)
  void sumsWrapAt32Bits(Basis basis) {
    assertPlain(basis, random.ints(basis.scan.count).toArray());
  }

  private static void assertPlain(Basis basis, int[] coefficients) {
    int count = coefficients.length;
    int[] positions =
        IntStream.range(0, count)
            .map(n -> count - 1 - n)
            .filter(n -> coefficients[n] != 0)
            .toArray();
    int[] values = new int[positions.length + InverseTransform.SPARE_VALUES];
    PlainTransform plain = new PlainTransform(basis);
    for (boolean orthogonal : new boolean[] {false, true}) {
      Arrays.setAll(values, n -> n < positions.length ? coefficients[positions[n]] : 777);
      int[] residual = new int[count];
      Arrays.fill(residual, 12345);
      InverseTransform.synthesize(basis, positions, values, positions.length, orthogonal, residual);
      assertArrayEquals(plain.inverse(coefficients, orthogonal), residual);
    }
  }
}
