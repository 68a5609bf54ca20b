package dev.trigon.internal.pipeline;

import dev.trigon.TrigonException;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.TileFinisher;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.v1.V1Parameters;
import dev.trigon.internal.v1.V1TileDecoder;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Joins the decoder of version 1's lossy tiles to the stages that both versions share. */
final class Version1 {
  private static final Cut[] CUTS = Cut.values();

  private Version1() {}

  /** Reads a file's parameters, and returns what makes each thread's decoder. */
  static Supplier<LossyDecoder.Stages> stages(TriFile file, PlaneLayout layout)
      throws TrigonException {
    Header header = file.header();
    V1Parameters parameters = V1Parameters.read(file.parameters(), header.format());
    ColourTransform colour =
        new ColourTransform(header.format(), parameters.axes(), false, header.format().bits());
    return () -> {
      V1TileDecoder decoder =
          new V1TileDecoder(parameters, header.features(), layout.maxWidth, layout.maxHeight);
      return new LossyDecoder.Stages(
          (bytes, offset, length, tile, planes) -> {
            decoder.decode(bytes, offset, length, tile, planes);
            return null;
          },
          new TileFinisher(layout, header.format(), colour, parameters.tapPairs()));
    };
  }

  static void inspect(TriFile file, Consumer<Inspector.CodedPiece> visitor) throws IOException {
    Header header = file.header();
    TileGrid grid = header.grid().tight();
    V1Parameters parameters = V1Parameters.read(file.parameters(), header.format());
    V1TileDecoder decoder =
        new V1TileDecoder(parameters, header.features(), grid.tileWidth(), grid.tileHeight());
    for (int index = 0; index < grid.count(); index++) {
      LossyTile coded = LossyTile.read(file, index);
      decoder.visit(
          coded.bytes,
          coded.colourStart,
          coded.colourLength,
          coded.area,
          piece -> visitor.accept(convert(piece)));
    }
  }

  private static Inspector.CodedPiece convert(V1TileDecoder.V1Piece piece) {
    return new Inspector.CodedPiece(
        piece.plane(),
        piece.x(),
        piece.y(),
        piece.size(),
        CUTS[piece.cut()],
        piece.piece(),
        null,
        piece.partitionBits(),
        piece.predictionBits(),
        piece.coefficientBits(),
        piece.levels());
  }
}
