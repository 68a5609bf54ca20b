package dev.trigon.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Trigon;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.v1.V1Parameters;
import dev.trigon.internal.v1.V1TileDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformanceTest {
  static final Path FOLDER =
      Path.of(System.getProperty("trigon.root", ".."), "testimages", "conformance");

  @Test
  void theFrozenFilesDecodeToTheirHashesBeforeAndAfterCompilation() throws Exception {
    for (int round = 0; round < 30; round++) {
      assertEquals(Files.readAllLines(FOLDER.resolve("hashes.txt")), Conformance.decodeAll(FOLDER));
    }
  }

  @Test
  void everyPagePreviewAndOverviewDecodesToItsHash() throws Exception {
    List<String> lines = Files.readAllLines(FOLDER.resolve("parts.txt"));
    List<String> names =
        lines.stream().map(line -> line.substring(line.lastIndexOf(' ') + 1)).distinct().toList();
    assertEquals(lines, Conformance.decodeParts(FOLDER, names));
  }

  @Test
  @Tag("slow")
  void theyDecodeAlikeInTheInterpreter() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                Conformance.class.getName(),
                FOLDER.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
  }

  /** The files do not reach every context, so they alone would miss some changes to a table. */
  @ParameterizedTest
  @CsvSource({
    "v1/initial-probabilities, 044e3e7d3bb324b60a037ac27dad86879db4fe70e5d2f62043de244c5541d278",
    "syntax/initial-probabilities, df4e7311f55bfb7e50698e196a89949af229680b469e1289e6151f861568b7cc",
    "syntax/initial-probabilities-3, a3d7a07bbcc6ac9852cfb9361d829448b1915a388a11302a27abdf0f07fc6ba2",
    "syntax/rotated-probabilities, e549e21c8b5122e0678085780394696ab029f446d49883f969d6c37e559e84a8",
    "rotation/triangles, 5a4357d542897848c14a3ed158e62794e205434d808547f458a7ecbf162e2578",
    "rotation/squares, 16d48f31384dc38291385aab89289569b2f766f8728a4cc7b822a92ff56b338a",
    "jpeg/jpeg-model, dd60d86e0f25a35c5fa93db029c71738cbff87f007b9a130ee238240086a2634"
  })
  void theTrainedTablesAreTheFrozenOnes(String name, String hash) throws Exception {
    try (InputStream table = Trigon.class.getResourceAsStream("internal/" + name + ".bin")) {
      assertEquals(hash, Conformance.sha256(table.readAllBytes()));
    }
  }

  @Test
  void everyChunkIsRead() throws IOException {
    Metadata metadata =
        Trigon.info(FOLDER.resolve("all-chunks.tri"), DecodeOptions.DEFAULT).metadata();
    assertEquals("acsp", new String(metadata.iccProfile().orElseThrow(), 36, 4, UTF_8));
    assertEquals("MM", new String(metadata.exif().orElseThrow(), 0, 2, UTF_8));
    assertTrue(new String(metadata.xmp().orElseThrow(), UTF_8).startsWith("<x:xmpmeta"));
    assertEquals(new Density(300, 150), metadata.density().orElseThrow());
    assertTrue(
        Trigon.info(FOLDER.resolve("one-bit.tri"), DecodeOptions.DEFAULT).metadata().oneBit());
  }

  @Test
  void thoseOfVersion1UseEveryShapeModeCflAlphaAndQuantizer() throws IOException {
    Set<List<Integer>> shapes = new HashSet<>();
    Set<Integer> modes = new HashSet<>();
    Set<Integer> alphas = new HashSet<>();
    Set<Boolean> trellisFlags = new HashSet<>();
    for (Path path : Conformance.files(FOLDER)) {
      TriFile file = Conformance.open(Files.readAllBytes(path));
      Header header = file.header();
      if (header.version() != 1 || header.lossless() || header.format().hasAlpha()) {
        continue;
      }
      V1Parameters parameters = V1Parameters.read(file.parameters(), header.format());
      trellisFlags.add(parameters.trellis());
      V1TileDecoder decoder =
          new V1TileDecoder(
              parameters, header.features(), header.grid().tileWidth(), header.grid().tileHeight());
      for (int tile = 0; tile < header.grid().count(); tile++) {
        byte[] bytes = file.readTile(tile);
        decoder.visit(
            bytes,
            0,
            bytes.length,
            header.grid().tile(tile),
            piece -> {
              shapes.add(List.of(piece.size(), piece.cut(), piece.piece()));
              modes.add(piece.mode());
              alphas.add(piece.cflAlpha());
            });
      }
    }
    assertEquals(4 * 7, shapes.size());
    assertEquals(18, modes.size());
    assertEquals(17, alphas.size());
    assertEquals(2, trellisFlags.size());
  }
}
