package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.TrigonException.Reason;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossless.Drawings;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.WarmUp;
import dev.trigon.internal.pixels.RowSink;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls of {@link Trigon} on streams and paths, with monitors, and on damaged files. */
class StreamsTest {
  private static final DecodeOptions DEFAULT = DecodeOptions.DEFAULT;
  private static final EncodeOptions QUICK =
      EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false);

  private static final RowSink NOWHERE = (x, y, count, channels, offset) -> {};

  /** Twelve tiles in a row. */
  private static final Picture STRIP = Drawings.WAVES.draw(12 * 512, 8, PixelFormat.RGBA8, 1);

  /** Gives a few bytes at a time, cannot skip, and notes who reads. */
  private static final class Trickle extends ByteArrayInputStream {
    final Set<Thread> readers = ConcurrentHashMap.newKeySet();

    Trickle(byte[] bytes) {
      super(bytes);
    }

    @Override
    public synchronized int read(byte[] target, int offset, int length) {
      readers.add(Thread.currentThread());
      return super.read(target, offset, Math.min(length, 97));
    }

    @Override
    public synchronized long skip(long count) {
      throw new UnsupportedOperationException();
    }
  }

  private static byte[] strip(boolean lossless) {
    return Trigon.encode(STRIP, QUICK.withLossless(lossless));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void filesFollowOneAnotherInAStreamThatOnlyTheCallerReads(boolean lossless) throws IOException {
    byte[] file = strip(lossless);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 0; i < 4; i++) {
      assertEquals(file.length, Trigon.encode(STRIP, QUICK.withLossless(lossless), out));
    }
    Trickle in = new Trickle(out.toByteArray());
    byte[] expected = Trigon.decode(file).bytes();
    assertArrayEquals(expected, Trigon.decode(in, DEFAULT).bytes());
    assertEquals(file.length, Trigon.verify(in, DEFAULT).size());
    assertArrayEquals(expected, Trigon.salvage(in, DEFAULT).picture().bytes());
    DecodeOptions part = DEFAULT.withRegion(new Region(2000, 2, 700, 5));
    assertArrayEquals(Trigon.decode(file, part).bytes(), Trigon.decode(in, part).bytes());
    assertEquals(Set.of(Thread.currentThread()), in.readers);
    assertEquals(STRIP.width(), Trigon.info(new Trickle(file), DEFAULT).width());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptEndsAReadOfAStreamThatStalls(boolean throughImageIo) throws Exception {
    byte[] file = strip(false);
    try (PipedOutputStream out = new PipedOutputStream();
        InputStream in = new PipedInputStream(out, file.length)) {
      out.write(file, 0, file.length / 2);
      FutureTask<Object> read =
          new FutureTask<>(() -> throughImageIo ? ImageIO.read(in) : Trigon.decode(in, DEFAULT));
      Thread caller = new Thread(read);
      caller.start();
      while (caller.getState() != Thread.State.TIMED_WAITING) {
        assertFalse(read.isDone());
        Thread.sleep(1);
      }
      caller.interrupt();
      Throwable thrown = assertThrows(ExecutionException.class, read::get).getCause();
      assertTrue(
          thrown instanceof InterruptedIOException || thrown instanceof ClosedChannelException,
          thrown.toString());
    }
  }

  @Test
  void readingAheadIsBounded() throws IOException {
    Picture noise = Picture.blank(512, 512 * 16, PixelFormat.RGB8);
    new Random(1).nextBytes(noise.bytes());
    byte[] file = Trigon.encode(noise, QUICK.withLossless(true));
    InputStream in = new ByteArrayInputStream(file);
    TriFile opened = new TriFile(ByteSource.of(in), DEFAULT);
    Monitor stopAtSecondTile = fraction -> fraction < 2.0 / 16;
    assertThrows(
        CancellationException.class,
        () ->
            Decoder.decode(
                opened, DEFAULT.withThreads(2), NOWHERE, stopAtSecondTile, new WarmUp(0)));
    assertTrue(in.available() > file.length / 4, in.available() + " of " + file.length);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void decodingTurnsParallelWhenTheWarmUpIsOver(boolean lossless) throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "needs two cores");
    TriFile file = new TriFile(ByteSource.of(strip(lossless)), DEFAULT);
    Thread caller = Thread.currentThread();
    WarmUp warmUp = new WarmUp(12 * 512 * 8 + 1);
    Set<Thread> writers = ConcurrentHashMap.newKeySet();
    RowSink noting = (x, y, count, channels, offset) -> writers.add(Thread.currentThread());
    Decoder.decode(file, DEFAULT, noting, Monitor.NONE, warmUp);
    assertEquals(Set.of(caller), writers);

    // The caller's first row waits for a helper's, so that the caller cannot take every tile.
    CompletableFuture<Boolean> helped = new CompletableFuture<>();
    RowSink waiting =
        (x, y, count, channels, offset) -> {
          if (!caller.equals(Thread.currentThread())) {
            helped.complete(true);
          }
          assertTrue(helped.completeOnTimeout(false, 30, TimeUnit.SECONDS).join());
        };
    Decoder.decode(file, DEFAULT, waiting, Monitor.NONE, warmUp);
    assertTrue(helped.getNow(false));
  }

  @Test
  void aCancelledEncodingLeavesTheFileAlone(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("strip.tri");
    assertEquals(strip(false).length, Trigon.encode(STRIP, QUICK, path));
    EncodeOptions cancelled = QUICK.withQuality(5).withMonitor(fraction -> false);
    assertThrows(CancellationException.class, () -> Trigon.encode(STRIP, cancelled, path));
    assertArrayEquals(strip(false), Files.readAllBytes(path));
    assertEquals(QUICK.quality(), Trigon.verify(path, DEFAULT).quality().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void progressRises(boolean lossless) throws IOException {
    List<Double> encoding = new ArrayList<>();
    List<Double> decoding = new ArrayList<>();
    EncodeOptions options = QUICK.withLossless(lossless).withThreads(1).withMonitor(encoding::add);
    Trigon.decode(Trigon.encode(STRIP, options), DEFAULT.withThreads(1).withMonitor(decoding::add));
    for (List<Double> seen : List.of(encoding, decoding)) {
      assertEquals(seen.stream().sorted().toList(), seen);
      assertEquals(0.0, seen.get(0));
      assertEquals(1, seen.getLast(), 0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void salvageKeepsWhatVerifyRefuses(boolean lossless) throws IOException {
    byte[] file = strip(lossless);
    byte[] cut = Arrays.copyOf(file, file.length - 1);
    assertEquals(
        Reason.TRUNCATED,
        assertThrows(TrigonException.class, () -> Trigon.verify(cut, DEFAULT)).reason());
    cut[cut.length / 2] ^= 1;
    Salvage salvage = Trigon.salvage(new Trickle(cut), DEFAULT);
    assertEquals(
        List.of(Reason.DAMAGED, Reason.TRUNCATED),
        salvage.lost().stream().map(tile -> tile.fault().reason()).toList());
    assertEquals(new Region(11 * 512, 0, 512, 8), salvage.lost().get(1).area());
    assertEquals(128, salvage.picture().sample(11 * 512 + 100, 4, 0), 1);
    assertEquals(Trigon.decode(file).sample(9, 4, 0), salvage.picture().sample(9, 4, 0));
  }

  @Test
  void aFineQualityLiesBetweenItsNeighbours() throws IOException {
    byte[] between = Trigon.encode(STRIP, QUICK.withFineQuality(95.6));
    assertTrue(Trigon.encode(STRIP, QUICK.withQuality(95)).length < between.length);
    assertTrue(Trigon.encode(STRIP, QUICK.withQuality(96)).length > between.length);
    assertEquals(96, Trigon.info(between, DEFAULT).quality().orElseThrow());
    assertEquals(1, QUICK.withFineQuality(0).quality());
    assertThrows(IllegalArgumentException.class, () -> QUICK.withFineQuality(Double.NaN));
  }
}
