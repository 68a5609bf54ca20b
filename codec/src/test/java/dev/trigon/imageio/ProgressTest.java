package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;

import dev.trigon.PixelFormat;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.event.IIOReadUpdateListener;
import javax.imageio.event.IIOWriteProgressListener;
import org.junit.jupiter.api.Test;

/** Progress rises to 100 on the caller's thread, and an abort stops the work. */
class ProgressTest {
  private static final int WIDTH = 2100;

  private final Thread caller = Thread.currentThread();
  private final List<String> events = new ArrayList<>();
  private final List<Float> percentages = new ArrayList<>();

  private <T> T listener(Class<T> type, Runnable onceStarted) {
    return mock(
        type,
        call -> {
          assertEquals(caller, Thread.currentThread());
          if (call.getMethod().getName().equals("imageProgress")) {
            percentages.add(call.getArgument(1));
            if (percentages.size() == 2) {
              onceStarted.run();
            }
          } else {
            events.add(call.getMethod().getName());
          }
          return null;
        });
  }

  private void assertRoseTo100() {
    assertEquals(List.of("imageStarted", "imageComplete"), events);
    assertEquals(percentages.stream().sorted().distinct().toList(), percentages);
    assertEquals(100, percentages.getLast());
  }

  private static IIOImage image() {
    return new IIOImage(
        BufferedImages.toImage(Fixtures.picture(WIDTH, 8, PixelFormat.GREY8)), null, null);
  }

  @Test
  void aReadReportsProgress() throws IOException {
    ImageReader reader = Fixtures.reader(Fixtures.file(WIDTH, 8, PixelFormat.RGB8, Fixtures.LOSSY));
    reader.addIIOReadProgressListener(listener(IIOReadProgressListener.class, () -> {}));

    reader.read(0);

    assertRoseTo100();
  }

  @Test
  void aWriteReportsProgress() throws IOException {
    ImageWriter writer = Fixtures.writer();
    writer.addIIOWriteProgressListener(listener(IIOWriteProgressListener.class, () -> {}));

    Fixtures.write(writer, image(), null);

    assertRoseTo100();
  }

  @Test
  void rastersAreNotReportedAsUpdates() throws IOException {
    ImageReader reader = Fixtures.reader(Fixtures.file(9, 8, PixelFormat.RGB8, Fixtures.LOSSY));
    reader.addIIOReadUpdateListener(listener(IIOReadUpdateListener.class, () -> {}));

    reader.readRaster(0, null);
    reader.readRaster(0, reader.getDefaultReadParam());
    reader.readTileRaster(0, 0, 0);
    assertEquals(List.of(), events);
    reader.read(0);
    assertEquals(List.of("imageUpdate"), events);
  }

  @Test
  void anImageThatMakesItsTilesIsAskedOnlyByTheCallerWhoseInterruptItSees() throws IOException {
    TiledImage lazy = new TiledImage(Fixtures.noise(WIDTH, 40, BufferedImage.TYPE_INT_RGB));
    lazy.onRequest =
        () -> {
          assertEquals(caller, Thread.currentThread());
          if (Thread.interrupted()) {
            throw new IllegalStateException("interrupted");
          }
        };
    ImageWriter writer = Fixtures.writer();
    writer.addIIOWriteProgressListener(listener(IIOWriteProgressListener.class, () -> {}));

    Fixtures.write(writer, new IIOImage(lazy, null, null), null);
    assertRoseTo100();
    caller.interrupt();
    assertThrows(IllegalStateException.class, () -> Fixtures.write(lazy, null));
  }

  @Test
  void anAbortedReadIsPartialAndTheNextIsWhole() throws IOException {
    ImageReader reader =
        Fixtures.reader(Fixtures.file(WIDTH, 8, PixelFormat.RGB8, Fixtures.LOSSLESS));
    reader.addIIOReadProgressListener(listener(IIOReadProgressListener.class, reader::abort));
    TrigonImageReadParam oneThread = new TrigonImageReadParam();
    oneThread.setThreads(1);

    BufferedImage partial = reader.read(0, oneThread);

    assertEquals(List.of("imageStarted", "readAborted"), events);
    BufferedImage whole = reader.read(0);
    assertEquals(whole.getRGB(0, 0), partial.getRGB(0, 0));
    assertNotEquals(whole.getRGB(WIDTH - 1, 0), partial.getRGB(WIDTH - 1, 0));
  }

  @Test
  void anAbortedWriteWritesNothingAndTheNextIsWhole() throws IOException {
    ImageWriter writer = Fixtures.writer();
    writer.addIIOWriteProgressListener(listener(IIOWriteProgressListener.class, writer::abort));
    TrigonImageWriteParam oneThread = new TrigonImageWriteParam();
    oneThread.setThreads(1);

    assertEquals(0, Fixtures.write(writer, image(), oneThread).length);

    assertEquals(List.of("imageStarted", "writeAborted"), events);
    assertTrue(percentages.get(1) < 100);
    assertEquals(WIDTH, Fixtures.read(Fixtures.write(writer, image(), null)).getWidth());
  }
}
