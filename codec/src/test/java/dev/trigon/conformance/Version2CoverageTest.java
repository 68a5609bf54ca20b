package dev.trigon.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Trigon;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.transform.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The conformance files of version 2 use every tool, and reach the ends of the ranges. */
class Version2CoverageTest {
  private static final List<Parameters> PARAMETERS = new ArrayList<>();
  private static final Set<List<Integer>> TRANSFORMS = new HashSet<>();
  private static final Set<Integer> MODES = new HashSet<>();
  private static final Set<Integer> ALPHAS = new HashSet<>();
  private static final Set<Integer> COPIED_PLANES = new HashSet<>();
  private static final Set<Integer> HALF_STEPS = new HashSet<>();

  @BeforeAll
  static void parseTheFiles() throws IOException {
    for (Path path : Conformance.files(ConformanceTest.FOLDER)) {
      TriFile file = new TriFile(ByteSource.of(Files.readAllBytes(path)), DecodeOptions.DEFAULT);
      Header header = file.header();
      if (header.version() != 2 || header.format().hasAlpha()) {
        continue;
      }
      Parameters parameters = Parameters.read(file.parameters(), header, header.format());
      PARAMETERS.add(parameters);
      PlaneLayout layout = PlaneLayout.of(header.grid());
      TileDecoder decoder =
          new TileDecoder(
              layout,
              parameters,
              TrainedTables.standard(parameters.switches()),
              (plane, block, shape, piece, marks) -> note(plane, shape, piece));
      for (int tile = 0; tile < header.grid().count(); tile++) {
        byte[] bytes = file.readTile(tile);
        decoder.decode(bytes, 0, bytes.length, header.grid().tile(tile), new int[3][layout.length]);
      }
    }
  }

  private static void note(int plane, Shape shape, Piece piece) {
    Residual residual = piece.residuals[Math.max(0, plane - 1)];
    TRANSFORMS.add(List.of(shape.index, residual.kernel));
    MODES.add(piece.mode);
    ALPHAS.add(residual.cflAlpha);
    if (piece.mode == Modes.COPY) {
      COPIED_PLANES.add(plane);
    }
    for (int n = 0; n < residual.nonzeros; n++) {
      HALF_STEPS.add(residual.halfSteps[n]);
    }
  }

  @Test
  void theyUseEveryShapeUnderEveryKernelAndEveryPrediction() {
    assertEquals(Shape.COUNT * Kernels.PRIMARY, TRANSFORMS.size());
    assertEquals(Modes.COPY + 1, MODES.size());
    assertEquals(33, ALPHAS.size());
    assertEquals(3, COPIED_PLANES.size());
  }

  @Test
  void theyUseEveryQuantizerWeightingAndTap() {
    assertEquals(2, PARAMETERS.stream().map(each -> each.switches().trellis()).distinct().count());
    assertEquals(
        Shape.SIZES + 1, PARAMETERS.stream().map(Parameters::orthogonalSizes).distinct().count());
    assertEquals(24, tapPairs().stream().map(t -> List.of(t.dx(), t.dy())).distinct().count());
  }

  @Test
  void theyReachTheExtremeValues() {
    assertTrue(HALF_STEPS.containsAll(Set.of(2 * 32770, -2 * 32770)));
    Set<Integer> bases =
        PARAMETERS.stream()
            .flatMap(parameters -> parameters.quantizers().stream())
            .map(Quantizer::base)
            .collect(Collectors.toSet());
    assertTrue(bases.containsAll(Set.of(1, Quantizer.MAX_BASE)));
    for (int weight : new int[] {-TapPair.MAX_WEIGHT, TapPair.MAX_WEIGHT}) {
      assertTrue(
          tapPairs().stream()
              .anyMatch(pair -> pair.limit() == TapPair.MAX_LIMIT && pair.inside() == weight));
    }
  }

  private static List<TapPair> tapPairs() {
    return PARAMETERS.stream()
        .flatMap(parameters -> parameters.tapPairs().stream())
        .flatMap(List::stream)
        .toList();
  }

  @Test
  void theNewChunksAreRead() throws IOException {
    Path path = ConformanceTest.FOLDER.resolve("v2-all-chunks.tri");
    Metadata metadata = Trigon.info(path, DecodeOptions.DEFAULT).metadata();
    assertEquals(new Metadata.Cicp(1, 13, 0, true), metadata.cicp().orElseThrow());
    assertEquals(10, metadata.iptc().orElseThrow().length);
    assertEquals(List.of(new Metadata.Text("Title", "de", "Titel", "Würfel")), metadata.texts());
    TriFile file = new TriFile(ByteSource.of(Files.readAllBytes(path)), DecodeOptions.DEFAULT);
    assertEquals(12, file.preview().orElseThrow().header().grid().width());
  }
}
