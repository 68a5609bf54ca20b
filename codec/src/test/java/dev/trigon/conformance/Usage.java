package dev.trigon.conformance;

import static org.junit.jupiter.api.Assertions.assertNull;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.PartitionSyntax;
import dev.trigon.internal.syntax.SymbolReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the lossy conformance files of version 2 or 3 hold, as the decoder parses them. */
final class Usage {
  /** One set of parameters: a file's for its colour, or for its lossy alpha. */
  record Coding(Header header, boolean alpha, Parameters parameters) {}

  /** One tile's stream under a coding; its length is in bytes. */
  record CodedStream(Coding coding, TileHeader header, int length) {}

  /** One plane of a piece. */
  record Part(Coding coding, int plane, Shape shape, int mode, Residual residual) {
    Quantizer quantizer() {
      return coding.parameters().quantizers().get(plane);
    }
  }

  final List<Coding> codings = new ArrayList<>();
  final List<CodedStream> streams = new ArrayList<>();
  final List<Part> parts = new ArrayList<>();

  /** The header of each tile's file, where the tile keeps exact alpha. */
  final List<Header> exactAlphaTiles = new ArrayList<>();

  Usage(int version) throws IOException {
    for (Path path : Conformance.files(ConformanceTest.FOLDER)) {
      TriFile file = Conformance.open(Files.readAllBytes(path));
      if (file.header().version() == version && file.header().mode() == CodingMode.LOSSY) {
        parse(file);
      }
    }
  }

  private void parse(TriFile file) throws IOException {
    Header header = file.header();
    PixelFormat format = header.format();
    FieldReader fields = file.parameters();
    Coding colour = new Coding(header, false, Parameters.read(fields, header, format));
    codings.add(colour);
    if (header.lossyAlpha()) {
      PixelFormat grey = PixelFormat.of(1, format.bits());
      codings.add(new Coding(header, true, Parameters.read(fields, header, grey)));
    }
    for (int index = 0; index < header.grid().count(); index++) {
      Region tile = header.grid().tile(index);
      FieldReader in = new FieldReader(file.readTile(index), 0);
      parse(colour, tile, format.hasAlpha() ? in.block("colour") : in.rest());
      if (header.lossyAlpha() && in.fixed("alpha's coding", 1) == 1) {
        parse(codings.getLast(), tile, in.rest());
      } else if (format.hasAlpha()) {
        exactAlphaTiles.add(header);
      }
    }
  }

  private void parse(Coding coding, Region tile, byte[] bytes) {
    Parameters parameters = coding.parameters();
    TileHeader header = new TileHeader(parameters.quantizers().size());
    PartitionSyntax.readTileHeader(
        new SymbolReader(bytes, 0, bytes.length, new long[Contexts.COUNT]),
        coding.header().version(),
        header);
    streams.add(new CodedStream(coding, header, bytes.length));

    PlaneLayout layout = PlaneLayout.of(coding.header().grid().tight());
    TileDecoder decoder =
        new TileDecoder(
            layout,
            parameters,
            TrainedTables.standard(parameters.switches()),
            (plane, _, shape, piece, _) -> {
              Residual residual = new Residual(shape.logSize);
              residual.copyFrom(piece.residuals[plane / 2]);
              parts.add(new Part(coding, plane, shape, piece.mode, residual));
            });
    assertNull(decoder.decode(bytes, 0, bytes.length, tile, new int[3][layout.length]));
  }
}
