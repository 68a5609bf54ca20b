package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.imageio.BufferedImages;
import dev.trigon.internal.lossless.Drawings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Pins the encoder's output. After a change that is meant to alter it, copy {@code
 * codec/target/encoder-hashes.txt} over {@code testimages/encoder-hashes.txt}.
 */
@Tag("slow")
class EncoderBytesTest {
  private static final Path ROOT = Path.of(System.getProperty("trigon.root"));
  private static final String HASHES = "encoder-hashes.txt";

  private static Map<String, EncodeOptions> settings() {
    EncodeOptions lossy = EncodeOptions.DEFAULT.withLosslessFallback(false);
    Map<String, EncodeOptions> settings = new LinkedHashMap<>();
    settings.put("default", EncodeOptions.DEFAULT);
    settings.put("effort-1", lossy.withEffort(1));
    settings.put("effort-3-quality-30", lossy.withEffort(3).withQuality(30));
    settings.put("effort-8-quality-55", lossy.withEffort(8).withQuality(55));
    settings.put("psnr-quality-97", lossy.withTune(Tune.PSNR).withQuality(97));
    settings.put("dct", lossy.withTransform(Transform.DCT));
    settings.put("mixed-psnr", lossy.withTransform(Transform.MIXED).withTune(Tune.PSNR));
    settings.put("lossless", lossy.withLossless(true));
    settings.put("lossless-effort-1", lossy.withLossless(true).withEffort(1));
    settings.put("lossless-effort-9", lossy.withLossless(true).withEffort(9));
    return settings;
  }

  /**
   * Returns a picture whose tiles differ in grain and edges, so that a statistic that misses a tile
   * changes the file. It uses integers alone, which are the same on every machine.
   */
  private static Picture fourTiles(PixelFormat format) {
    Random random = new Random(1);
    return Drawings.paint(
        530,
        520,
        format,
        (x, y, channel) -> {
          int tile = x / 288 + y / 288 * 2;
          int ramp = Math.abs((x * (3 + channel) + y * 5) % 600 - 300) * 90;
          int stripe = (x + 2 * y) / (11 + 9 * tile) % 2 * 7000 * tile;
          return (9000 + ramp + stripe + random.nextInt(500 << tile)) >> (16 - format.bits());
        });
  }

  private static String line(String name, byte[] file) throws NoSuchAlgorithmException {
    String hash = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file));
    return hash + " " + name + " " + file.length;
  }

  @Test
  void testPicturesGiveThePinnedBytes() throws IOException, NoSuchAlgorithmException {
    List<String> lines = new ArrayList<>();
    for (String name : List.of("diagonals", "gradient", "scene", "text", "zoneplate")) {
      Picture picture =
          BufferedImages.toPicture(
              ImageIO.read(ROOT.resolve("testimages/" + name + ".png").toFile()));
      for (Map.Entry<String, EncodeOptions> setting : settings().entrySet()) {
        lines.add(line(name + " " + setting.getKey(), Trigon.encode(picture, setting.getValue())));
      }
    }
    for (PixelFormat format : PixelFormat.values()) {
      Picture picture = fourTiles(format);
      for (String key : List.of("effort-1", "lossless-effort-1")) {
        EncodeOptions options = settings().get(key).withPreview(Preview.ALWAYS);
        lines.add(line("four-tiles-" + format + " " + key, Trigon.encode(picture, options)));
      }
    }
    lines.add(
        line(
            "four-tiles-RGB8 default",
            Trigon.encode(fourTiles(PixelFormat.RGB8), EncodeOptions.DEFAULT)));
    Files.write(ROOT.resolve("codec/target").resolve(HASHES), lines);
    assertEquals(Files.readAllLines(ROOT.resolve("testimages").resolve(HASHES)), lines);
  }
}
