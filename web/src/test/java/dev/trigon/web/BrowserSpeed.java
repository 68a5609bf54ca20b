package dev.trigon.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/**
 * Times trigon.js in Chromium against the JVM, both warm and on one thread. Its name keeps it out
 * of the usual tests; docs/web.md has the command.
 */
class BrowserSpeed {
  private static final int ROUNDS = 7;
  private static final int ROUND_MILLISECONDS = Integer.getInteger("trigon.round", 1000);
  private static final int WARM_UP_ROUNDS = 3;
  private static final DecodeOptions ONE_THREAD = DecodeOptions.DEFAULT.withThreads(1);

  @Test
  void decoding() throws IOException {
    String pictures = System.getProperty("trigon.pictures", "testimages/scene.png");
    for (String name : pictures.split(",", -1)) {
      Path path = Site.ROOT.resolve(name);
      Picture picture = BufferedImages.toPicture(ImageIO.read(path.toFile()));
      race(path, picture);
    }
  }

  private static void race(Path path, Picture picture) throws IOException {
    byte[] file = Trigon.encode(picture, Pictures.LOSSY);
    double[] jvm = new double[ROUNDS];
    double[] browser = new double[ROUNDS];
    try (Site site = new Site()) {
      site.put("blank.html", "<!doctype html>".getBytes(UTF_8));
      site.put("file.tri", file);
      Browser.open(site.url("blank.html"));
      assertEquals(
          Pictures.hash(Trigon.decode(file)),
          Browser.run(
              Pictures.HASH_SCRIPT
                  + """
                  window.trigon = await import("/trigon.js");
                  window.file = await (await fetch("/file.tri")).arrayBuffer();
                  return hashOf(await trigon.decode(file));
                  """));
      // The two take turns, so that a change in the machine's load touches both.
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        jvm[Math.max(0, round)] = jvmDecodesPerSecond(file);
        browser[Math.max(0, round)] = browserDecodesPerSecond();
      }
    }
    double megapixels = 1e-6 * picture.width() * picture.height();
    System.out.printf(
        "%s: megapixels a second, JVM %.1f, Chromium %.1f; ratio %.2f%n",
        path.getFileName(),
        megapixels * median(jvm),
        megapixels * median(browser),
        median(browser) / median(jvm));
  }

  private static double jvmDecodesPerSecond(byte[] file) throws IOException {
    long start = System.nanoTime();
    int count = 0;
    do {
      Trigon.decode(file, ONE_THREAD);
      count++;
    } while (System.nanoTime() - start < 1_000_000L * ROUND_MILLISECONDS);
    return 1e9 * count / (double) (System.nanoTime() - start);
  }

  private static double browserDecodesPerSecond() {
    Object rate =
        Browser.run(
            """
            const start = performance.now();
            let count = 0;
            do {
              await trigon.decode(file);
              count++;
            } while (performance.now() - start < args[0]);
            return (1000 * count) / (performance.now() - start);
            """,
            ROUND_MILLISECONDS);
    return ((Number) rate).doubleValue();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
