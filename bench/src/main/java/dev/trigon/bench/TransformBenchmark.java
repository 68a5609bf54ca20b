package dev.trigon.bench;

import dev.trigon.B2Transform;
import dev.trigon.internal.transform.Basis;
import dev.trigon.internal.transform.ForwardTransform;
import dev.trigon.internal.transform.Matrix;
import dev.trigon.internal.transform.Scan;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The forward transform on one block, and the paper's matrix product for comparison. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method first.
public class TransformBenchmark {
  @Param({"4", "8", "16", "32"})
  public int size;

  private final int[] source = new int[Scan.MAX_COUNT];
  private final int[] other = new int[Scan.MAX_COUNT];
  private final float[] gains = new float[Scan.MAX_COUNT];
  private final float[] coefficients = new float[Scan.MAX_COUNT];
  private Basis triangle;
  private ForwardTransform first;
  private ForwardTransform second;
  private ForwardTransform square;
  private float[][] matrix;

  @Setup
  public void setUp() {
    Random random = new Random(1);
    for (int n = 0; n < source.length; n++) {
      source[n] = random.nextInt(511) - 255;
      other[n] = random.nextInt(511) - 255;
    }
    Arrays.fill(gains, 1);
    triangle = new Basis(new Scan(true, size), Matrix.Family.DCT2);
    first = ForwardTransform.of(triangle);
    second = ForwardTransform.of(new Basis(new Scan(true, size - 1), Matrix.Family.DCT2));
    square = ForwardTransform.of(new Basis(new Scan(false, size), Matrix.Family.DCT2));
    matrix = new float[triangle.scan.count][triangle.scan.count];
    B2Transform exact = B2Transform.of(size);
    for (int row = 0; row < matrix.length; row++) {
      double[] unit = new double[matrix.length];
      unit[row] = 1;
      double[] function = exact.inverse(unit);
      for (int n = 0; n < function.length; n++) {
        matrix[row][n] = (float) function[n];
      }
    }
  }

  /** One call transforms two residuals, so each forward benchmark counts as two operations. */
  private float[] forward(ForwardTransform transform, int count) {
    transform.analyse(source, other, true, size);
    transform.collect(0, count, gains, 1, coefficients);
    transform.collect(1, count, gains, 1, coefficients);
    return coefficients;
  }

  @Benchmark
  @OperationsPerInvocation(2)
  public float[] forwardTriangle() {
    return forward(first, triangle.scan.count);
  }

  @Benchmark
  @OperationsPerInvocation(2)
  public float[] forwardPair() {
    forward(first, triangle.scan.count);
    return forward(second, triangle.scan.count - size);
  }

  @Benchmark
  @OperationsPerInvocation(2)
  public float[] forwardSquare() {
    return forward(square, size * size);
  }

  /** One triangle through the paper's matrix, worked out beforehand. */
  @Benchmark
  public float[] paperMatrix() {
    for (int row = 0; row < matrix.length; row++) {
      float sum = 0;
      for (int n = 0; n < matrix.length; n++) {
        sum += matrix[row][n] * source[n];
      }
      coefficients[row] = sum;
    }
    return coefficients;
  }
}
