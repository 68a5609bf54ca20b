package dev.trigon.web;

import static dev.trigon.web.Browser.CHROMIUM;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/**
 * Times trigon.js in Chromium against the JVM, and against the release whose built checkout
 * TRIGON_BASELINE names, all warm and on one thread. Each release decodes the file that it writes
 * with its defaults. The class's name keeps it out of the usual tests; docs/web.md has the command.
 */
class BrowserSpeed {
  private static final int ROUNDS = 7;
  private static final int ROUND_MILLISECONDS = Integer.getInteger("trigon.round", 1000);
  private static final int WARM_UP_ROUNDS = 3;
  private static final DecodeOptions ONE_THREAD = DecodeOptions.DEFAULT.withThreads(1);
  private static final String BASELINE = System.getenv().getOrDefault("TRIGON_BASELINE", "");

  @Test
  void decoding() throws Exception {
    String pictures = System.getProperty("trigon.pictures", "testimages/scene.png");
    for (String name : pictures.split(",", -1)) {
      Path path = Site.ROOT.resolve(name);
      Picture picture = BufferedImages.toPicture(ImageIO.read(path.toFile()));
      try (Site site = new Site();
          Site baseline =
              new Site(Site.ROOT.resolve(BASELINE).resolve("web/target/site").normalize())) {
        CHROMIUM.open(site.url("blank.html"));
        byte[] file = Trigon.encode(picture, Pictures.LOSSY);
        Map<String, Callable<Double>> runners = new LinkedHashMap<>();
        runners.put("Chromium", inBrowser(site, file));
        runners.put("the JVM", () -> jvmDecodesPerSecond(file));
        if (!BASELINE.isEmpty()) {
          runners.put(
              "the baseline in Chromium", inBrowser(baseline, encodeWith(baseline, picture)));
        }
        System.out.println(path.getFileName() + ":");
        race(runners, 1e-6 * picture.width() * picture.height());
      }
    }
  }

  /** The runners take turns, so that a change in the machine's load touches all. */
  private static void race(Map<String, Callable<Double>> runners, double megapixels)
      throws Exception {
    Map<String, double[]> rates = new LinkedHashMap<>();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (String name : runners.keySet()) {
        rates.computeIfAbsent(name, _ -> new double[ROUNDS])[Math.max(0, round)] =
            runners.get(name).call();
      }
    }
    double ours = median(rates.get("Chromium"));
    rates.forEach((name, each) ->
        System.out.printf(
            "  %s: %.1f megapixels a second; Chromium has %.2f of that%n",
            name, megapixels * median(each), ours / median(each)));
  }

  /** Every release opens a lossless file, so the picture travels as one. */
  private static byte[] encodeWith(Site release, Picture picture) {
    release.put("source.tri", Pictures.lossless(picture));
    Object file =
        CHROMIUM.run(
            """
            const {decode, encode} = await import(`${args[0]}trigon.js`);
            const picture = await decode(await (await fetch(`${args[0]}source.tri`)).blob());
            const file = await encode(picture, {losslessFallback: false});
            return btoa(Array.from(file, (byte) => String.fromCharCode(byte)).join(""));
            """,
            release.url(""));
    return Base64.getDecoder().decode((String) file);
  }

  /** Checks a release's samples, and returns what measures its decodes per second. */
  private static Callable<Double> inBrowser(Site release, byte[] file) throws IOException {
    release.put("file.tri", file);
    String prelude =
        """
        const {decode} = await import(`${args[0]}trigon.js`);
        const file = await (await fetch(`${args[0]}file.tri`)).arrayBuffer();
        """;
    assertEquals(
        Pictures.hash(Trigon.decode(file)),
        CHROMIUM.run(
            Pictures.HASH_SCRIPT + prelude + "return hashOf(await decode(file));",
            release.url("")));
    String timing =
        """
        const start = performance.now();
        let count = 0;
        do {
          await decode(file);
          count++;
        } while (performance.now() - start < args[1]);
        return (1000 * count) / (performance.now() - start);
        """;
    return () ->
        ((Number) CHROMIUM.run(prelude + timing, release.url(""), ROUND_MILLISECONDS))
            .doubleValue();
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

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
