package dev.trigon.lab.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.pipeline.Inspector;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.internal.pipeline.Inspector.Prediction;
import dev.trigon.internal.pipeline.Inspector.Tools;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.coders.Plain;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.gain.LinearTransform;
import dev.trigon.lab.gain.Support;
import dev.trigon.lab.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class InspectTest {
  private static CodedPiece piece(int plane, int x, Cut cut, int piece, double bits) {
    return new CodedPiece(plane, x, 0, 16, cut, piece, null, 0, 0, bits, new int[0]);
  }

  @Test
  void theCensusAccountsForEveryBitAndPixel() throws IOException {
    byte[] bytes =
        TrigonCoder.TEXTBOOK
            .with("cuts", "upper")
            .run(Fixtures.scene(150, 101, PixelFormat.RGB8, 1), 85)
            .file();
    TriFile file = new TriFile(ByteSource.of(bytes), DecodeOptions.DEFAULT);
    Census census = new Census(file);
    Inspector.visit(file, census);
    List<Table> tables = census.tables();
    List<Table.Cell> rest = tables.get(0).rows().get(10);
    assertEquals("the rest", rest.get(0).text());
    assertEquals(0, Double.parseDouble(rest.get(1).text()), 0.02 * bytes.length);
    assertEquals(5, tables.size());
    for (Table areas : tables.subList(1, 4)) {
      assertEquals(
          List.of("8x8", "0.0 %", "100.0 %", "0.0 %", "0.0 %", "100.0 %"),
          areas.rows().get(0).stream().map(Table.Cell::text).toList());
    }
  }

  @Test
  void eachToolGetsThePixelsOfItsPiecesWithinThePicture() {
    ToolAreas areas = new ToolAreas(5, 4);
    areas.add(with(0, 0, Cut.RISING, 0, new Tools(Prediction.COPY, false, Kernels.IDENTITY)));
    areas.add(with(0, 0, Cut.RISING, 1, new Tools(Prediction.SMOOTH, false, Kernels.SINE)));
    areas.add(with(0, 4, Cut.SQUARE, 0, new Tools(Prediction.DC, false, Kernels.NONE)));
    areas.add(
        with(1, 0, Cut.RISING, 1, new Tools(Prediction.BACKGROUND, false, Kernels.ROTATED + 1)));
    areas.add(with(1, 0, Cut.SQUARE, 0, new Tools(Prediction.DIRECTION, true, Kernels.COSINE)));
    areas.add(
        with(1, 4, Cut.SQUARE, 0, new Tools(Prediction.FINE_DIRECTION, false, Kernels.ROTATED)));
    assertEquals(
        List.of(
            "DC prediction, 20.0 %, 0.0 %",
            "smooth prediction, 30.0 %, 0.0 %",
            "coarse direction, 0.0 %, 80.0 %",
            "fine direction, 0.0 %, 20.0 %",
            "block copy, 50.0 %, 0.0 %",
            "background, 0.0 %, 30.0 %",
            "no residual, 20.0 %, 0.0 %",
            "cosine kernel, 0.0 %, 80.0 %",
            "cosine kernel, first rotation, 0.0 %, 20.0 %",
            "cosine kernel, second rotation, 0.0 %, 30.0 %",
            "sine kernel, 30.0 %, 0.0 %",
            "identity kernel, 50.0 %, 0.0 %",
            "chroma from luma, 0.0 %, 80.0 %"),
        areas.table(List.of("luma", "chroma")).rows().stream()
            .map(row -> String.join(", ", row.stream().map(Table.Cell::text).toList()))
            .toList());
  }

  private static CodedPiece with(int plane, int x, Cut cut, int piece, Tools tools) {
    return new CodedPiece(plane, x, 0, 4, cut, piece, tools, 0, 0, 0, new int[0]);
  }

  @Test
  void aFileOfVersionOneHasItsAreasAndNoTableOfTools() throws IOException {
    Path path = Path.of(System.getProperty("trigon.root"), "testimages/conformance/b2-rgb8.tri");
    TriFile file = new TriFile(ByteSource.of(Files.readAllBytes(path)), DecodeOptions.DEFAULT);
    Census census = new Census(file);
    Inspector.visit(file, census);
    assertEquals(4, census.tables().size());
    List<List<Table.Cell>> rows = census.tables().get(3).rows();
    assertEquals("100.0 %", rows.getLast().get(5).text());
  }

  @Test
  void theMeshFollowsEachCutOfItsPlaneOverAFaintlyVeiledPicture() throws IOException {
    Picture grey = Picture.blank(48, 16, PixelFormat.GREY8);
    Arrays.fill(grey.bytes(), (byte) 128);
    Mesh mesh = new Mesh(grey, 0, 2, RasterSheet::new);
    List.of(
            piece(0, 0, Cut.RISING, 0, 0),
            piece(0, 16, Cut.FALLING_LOWER, 0, 0),
            piece(0, 32, Cut.SQUARE, 0, 0),
            piece(1, 32, Cut.RISING, 0, 0))
        .forEach(mesh);
    Picture drawn = ((RasterSheet) mesh.finish()).picture();
    List<Boolean> marked = new ArrayList<>();
    for (int x : new int[] {8, 24, 40, 56, 72, 88}) {
      marked.add(Math.abs(drawn.sample(x, 8, 1) - 149) > 1);
    }
    assertEquals(List.of(false, true, true, false, false, false), marked);
  }

  @Test
  void theHeatMapAddsUpPlanesAndTellsTrianglesApart() throws IOException {
    HeatMap map = new HeatMap(32, 16, plane -> plane < 2, 1, RasterSheet::new);
    List.of(
            piece(0, 0, Cut.RISING, 0, 136),
            piece(0, 0, Cut.RISING, 1, 12),
            piece(0, 16, Cut.SQUARE, 0, 128),
            piece(1, 16, Cut.SQUARE, 0, 128),
            piece(2, 16, Cut.SQUARE, 0, 999))
        .forEach(map);
    Picture drawn = ((RasterSheet) map.finish()).picture();
    assertEquals(Plain.rgb(drawn, 2, 2), Plain.rgb(drawn, 20, 5));
    assertTrue(drawn.sample(2, 2, 0) > drawn.sample(14, 14, 0));
  }

  @Test
  void theBasisIsATriangleOfTrianglesThatStartsWithAConstantOnlyIfWeighted() {
    Support lower = new Support(2, Cut.FALLING_LOWER, 0);
    Picture dipped = draw(LinearTransform.cosine(lower), lower);
    assertNotEquals(Plain.rgb(dipped, 40, 100), Plain.rgb(dipped, 40, 250));
    Picture drawn = draw(LinearTransform.weighted(lower), lower);
    assertEquals(Plain.rgb(drawn, 40, 100), Plain.rgb(drawn, 40, 250));
    assertEquals(Plain.rgb(drawn, 40, 100), Plain.rgb(drawn, 200, 250));
    assertNotEquals(0xFFFFFF, Plain.rgb(drawn, 40, 100));
    assertEquals(0xFFFFFF, Plain.rgb(drawn, 200, 100));
    assertEquals(0xFFFFFF, Plain.rgb(drawn, 300, 250));
    assertNotEquals(Plain.rgb(drawn, 40, 360), Plain.rgb(drawn, 200, 510));
  }

  private static Picture draw(LinearTransform transform, Support support) {
    return ((RasterSheet) Basis.draw(transform, support, RasterSheet::new)).picture();
  }

  @Test
  void aFunctionIsTurnedAsItsPieceLiesInTheBlock() {
    for (Cut cut : Cut.values()) {
      for (int piece = 0; piece < cut.pieces(); piece++) {
        Support support = new Support(2 + piece, cut, piece);
        Picture drawn = draw(LinearTransform.cosine(support), support);
        for (int corner = 0; corner < 4; corner++) {
          int x = corner % 2;
          int y = corner / 2;
          boolean inside = cut.pieceAt(3 * x, 3 * y, 4) == piece;
          boolean onCut = support.isTriangle() && (x == y) != (cut == Cut.RISING);
          if (!onCut) {
            assertEquals(
                inside,
                Plain.rgb(drawn, 44 + 200 * x, 44 + 200 * y) != 0xFFFFFF,
                support.toString());
          }
        }
      }
    }
  }

  @Test
  void aMeshAsSvgHasThePictureAndOnePathOfLines() throws IOException {
    Mesh mesh = new Mesh(Picture.blank(32, 16, PixelFormat.GREY8), 0, 1, SvgSheet::new);
    List.of(piece(0, 0, Cut.RISING, 0, 0), piece(0, 16, Cut.SQUARE, 0, 0)).forEach(mesh);
    String svg = ((SvgSheet) mesh.finish()).svg();
    assertTrue(svg.contains("<image width=\"32\" height=\"16\""), svg);
    assertTrue(
        svg.endsWith(
            "d=\"M0.5 16.5 0.5 0.5 16.5 0.5 0.5 16.5M16.5 16.5 16.5 0.5 32.5 0.5\"/>\n</svg>\n"),
        svg);
  }
}
