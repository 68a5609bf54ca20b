package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.TrigonException.Reason;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.lossless.Drawings;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is opened once and then decoded in regions, sizes and bands. */
class TrigonFileTest {
  /** With one thread a band is eight tiles, so these pictures have three bands. */
  private static final DecodeOptions ONE_THREAD = DecodeOptions.DEFAULT.withThreads(1);

  private static final Picture TALL =
      Drawings.WAVES
          .draw(40, 17 * 512, PixelFormat.RGBA8, 1)
          .withMetadata(Metadata.NONE.withDensity(new Density(300, 300)));
  private static final EncodeOptions QUICK =
      EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false);
  private static final byte[] LOSSY = Trigon.encode(TALL, QUICK);
  private static final byte[] LOSSLESS = Trigon.encode(TALL, QUICK.withLossless(true));

  private static void assertBand(Picture whole, BandSource bands, int top, int rows)
      throws IOException {
    Picture expected = Picture.blank(whole.width(), rows, whole.format());
    Picture actual = Picture.blank(whole.width(), rows, whole.format());
    whole.read(top, expected);
    bands.read(top, actual);
    assertArrayEquals(expected.bytes(), actual.bytes(), "from row " + top);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bandsAreTheRowsOfTheDecodedPicture(boolean lossless) throws IOException {
    try (TrigonFile file = Trigon.open(lossless ? LOSSLESS : LOSSY, ONE_THREAD)) {
      for (Region region : List.of(new Region(0, 0, 40, 17 * 512), new Region(3, 512, 30, 8000))) {
        Picture full = file.decode(ONE_THREAD.withRegion(region));
        for (int size : new int[] {10_000, 7900, 700, 2}) {
          DecodeOptions options = ONE_THREAD.withRegion(region).withMaxSize(size);
          BandSource bands = file.bands(options);
          int height = bands.height();
          Picture whole =
              height == full.height()
                  ? full
                  : Downscaler.shrink(
                      new PictureRows(full),
                      TransferCurve.SRGB::toLinear,
                      bands.width(),
                      height,
                      1,
                      Monitor.NONE);
          assertArrayEquals(whole.bytes(), file.decode(options).bytes());
          assertEquals(
              300.0 * height / full.height(),
              bands.metadata().density().orElseThrow().vertical(),
              1e-9);
          for (int top = 0; top < height; top += 333) {
            assertBand(whole, bands, top, Math.min(333, height - top));
          }
          assertBand(whole, bands, height / 3, 1);
          assertBand(whole, bands, height - 1, 1);
        }
      }
    }
  }

  @Test
  void aBandMustSuitThePicture() throws IOException {
    try (TrigonFile file = Trigon.open(LOSSY, ONE_THREAD)) {
      for (BandSource source : List.of(file.bands(ONE_THREAD), TALL)) {
        Picture narrow = Picture.blank(39, 1, TALL.format());
        assertThrows(IllegalArgumentException.class, () -> source.read(0, narrow));
        Picture band = Picture.blank(40, 2, TALL.format());
        assertThrows(IndexOutOfBoundsException.class, () -> source.read(TALL.height() - 1, band));
      }
    }
  }

  @Test
  void aStreamIsReadAsItsBandsAreAndCannotGoBack() throws IOException {
    ByteArrayInputStream in = new ByteArrayInputStream(LOSSLESS);
    try (TrigonFile file = Trigon.open(in, ONE_THREAD)) {
      BandSource bands = file.bands(ONE_THREAD);
      assertBand(TALL, bands, 0, 100);
      assertTrue(in.available() > LOSSLESS.length / 3);
      assertBand(TALL, bands, 100, TALL.height() - 100);
      assertEquals(0, in.available());
      assertThrows(IllegalStateException.class, () -> file.decode(ONE_THREAD));
    }
  }

  @Test
  void damageShowsBeforeTheFirstBand() throws IOException {
    byte[] damaged = LOSSY.clone();
    damaged[damaged.length - 1] ^= 1;
    try (TrigonFile file = Trigon.open(damaged, ONE_THREAD)) {
      assertEquals(
          Reason.DAMAGED,
          assertThrows(TrigonException.class, () -> file.bands(ONE_THREAD)).reason());
      assertEquals(9, file.bands(ONE_THREAD.withRegion(new Region(0, 0, 9, 9))).height());
      assertEquals(1, file.salvage(ONE_THREAD.withMaxSize(100)).lost().size());
    }
  }

  @Test
  void bandsCanBeReadAgainAfterACancelledRead() throws IOException {
    AtomicBoolean cancels = new AtomicBoolean(true);
    Monitor once = fraction -> fraction < 0.6 || !cancels.getAndSet(false);
    try (TrigonFile file = Trigon.open(LOSSLESS, ONE_THREAD)) {
      BandSource bands = file.bands(ONE_THREAD.withMonitor(once));
      assertThrows(CancellationException.class, () -> assertBand(TALL, bands, 0, TALL.height()));
      assertBand(TALL, bands, 4000, 4000);
    }
  }

  @Test
  void threadsShareAFileOnAPathThatIsParsedOnce(@TempDir Path folder) throws IOException {
    Path path = Files.write(folder.resolve("tall.tri"), LOSSLESS);
    TrigonFile file = Trigon.open(path, ONE_THREAD);
    byte[] headless = LOSSLESS.clone();
    headless[0] = 0;
    Files.write(path, headless);

    Thread.currentThread().interrupt();
    assertThrows(ClosedByInterruptException.class, () -> file.verify(ONE_THREAD));
    assertTrue(Thread.interrupted());
    IntStream.range(0, 40)
        .parallel()
        .forEach(n -> {
          try {
            Picture part = file.decode(ONE_THREAD.withRegion(new Region(0, 200 * n, 40, 300)));
            Picture expected = Picture.blank(40, 300, TALL.format());
            TALL.read(200 * n, expected);
            assertArrayEquals(expected.bytes(), part.bytes());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    file.close();
    assertEquals(LOSSLESS.length, file.info().size());
    assertThrows(IllegalStateException.class, () -> file.decode(ONE_THREAD));
  }
}
