package dev.trigon.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileWriter;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.syntax.PartitionSyntax;
import dev.trigon.internal.syntax.Switches;
import dev.trigon.internal.syntax.SymbolWriter;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tiles that no encoder would write, in files with correct checksums. */
class ForgedTileTest {
  /** Two grey tiles side by side, each of two by two superblocks. */
  private static final TileGrid GRID = new TileGrid(128, 64, 64, 64);

  private static final int FEATURES = Header.TRIANGLES | Header.SQUARES;

  private static final Switches SWITCHES = new Switches(3, FEATURES, false, true);

  /** The step in 8-bit levels. */
  private static final int STEP = 16;

  /** Returns a file in which one piece, in the second tile's third superblock, is changed. */
  private static byte[] file(Cut cut, Consumer<Piece> change) {
    int[] curve = new int[Quantizer.CURVE_VALUES];
    Arrays.fill(curve, Quantizer.CURVE_UNIT);
    Parameters parameters =
        new Parameters(
            new ColourTransform(PixelFormat.GREY8, new int[0], false, 8),
            SWITCHES,
            0,
            List.of(new Quantizer(STEP << Quantizer.STEP_BITS, 0, curve)),
            List.of(List.of()));
    FieldWriter fields = new FieldWriter();
    parameters.write(fields);
    return new TriWriter(
            new Header(3, CodingMode.LOSSY, FEATURES, GRID, PixelFormat.GREY8, 50),
            fields.toByteArray(),
            Metadata.NONE,
            List.of(tile(cut, piece -> {}), tile(cut, change)))
        .toByteArray();
  }

  private static byte[] tile(Cut cut, Consumer<Piece> change) {
    SymbolWriter out = new SymbolWriter(null);
    out.start(InitialProbabilities.standard(SWITCHES));
    TileHeader header = new TileHeader(1);
    header.screen = true;
    header.backgroundCount = 2;
    header.backgrounds[1][0] = 72 << PackedSamples.FRACTION_BITS;
    PartitionSyntax.writeTileHeader(out, header);
    Syntax syntax = Syntax.ofTrees(PlaneLayout.of(GRID), 1, SWITCHES)[0];
    syntax.neighbours.startTile(header);
    for (int n = 0; n < 4; n++) {
      CodingTree root = new CodingTree(Shape.MAX_LOG_SIZE, 1);
      root.block.placeSuperblock(GRID.tile(0), n % 2 * 32, n / 2 * 32);
      root.cut = cut;
      root.first.mode = Modes.DC;
      root.second.mode = Modes.DC;
      if (n == 2) {
        change.accept(root.first);
      } else {
        setLevel(root.first, 20 + 10 * n);
      }
      syntax.partition.writeStep(out, 0, 0);
      syntax.neighbours.record(root.block, cut, root.first, root.piece(cut.pieces() - 1));
      TileWriter.writeTree(out, syntax, root);
    }
    return out.finish();
  }

  private static void setLevel(Piece piece, int level) {
    Residual residual = piece.residuals[0];
    residual.kernel = Kernels.COSINE;
    residual.nonzeros = 1;
    residual.positions[0] = 1;
    residual.halfSteps[0] = 2 * level;
  }

  private static byte[] copying(int dx, int dy) {
    return file(
        Cut.SQUARE,
        piece -> {
          piece.mode = Modes.COPY;
          piece.vector = Vectors.of(dx, dy);
        });
  }

  @Test
  void aVectorIntoWhatIsDecodedCopiesIt() throws IOException {
    Picture decoded = Trigon.decode(copying(7, -32));
    assertNotEquals(decoded.sample(71, 0, 0), decoded.sample(90, 0, 0));
    assertArrayEquals(
        Scenes.crop(decoded, new Region(71, 0, 32, 32)).bytes(),
        Scenes.crop(decoded, new Region(64, 32, 32, 32)).bytes());
  }

  @ParameterizedTest
  @CsvSource({
    "0, -31",
    "0, -33",
    "-1, -32",
    "33, -32",
    "32, 0",
    "-32, 0",
    "-512, -512",
    "511, 511"
  })
  void aVectorOutsideWhatIsDecodedIsDamage(int dx, int dy) throws IOException {
    byte[] file = copying(dx, dy);
    assertSecondTileIsDamaged(file, "vector");
    assertThrows(TrigonException.class, () -> CodedFile.pieces(file));
  }

  @Test
  void aBackgroundThatTheTileLacksStandsForItsLast() throws IOException {
    for (int number : new int[] {1, 2}) {
      byte[] file = file(Cut.SQUARE, piece -> piece.mode = Modes.BACKGROUND + number);
      assertEquals(200, Trigon.decode(file).sample(70, 40, 0));
    }
  }

  @Test
  void aTrianglesSineStandsForItsCosine() throws IOException {
    byte[] file =
        file(
            Cut.RISING,
            piece -> {
              setLevel(piece, 9);
              piece.residuals[0].kernel = Kernels.SINE;
            });
    assertTrue(
        CodedFile.pieces(file).stream().noneMatch(piece -> piece.tools().kernel() == Kernels.SINE));
    assertEquals(128, Trigon.decode(file).width());
  }

  private static void assertSecondTileIsDamaged(byte[] file, String cause) throws IOException {
    TrigonException fault = assertThrows(TrigonException.class, () -> Trigon.decode(file));
    assertEquals(TrigonException.Reason.DAMAGED, fault.reason());
    assertEquals(CodedFile.open(file).tileOffset(1), fault.offset());
    assertTrue(fault.getMessage().contains("tile 1 has a " + cause), fault.getMessage());

    Salvage salvage = Trigon.salvage(file, DecodeOptions.DEFAULT);
    assertEquals(List.of(1), salvage.lost().stream().map(Salvage.LostTile::index).toList());
    Region intact = new Region(0, 0, 56, 64);
    assertArrayEquals(
        Trigon.decode(file, DecodeOptions.DEFAULT.withRegion(intact)).bytes(),
        Scenes.crop(salvage.picture(), intact).bytes());
  }
}
