package dev.trigon.bench;

import dev.trigon.EncodeOptions;
import dev.trigon.imageio.TrigonImageReaderSpi;
import dev.trigon.imageio.TrigonImageWriterSpi;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** One build of Trigon, used through its ImageIO plugin: this checkout's, or an earlier release. */
record Build(String name, Path checkout, ImageReaderSpi readers, ImageWriterSpi writers) {
  static final int QUALITY = EncodeOptions.DEFAULT.quality();
  static final int EFFORT = EncodeOptions.DEFAULT.effort();

  static final Build CURRENT =
      new Build(
          "Trigon",
          Path.of(System.getProperty("trigon.checkout", ".")),
          new TrigonImageReaderSpi(),
          new TrigonImageWriterSpi());

  private static final String BASELINE = "TRIGON_BASELINE";

  /** Loads the release that the environment names in a class loader of its own, if there is one. */
  private static Optional<Build> baseline() throws IOException {
    String checkout = System.getenv().getOrDefault(BASELINE, "");
    if (checkout.isEmpty()) {
      System.out.println(
          "(rows of an earlier release are skipped: set " + BASELINE + " to its built checkout)");
      return Optional.empty();
    }
    Path jar = jarIn(Path.of(checkout));
    ClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    try {
      ImageReaderSpi readers = (ImageReaderSpi) create(loader, TrigonImageReaderSpi.class);
      ImageWriterSpi writers = (ImageWriterSpi) create(loader, TrigonImageWriterSpi.class);
      return Optional.of(
          new Build("Release " + readers.getVersion(), Path.of(checkout), readers, writers));
    } catch (ReflectiveOperationException e) {
      throw new IOException(jar + " does not hold Trigon's plugin", e);
    }
  }

  /** Returns the earlier release, if there is one, and then this build. */
  static List<Build> all() throws IOException {
    return Stream.concat(baseline().stream(), Stream.of(CURRENT)).toList();
  }

  private static Object create(ClassLoader loader, Class<?> namesake)
      throws ReflectiveOperationException {
    return loader.loadClass(namesake.getName()).getConstructor().newInstance();
  }

  private static Path jarIn(Path checkout) throws IOException {
    Path target = checkout.resolve("codec/target");
    try (Stream<Path> files = Files.isDirectory(target) ? Files.list(target) : Stream.empty()) {
      return files
          .filter(file -> file.getFileName().toString().matches("trigon-[0-9.]+\\.jar"))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElseThrow(() -> new IOException(target + " has no jar: build that checkout first"));
    }
  }

  /** Returns the library's jar. */
  Path jar() throws IOException {
    return jarIn(checkout);
  }

  Path launcher() {
    return checkout.resolve("trigon");
  }

  byte[] encode(BufferedImage image, int quality, int effort, int threads) throws IOException {
    ImageWriter writer = writers.createWriterInstance();
    ImageWriteParam param = writer.getDefaultWriteParam();
    set(param, "setEffort", effort);
    set(param, "setThreads", threads);
    return Codecs.write(writer, param, image, quality);
  }

  BufferedImage decode(byte[] file, int threads) throws IOException {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      ImageReader reader = readers.createReaderInstance();
      reader.setInput(in);
      ImageReadParam param = reader.getDefaultReadParam();
      set(param, "setThreads", threads);
      return reader.read(0, param);
    }
  }

  /** Each class loader has its own parameter classes, so their setters are found by name. */
  private static void set(Object param, String setter, int value) throws IOException {
    try {
      param.getClass().getMethod(setter, int.class).invoke(param, value);
    } catch (ReflectiveOperationException e) {
      throw new IOException(setter + "(" + value + ") failed", e);
    }
  }
}
