package dev.trigon.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.B2Transform;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static final double UNIT = 1 << Basis.FRACTION_BITS;

  private final Random random = new Random(7);

  static Stream<Named<Basis>> bases() {
    return Stream.concat(
        IntStream.of(3, 4, 7, 8, 15, 16, 31, 32).mapToObj(n -> Named.of("triangle " + n, new Basis(true, n))),
        IntStream.of(4, 8, 16, 32).mapToObj(n -> Named.of("square " + n, new Basis(false, n))));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 8, 15, 16, 31, 32})
  void triangleKernelIsThePublicTransform(int side) {
    Basis basis = new Basis(true, side);
    double[] samples = random.doubles(basis.count(), -255, 255).toArray();
    double[] expected = B2Transform.of(side).forward(samples);
    float[] actual = new float[basis.count()];
    new ForwardKernel(basis).transform(floats(samples), ones(basis), actual);
    for (int position = 0; position < actual.length; position++) {
      assertEquals(expected[rowOrder(basis, position)], actual[position], 2e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16, 32})
  void squareKernelIsTheDct(int side) {
    Basis basis = new Basis(false, side);
    double[] samples = random.doubles(basis.count(), -255, 255).toArray();
    float[] actual = new float[basis.count()];
    new ForwardKernel(basis).transform(floats(samples), ones(basis), actual);
    for (int position = 0; position < actual.length; position++) {
      double sum = 0;
      for (int n = 0; n < samples.length; n++) {
        sum += samples[n] * wave(basis.p(position), n / side, side) * wave(basis.q(position), n % side, side);
      }
      assertEquals(sum, actual[position], 2e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 8, 15, 16, 31, 32})
  void functionsAreThoseOfThePublicTransformAfterAFlatFirst(int side) {
    Basis basis = new Basis(true, side);
    for (int position = 0; position < basis.count(); position++) {
      double[] unit = new double[basis.count()];
      unit[rowOrder(basis, position)] = UNIT;
      double[] expected = B2Transform.of(side).inverse(unit);
      if (position == 0) {
        Arrays.fill(expected, UNIT / Math.sqrt(basis.count()));
      }
      assertArrayEquals(expected, Arrays.stream(basis.function(position)).asDoubleStream().toArray(), 0.5001);
    }
  }

  @ParameterizedTest
  @MethodSource("bases")
  void inverseKernelIsThePlainSum(Basis basis) {
    for (int terms : new int[] {0, 1, 2, 3, 4, 5, 6, basis.count()}) {
      int[] positions = random.ints(terms, 0, basis.count()).toArray();
      int[] values = random.ints(terms).toArray();
      int[] actual = random.ints(basis.count()).toArray();
      int[] expected = actual.clone();
      for (int term = 0; term < terms; term++) {
        for (int n = 0; n < expected.length; n++) {
          expected[n] += values[term] * basis.function(positions[term])[n];
        }
      }
      InverseKernel.add(basis, positions, values, terms, actual);
      assertArrayEquals(expected, actual);
    }
  }

  @ParameterizedTest
  @MethodSource("bases")
  void inverseUndoesAnalysis(Basis basis) {
    double[] samples = random.doubles(basis.count(), -2000, 6000).toArray();
    float[] coefficients = new float[basis.count()];
    new ForwardKernel(basis).analyse(floats(samples), ones(basis), coefficients);
    int[] values = IntStream.range(0, basis.count()).map(n -> Math.round(coefficients[n])).toArray();
    int[] sums = new int[basis.count()];
    InverseKernel.add(basis, IntStream.range(0, basis.count()).toArray(), values, values.length, sums);
    assertArrayEquals(samples, Arrays.stream(sums).mapToDouble(sum -> sum / UNIT).toArray(), 4);
  }

  private static double wave(int frequency, int i, int side) {
    return Math.sqrt((frequency == 0 ? 1.0 : 2.0) / side) * Math.cos(Math.PI * frequency * (i + 0.5) / side);
  }

  private static int rowOrder(Basis basis, int position) {
    return basis.p(position) * (basis.p(position) + 1) / 2 + basis.q(position);
  }

  private static float[] ones(Basis basis) {
    float[] ones = new float[basis.count()];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int n = 0; n < floats.length; n++) {
      floats[n] = (float) values[n];
    }
    return floats;
  }
}
