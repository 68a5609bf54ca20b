package dev.trigon.bench;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.entropy.Cdf;
import dev.trigon.internal.entropy.RansDecoder;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.ReferenceSamples;
import dev.trigon.internal.prediction.Taps;
import dev.trigon.internal.restoration.BandFilter;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The decoder's kernels that have no vector twin. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method first.
public class KernelBenchmark {
  private static final int SYMBOLS = 10_000;
  private static final int RATE = 6;

  private final PlaneLayout layout = new PlaneLayout(512, 512);
  private final int band = BandFilter.ROWS * layout.stride;
  private final Random random = new Random(1);
  private final int[] plane = random.ints(layout.length).toArray();
  private final int[][] planes = new int[3][band];
  private final int[][] channels = new int[3][band];
  private final byte[] stream = new byte[SYMBOLS];
  private final long[] cdfs = new long[16];
  private final ReferenceSamples references = new ReferenceSamples(layout);
  private final Block block = new Block(Shape.MAX_LOG_SIZE);
  private final ColourTransform colour =
      new ColourTransform(PixelFormat.RGB8, new int[] {0, -22, 113, 90, -46, 0}, false, 8);

  @Setup
  public void setUp() {
    random.nextBytes(stream);
    block.placeSuperblock(new Region(0, 0, 512, 512), 64, 64);
  }

  /** Four rows of a tile, from planes to RGB. */
  @Benchmark
  public int[][] colourBand() {
    colour.toChannels(planes, channels, band);
    return channels;
  }

  /** A triangle of side 32, along a slanted direction. */
  @Benchmark
  public int[] predictTriangle() {
    Shape shape = Shape.of(block.logSize, Cut.RISING, 0);
    references.load(plane, block, shape, 0);
    long[] taps = Taps.of(shape, 3);
    for (int n = 0; n < taps.length; n++) {
      planes[0][n] = (int) references.predict(taps[n]);
    }
    return planes[0];
  }

  /** Ten thousand adaptive symbols. */
  @Benchmark
  public int decodeSymbols() {
    Arrays.fill(cdfs, Cdf.of(Cdf.ONE / 4, Cdf.ONE / 2, 3 * Cdf.ONE / 4));
    RansDecoder decoder = new RansDecoder(stream, 0, stream.length, cdfs);
    int history = 0;
    for (int n = 0; n < SYMBOLS; n++) {
      history = history << 2 | decoder.symbol(history & (cdfs.length - 1), RATE);
    }
    return history;
  }
}
