package dev.trigon.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.B2Transform;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardTransformTest {
  private static final String BASES = "dev.trigon.internal.transform.PlainTransform#bases";
  private static final float UNIT = 1 << ForwardTransform.BITS;

  /** The largest residual allowed: twice white against black. */
  private static final int LARGEST = (1 << 13) - 1;

  private final Random random = new Random(7);

  private int[] noise(Basis basis) {
    return random.ints(basis.scan.count, -LARGEST, LARGEST + 1).toArray();
  }

  /** Returns the coefficients of both lanes, in the unit of the samples. */
  private static float[][] analyse(
      ForwardTransform transform, int[] first, int[] second, boolean orthogonal, int reach) {
    float[] ones = new float[first.length];
    float[] twos = new float[first.length];
    Arrays.fill(ones, 1);
    Arrays.fill(twos, 2);
    float[][] out = new float[2][first.length];
    transform.analyse(first, second, orthogonal, reach);
    transform.collect(0, first.length, ones, 1 / UNIT, out[0]);
    transform.collect(1, first.length, twos, 0.5f / UNIT, out[1]);
    return out;
  }

  private static void assertPlain(
      Basis basis, ForwardTransform transform, int[][] lanes, boolean orthogonal, int reach) {
    float[][] actual = analyse(transform, lanes[0], lanes[1], orthogonal, reach);
    for (int lane = 0; lane < 2; lane++) {
      long[] expected = new PlainTransform(basis).forward(lanes[lane], orthogonal);
      for (int n = 0; n < expected.length; n++) {
        if (Math.max(basis.scan.p(n), basis.scan.q(n)) < reach) {
          assertEquals((float) expected[n] / UNIT, actual[lane][n], 0, "orthogonal " + orthogonal);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(BASES)
  void bothLanesHoldThePlainCoefficientsWithinReach(Basis basis) {
    ForwardTransform transform = ForwardTransform.of(basis);
    for (int reach : new int[] {32, basis.scan.side / 2, 1, basis.scan.side}) {
      assertPlain(basis, transform, new int[][] {noise(basis), noise(basis)}, false, reach);
      assertPlain(basis, transform, new int[][] {noise(basis), noise(basis)}, true, reach);
    }
  }

  @ParameterizedTest
  @MethodSource(BASES)
  void noLaneOverflowsOnWhiteAgainstBlack(Basis basis) {
    int[][] lanes = new int[2][basis.scan.count];
    Arrays.fill(lanes[0], LARGEST);
    Arrays.fill(lanes[1], -LARGEST);
    assertPlain(basis, ForwardTransform.of(basis), lanes, false, 32);
    assertPlain(basis, ForwardTransform.of(basis), lanes, true, 32);
  }

  /** The tolerance is that of the decoder's 9-bit matrix. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 8, 15, 16, 31, 32})
  void theOrthogonalCosineKernelIsThePapersTransform(int side) {
    Scan scan = new Scan(true, side);
    Basis basis = new Basis(scan, Matrix.Family.DCT2);
    int[] samples = noise(basis);
    double[] exact =
        B2Transform.of(side).forward(Arrays.stream(samples).asDoubleStream().toArray());
    float[] actual = analyse(ForwardTransform.of(basis), samples, samples, true, side)[0];
    for (int n = 0; n < scan.count; n++) {
      int p = scan.p(n);
      int q = scan.q(n);
      // The quantizer's weights hold this factor.
      double gain = p == q ? Math.sqrt(2) : 1;
      assertEquals(gain * exact[p * (p + 1) / 2 + q], actual[n], LARGEST / 80.0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 8, 15, 16, 31, 32})
  void onlyTheWeightedTransformGivesAFlatTriangleOneCoefficient(int side) {
    Basis basis = new Basis(new Scan(true, side), Matrix.Family.DCT2);
    int[] flat = new int[basis.scan.count];
    Arrays.fill(flat, 1000);
    for (boolean orthogonal : new boolean[] {false, true}) {
      float[] actual = analyse(ForwardTransform.of(basis), flat, flat, orthogonal, side)[0];
      assertEquals(
          orthogonal ? side : 1,
          IntStream.range(0, flat.length).filter(n -> Math.abs(actual[n]) > 50).count());
    }
  }

  @ParameterizedTest
  @MethodSource(BASES)
  void theInverseUndoesIt(Basis basis) {
    int count = basis.scan.count;
    for (boolean orthogonal : new boolean[] {false, true}) {
      int[] samples = random.ints(count, -4000, 4001).toArray();
      float[] exact = analyse(ForwardTransform.of(basis), samples, null, orthogonal, 32)[1];
      int[] rounded = IntStream.range(0, count).map(n -> Math.round(exact[n])).toArray();
      int[] residual = new int[Scan.MAX_COUNT];
      new InverseTransform()
          .synthesize(basis, PlainTransform.listed(rounded), orthogonal, residual);
      assertArrayEquals(
          Arrays.stream(samples).asDoubleStream().toArray(),
          Arrays.stream(residual, 0, count)
              .mapToDouble(value -> Math.scalb((double) value, -Basis.BITS))
              .toArray(),
          16);
    }
  }
}
