package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.internal.pipeline.Inspector.Prediction;
import dev.trigon.internal.transform.Kernels;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ToolsTest {
  private static final Picture TEXT = Scenes.page(128, 48, PixelFormat.RGB8, 1);
  private static final Picture PHOTO = Scenes.busy(128, 96, PixelFormat.RGB8, 1);
  private static final Picture BOTH =
      Scenes.paint(
          144,
          96,
          PixelFormat.RGB8,
          (x, y, c) -> x >= 128 ? 1 : (y < 48 ? TEXT : PHOTO).sample(x, y, c) / 255.0);
  private static final EncodeOptions MIXED = LOSSY.withTransform(Transform.MIXED);

  @ParameterizedTest
  @EnumSource(names = {"B2", "DCT"})
  void theDefaultEffortUsesEveryToolThatItsShapeHas(Transform transform) throws IOException {
    assertEquals(
        transform == Transform.B2
            ? EnumSet.complementOf(EnumSet.of(Tool.SINE))
            : EnumSet.allOf(Tool.class),
        toolsOf(CodedFile.encode(BOTH, LOSSY.withTransform(transform))));
  }

  @ParameterizedTest
  @EnumSource
  void aSwitchRemovesItsToolAtEveryEffort(Tool tool) throws IOException {
    for (int effort : new int[] {1, 5, 9}) {
      byte[] file = CodedFile.encode(BOTH, MIXED.withEffort(effort), tool);
      assertFalse(toolsOf(file).contains(tool), "effort " + effort);
      assertTrue(Scenes.psnr(BOTH, Trigon.decode(file)) > 25, "effort " + effort);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSwitchLeavesTheOtherTools(Tool tool) throws IOException {
    Set<Tool> removed =
        tool == Tool.PREDICTION
            ? EnumSet.of(tool, Tool.COPY, Tool.FINE, Tool.CFL, Tool.BACKGROUND)
            : Set.of(tool);
    assertEquals(
        EnumSet.complementOf(EnumSet.copyOf(removed)),
        toolsOf(CodedFile.encode(BOTH, MIXED, tool)));
  }

  private static Set<Tool> toolsOf(byte[] file) throws IOException {
    List<Inspector.Tools> pieces = CodedFile.pieces(file).stream().map(CodedPiece::tools).toList();
    Set<Tool> tools = EnumSet.noneOf(Tool.class);
    for (Tool tool : Tool.values()) {
      boolean used =
          switch (tool) {
            case PREDICTION ->
                any(pieces, p -> p.prediction() != Prediction.DC || p.chromaFromLuma());
            case SINE -> any(pieces, p -> p.kernel() == Kernels.SINE);
            case IDENTITY -> any(pieces, p -> p.kernel() == Kernels.IDENTITY);
            case COPY -> any(pieces, p -> p.prediction() == Prediction.COPY);
            case FINE -> any(pieces, p -> p.prediction() == Prediction.FINE_DIRECTION);
            case CFL -> any(pieces, Inspector.Tools::chromaFromLuma);
            case RESTORATION -> any(CodedFile.parameters(file).tapPairs(), taps -> !taps.isEmpty());
            case WEIGHTING -> CodedFile.parameters(file).orthogonalSizes() < Shape.SIZES;
            case ROTATION -> any(pieces, p -> p.kernel() >= Kernels.ROTATED);
            case BACKGROUND -> any(pieces, p -> p.prediction() == Prediction.BACKGROUND);
            case AQ -> leavesTheBaseStep(file);
          };
      if (used) {
        tools.add(tool);
      }
    }
    return tools;
  }

  private static <T> boolean any(List<T> items, Predicate<T> test) {
    return items.stream().anyMatch(test);
  }

  /** Decoded samples carry the scale of their superblock's step. */
  private static boolean leavesTheBaseStep(byte[] file) throws IOException {
    Header header = CodedFile.open(file).header();
    PlaneLayout layout = PlaneLayout.of(header.grid());
    int[][] planes = new int[3][layout.length];
    Parameters parameters = CodedFile.parameters(file);
    TileDecoder decoder =
        new TileDecoder(layout, parameters, TrainedTables.standard(parameters.switches()), null);
    LossyTile.read(CodedFile.open(file), 0).decodeColour(decoder::decode, planes);
    int width = BOTH.width();
    return IntStream.range(0, 3 * width * BOTH.height())
        .map(n -> planes[n % 3][layout.at(n / 3 % width, n / 3 / width)] & PackedSamples.SCALE_MASK)
        .anyMatch(scale -> scale != PackedSamples.UNIT_SCALE);
  }
}
