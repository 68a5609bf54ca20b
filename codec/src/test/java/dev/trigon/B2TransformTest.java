package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.PaperTransform.Point;
import dev.trigon.PaperTransform.Polynomial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class B2TransformTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 15, 16, 17, 31, 32})
  void isThePapersMatrixAndTheInverseIsItsTranspose(int side) {
    B2Transform transform = B2Transform.of(side);
    List<Point> zeros = PaperTransform.commonZeros(side);
    assertEquals(zeros.size(), transform.size());
    double[] coefficients = noise(transform);
    double[] samples = transform.inverse(coefficients);
    for (int i = 0; i < zeros.size(); i++) {
      double[] column = PaperTransform.column(side, zeros.get(i));
      assertArrayEquals(column, transform.forward(impulse(transform, i)), 1e-13);
      assertEquals(dot(column, coefficients), samples[i], 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {63, 64, 257, 1021, 1024})
  void largeSidesMatchAColumnOfThePapersMatrix(int side) {
    B2Transform transform = B2Transform.of(side);
    int sample = new Random(side).nextInt(transform.size());
    double[] column = PaperTransform.column(side, PaperTransform.commonZeros(side).get(sample));
    assertArrayEquals(column, transform.forward(impulse(transform, sample)), 1e-13);
    assertArrayEquals(impulse(transform, sample), transform.inverse(column), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 8})
  void samplesLieOnTheCommonZerosWithTheChristoffelDarbouxWeights(int side) {
    B2Transform transform = B2Transform.of(side);
    double[] lowestBasis = transform.inverse(impulse(transform, 0));
    List<Point> zeros = PaperTransform.commonZeros(side);
    for (int i = 0; i < zeros.size(); i++) {
      for (Polynomial polynomial : PaperTransform.polynomials(side, side)) {
        assertEquals(0, polynomial.at(zeros.get(i)), 1e-13);
      }
      double weight = PaperTransform.weightFromDerivatives(side, zeros.get(i));
      assertEquals(Math.sqrt(2 * weight), lowestBasis[i], 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 11})
  void basisFunctionsObeyBothRecurrences(int side) {
    checkRecurrence(side, Point::x1, Polynomial::timesX1);
    checkRecurrence(side, Point::x2, Polynomial::timesX2);
  }

  private static void checkRecurrence(
      int side, ToDoubleFunction<Point> variable, Function<Polynomial, List<Polynomial>> terms) {
    B2Transform transform = B2Transform.of(side);
    List<Point> zeros = PaperTransform.commonZeros(side);
    List<Polynomial> basis = PaperTransform.polynomials(0, side - 1);
    for (Polynomial polynomial : basis) {
      double[] product = transform.inverse(impulse(transform, basis.indexOf(polynomial)));
      Arrays.setAll(product, i -> product[i] * variable.applyAsDouble(zeros.get(i)));
      double[] expected = new double[transform.size()];
      for (Polynomial term : terms.apply(polynomial)) {
        if (term.degree() < side) {
          expected[basis.indexOf(term)] += Math.sqrt(term.norm() / polynomial.norm()) / 4;
        }
      }
      assertArrayEquals(expected, transform.forward(product), 1e-13);
    }
  }

  @Test
  void isOrthogonalAndLeavesItsInputAlone() {
    for (int side = 1; side <= 70; side++) {
      B2Transform transform = B2Transform.of(side);
      double[] samples = noise(transform);
      double[] coefficients = transform.forward(samples);
      assertArrayEquals(noise(transform), samples);
      assertEquals(1, dot(coefficients, coefficients) / dot(samples, samples), 1e-13);
      assertArrayEquals(samples, transform.inverse(coefficients), 1e-13);
    }
  }

  @Test
  void matchesTheReferenceVectors() throws IOException {
    Path vectors =
        Path.of(System.getProperty("trigon.shared", "../shared"), "reference", "b2-vectors.jsonl");
    assumeTrue(Files.exists(vectors), "the reference vectors are not at " + vectors);
    List<String> lines = Files.readAllLines(vectors);
    assertFalse(lines.isEmpty());
    for (String line : lines) {
      String[] parts = line.split("[\\[\\]]", -1);
      B2Transform transform = B2Transform.of(Integer.parseInt(parts[0].replaceAll("\\D", "")));
      assertArrayEquals(numbers(parts[3]), transform.forward(numbers(parts[1])), 1e-9);
      assertArrayEquals(numbers(parts[1]), transform.inverse(numbers(parts[3])), 1e-9);
    }
  }

  @Test
  void threadsMayShareOneTransform() {
    B2Transform transform = B2Transform.of(37);
    double[] samples = noise(transform);
    double[] expected = transform.forward(samples);
    IntStream.range(0, 200)
        .parallel()
        .forEach(run -> assertArrayEquals(expected, transform.forward(samples)));
  }

  @Test
  void refusesWrongSidesAndLengths() {
    assertThrows(IllegalArgumentException.class, () -> B2Transform.of(0));
    assertThrows(IllegalArgumentException.class, () -> B2Transform.of(1025));
    assertThrows(IllegalArgumentException.class, () -> B2Transform.of(3).inverse(new double[5]));
    assertEquals(
        "a triangle of side 3 has 6 values, not 9",
        assertThrows(IllegalArgumentException.class, () -> B2Transform.of(3).forward(new double[9]))
            .getMessage());
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] noise(B2Transform transform) {
    return new Random(transform.side()).doubles(transform.size(), -1, 1).toArray();
  }

  private static double[] impulse(B2Transform transform, int index) {
    double[] values = new double[transform.size()];
    values[index] = 1;
    return values;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
