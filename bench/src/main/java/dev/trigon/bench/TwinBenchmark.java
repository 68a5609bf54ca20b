package dev.trigon.bench;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pixels.Interleaver;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.restoration.BandFilter;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.rotation.Rotation;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.rotation.Rotator;
import dev.trigon.internal.simd.Simd;
import dev.trigon.internal.transform.Basis;
import dev.trigon.internal.transform.ForwardTransform;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Each vector kernel beside its scalar twin. Pieces are the first triangles of 8, 16 and 32. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=" + Simd.MODULE)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method first.
public class TwinBenchmark {
  @Param({"false", "true"})
  public boolean vectors;

  private final Random random = new Random(1);
  private final PlaneLayout layout = new PlaneLayout(512, 512);
  private final int[] plane = random.ints(layout.length).toArray();
  private final int[][] samples = new int[3][];
  private final int[] ints = new int[BandFilter.ROWS * layout.stride];
  private final float[] gains = new float[Scan.MAX_COUNT];
  private final float[] floats = new float[Scan.MAX_COUNT];
  private final byte[] pixels = new byte[3 * layout.maxWidth];
  private final Basis[] bases = new Basis[3];
  private final ForwardTransform[] forward = new ForwardTransform[bases.length];
  private final Rotation rotation =
      RotationTable.standard().of(Shape.of(2, Cut.RISING, 0), Modes.SMOOTH, Kernels.ROTATED);
  private Rotator rotator;
  private BandFilter filter;
  private Interleaver interleaver;

  /** Each value of the parameter has a JVM of its own, which has not chosen its kernels yet. */
  @Setup
  public void setUp() {
    System.setProperty(Simd.PROPERTY, String.valueOf(vectors));
    if (Simd.enabled() != vectors) {
      throw new IllegalStateException("this JVM has no vector kernels");
    }
    Arrays.setAll(samples, _ -> random.ints(Scan.MAX_COUNT, -255, 256).toArray());
    Arrays.setAll(bases, n -> Shape.of(n + 1, Cut.RISING, 0).basis(Kernels.COSINE));
    Arrays.setAll(forward, n -> ForwardTransform.of(bases[n]));
    Arrays.fill(gains, 1);
    rotator = Rotator.create();
    filter =
        BandFilter.of(
            List.of(
                new TapPair(1, 0, 30, 9, 20),
                new TapPair(0, 1, 30, 9, 20),
                new TapPair(1, 1, 30, 9, 20),
                new TapPair(-1, 1, 30, 9, 20)),
            layout.stride);
    interleaver = Interleaver.create();
  }

  /** Prints each kernel's time on both paths. */
  static void compare(String... flags) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include(TwinBenchmark.class.getName()).jvmArgsAppend(flags);
    Map<String, double[]> times = new TreeMap<>();
    for (RunResult result : new Runner(options.verbosity(VerboseMode.SILENT).build()).run()) {
      int path = Boolean.parseBoolean(result.getParams().getParam("vectors")) ? 1 : 0;
      times.computeIfAbsent(result.getPrimaryResult().getLabel(), _ -> new double[2])[path] =
          result.getPrimaryResult().getScore();
    }
    System.out.printf(
        "%n%-42s %9s %9s%n", "Kernels by JMH, ns " + String.join(" ", flags), "scalar", "vector");
    times.forEach((name, both) ->
        System.out.printf(
            Locale.ROOT,
            "  %-40s %9.0f %9.0f %6.2fx%n",
            name,
            both[0],
            both[1],
            both[0] / both[1]));
  }

  /** Two residuals at each size, which suits the scalar twin. */
  @Benchmark
  public float[] forward() {
    for (int n = 0; n < bases.length; n++) {
      Scan scan = bases[n].scan;
      forward[n].analyse(samples[0], samples[1], true, scan.reach(scan.lowBandCount - 1));
      forward[n].collect(0, scan.lowBandCount, gains, 1, floats);
      forward[n].collect(1, scan.lowBandCount, gains, 1, floats);
    }
    return floats;
  }

  @Benchmark
  public float[] rotate() {
    rotator.load(rotation, gains);
    rotator.analyse(rotation, 0, floats);
    return floats;
  }

  /** One band of a plane, through four tap pairs. */
  @Benchmark
  public int[] restore() {
    filter.restore(plane, 0, ints.length, ints);
    return ints;
  }

  /** One row of a tile. */
  @Benchmark
  public byte[] interleave() {
    interleaver.interleave(samples[0], samples[1], samples[2], 0, layout.maxWidth, pixels, 0);
    return pixels;
  }
}
