package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Tune;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;

/** A second copy of the plugin comes and goes, as in a servlet container. */
class ClassLoaderTest {
  private static final byte[] FILE = Fixtures.file(1100, 8, PixelFormat.RGB8, Fixtures.LOSSY);

  @FunctionalInterface
  private interface Use {
    void run(ClassLoader copy) throws Exception;
  }

  private static WeakReference<ClassLoader> withCopy(Use use) throws Exception {
    URL classes = TrigonPlugin.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader copy =
        new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
      Class<?> plugin = copy.loadClass(TrigonPlugin.class.getName());
      plugin.getMethod("register").invoke(null);
      try {
        use.run(copy);
      } finally {
        plugin.getMethod("deregister").invoke(null);
      }
      return new WeakReference<>(copy);
    }
  }

  @Test
  void theNewestCopyAnswersAndIsCollectedOnceDeregistered() throws Exception {
    WeakReference<ClassLoader> dropped =
        withCopy(copy -> {
          assertSame(copy, Fixtures.reader(FILE).getClass().getClassLoader());
          assertSame(copy, Fixtures.writer().getClass().getClassLoader());
          assertEquals(1100, Fixtures.roundTrip(Fixtures.read(FILE)).getWidth());
        });
    assertEquals(TrigonImageReader.class, Fixtures.reader(FILE).getClass());
    // The JIT compiler holds classes for as long as their methods are in its queue.
    for (int i = 0; i < 200 && dropped.get() != null; i++) {
      Thread.sleep(100);
      System.gc();
    }
    assertNull(dropped.get());
  }

  @Test
  void anotherCopysReaderKeepsEveryLimit() throws Exception {
    TrigonImageReadParam pixels = new TrigonImageReadParam();
    pixels.setMaxPixels(100);
    TrigonImageReadParam tiles = new TrigonImageReadParam();
    tiles.setMaxTiles(2);
    withCopy(copy -> {
      ImageReader reader = Fixtures.reader(FILE);
      assertEquals(1100, reader.getWidth(0));
      IOException tooLarge = assertThrows(IOException.class, () -> reader.read(0, pixels));
      assertTrue(tooLarge.getMessage().contains("limit of 100"));
      IOException tooMany = assertThrows(IOException.class, () -> reader.readRaster(0, tiles));
      assertTrue(tooMany.getMessage().contains("limit of 2"));
    });
  }

  @Test
  void anotherCopysWriterKeepsEverySetting() throws Exception {
    TrigonImageWriteParam param = new TrigonImageWriteParam();
    param.setEffort(2);
    param.setTune(Tune.PSNR);
    param.setTransform(Transform.DCT);
    BufferedImage image = Fixtures.noise(40, 40, BufferedImage.TYPE_INT_RGB);
    byte[] expected = Fixtures.write(image, param);
    withCopy(copy -> assertArrayEquals(expected, Fixtures.write(image, param)));
  }
}
