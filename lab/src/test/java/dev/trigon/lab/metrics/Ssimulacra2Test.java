package dev.trigon.lab.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.formats.PictureReader;
import dev.trigon.lab.Fixtures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Ssimulacra2Test {
  @TempDir Path folder;

  /** The bright skies of 12 and 20 are where the blur's rounding matters most. */
  @ParameterizedTest
  @ValueSource(strings = {"kodim04", "kodim12", "kodim20"})
  void agreesWithThePublishedScoresOfJpeg(String image) throws Exception {
    Fixtures.assumePrograms("cjpeg", "djpeg");
    Picture original =
        Fixtures.read(Files.readAllBytes(Fixtures.shared("corpus/kodak/" + image + ".png")));
    Path bitmap = Files.write(folder.resolve("in.bmp"), Fixtures.write(original, "bmp"));
    Path jpeg = folder.resolve("coded.jpg");
    Path back = folder.resolve("out.bmp");
    Ssimulacra2 metric = new Ssimulacra2(original);
    List<String[]> rows =
        Files.readAllLines(Fixtures.shared("reference/kodak-peers.csv")).stream()
            .filter(line -> line.matches("jpeg," + image + ",(35|75|97),.*"))
            .map(line -> line.split(",", -1))
            .toList();
    assertEquals(3, rows.size());
    for (String[] row : rows) {
      Fixtures.run("cjpeg", "-quality", row[2], "-outfile", jpeg, bitmap);
      Fixtures.run("djpeg", "-bmp", "-outfile", back, jpeg);
      Picture decoded = Fixtures.read(Files.readAllBytes(back));
      assertEquals(Double.parseDouble(row[4]), Psnr.score(original, decoded), 0.001);
      assertEquals(Double.parseDouble(row[5]), metric.score(decoded), 0.3, "quality " + row[2]);
    }
  }

  @ParameterizedTest
  @CsvSource({"8,8,RGB8", "9,31,RGB8", "67,45,RGB8", "131,257,RGB8", "90,70,RGBA8"})
  void agreesWithTheReferenceProgramOnOddSizesAndAlpha(int width, int height, PixelFormat format)
      throws Exception {
    Fixtures.assumePrograms("ssimulacra2");
    Picture original = Fixtures.scene(width, height, format, 3);
    Picture decoded = Fixtures.noisy(original, 0.02);
    String printed =
        Fixtures.run(
            "ssimulacra2",
            Files.write(folder.resolve("a.png"), Fixtures.write(original, "png")),
            Files.write(folder.resolve("b.png"), Fixtures.write(decoded, "png")));
    assertEquals(Double.parseDouble(printed), Ssimulacra2.score(original, decoded), 0.1);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "ssimulacra2/scores.csv")
  void agreesWithRecordedScoresOfTheReferenceProgram(String original, String copy, double score)
      throws IOException {
    assertEquals(score, Ssimulacra2.score(resource(original), resource(copy)), 0.15);
  }

  private static Picture resource(String name) throws IOException {
    try (InputStream in = Ssimulacra2Test.class.getResourceAsStream("ssimulacra2/" + name)) {
      return PictureReader.read(in.readAllBytes(), DecodeOptions.DEFAULT, notice -> {});
    }
  }

  @Test
  void onePreparedOriginalServesManyThreads() {
    Picture original = Fixtures.scene(100, 80, PixelFormat.RGB8, 1);
    Ssimulacra2 metric = new Ssimulacra2(original);
    assertTrue(
        IntStream.range(1, 32)
            .parallel()
            .mapToObj(i -> Fixtures.noisy(original, i / 500.0))
            .allMatch(decoded -> metric.score(decoded) == Ssimulacra2.score(original, decoded)));
  }
}
