package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.refusal;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends every ordinary file through a lossless Trigon file, with ImageMagick as the judge. */
@Tag("slow")
class CorpusTest {
  private static final Map<String, String> REFUSED =
      Map.of(
          "testimgari.jpg",
          "JPEG with arithmetic coding",
          "testorig12.jpg",
          "JPEG with 12-bit samples");
  private static final Set<String> CMYK = Set.of("cymk.jpg", "hpredict_cmyk.tiff");

  @TempDir Path folder;

  static List<Path> files() throws IOException {
    Path corpus = Path.of(System.getProperty("trigon.shared", "../shared"), "corpus", "formats");
    assumeTrue(Files.isDirectory(corpus), corpus + " is absent");
    try (Stream<Path> files = Files.walk(corpus)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void comesBackExactly(Path path) throws Exception {
    String name = path.getFileName().toString();
    byte[] file = Files.readAllBytes(path);
    if (REFUSED.containsKey(name)) {
      assertTrue(refusal(file).startsWith(REFUSED.get(name)), refusal(file));
      return;
    }
    Picture picture = PictureReader.read(path, DecodeOptions.DEFAULT, notice -> {});
    assertEquals((long) picture.width() * picture.height(), PictureReader.pixelCount(path));
    byte[] png = write(Fixtures.throughTrigon(picture), OutputFormat.PNG);
    Metadata kept = read(png).metadata();
    assertEquals(picture.metadata().withDensity(null), kept.withDensity(null));

    Tools tools = new Tools(folder);
    tools.save(name, file);
    tools.save("back.png", png);
    // ImageMagick multiplies 8-bit inks into 16 bits, where we round to 8.
    Picture expected = tools.look(name, CMYK.contains(name) ? "-colorspace sRGB" : "");
    assertEquals(
        0, Tools.distance(expected, tools.look("back.png", "")), CMYK.contains(name) ? 0.5 : 0);
  }
}
