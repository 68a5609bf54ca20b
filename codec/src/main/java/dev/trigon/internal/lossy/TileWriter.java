package dev.trigon.internal.lossy;

import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.syntax.SymbolSink;
import dev.trigon.internal.syntax.Syntax;

/** Writes the coding trees that {@link TileDecoder} reads. */
public final class TileWriter {
  private TileWriter() {}

  /** Writes a node whose blocks have all been recorded among the syntax's neighbours. */
  public static void writeTree(SymbolSink out, Syntax syntax, CodingTree node) {
    int logSize = node.block.logSize;
    syntax.neighbours.visit(node.block);
    syntax.partition.writeSplit(out, logSize, node.split);
    if (node.split) {
      for (CodingTree quarter : node.quarters) {
        if (quarter.present) {
          writeTree(out, syntax, quarter);
        }
      }
      return;
    }
    syntax.partition.writeCut(out, logSize, node.cut);
    for (int n = 0; n < node.cut.pieces(); n++) {
      writePiece(out, syntax, Shape.of(logSize, node.cut, n), node.first, node.piece(n));
    }
  }

  private static void writePiece(
      SymbolSink out, Syntax syntax, Shape shape, Piece first, Piece piece) {
    Residual[] residuals = piece.residuals;
    syntax.modes.start(shape, first);
    syntax.modes.write(out, piece.mode, piece.vector);
    for (int n = 0; residuals.length == 2 && piece.mode != Modes.COPY && n < 2; n++) {
      syntax.alphas.start(shape, first, n, residuals[0].cflAlpha);
      syntax.alphas.write(out, residuals[n].cflAlpha);
    }
    for (int n = 0; n < residuals.length; n++) {
      syntax.ends.start(shape, first, piece.mode, n, residuals[0]);
      syntax.ends.write(out, residuals[n].kernel, residuals[n].end());
      if (residuals[n].nonzeros > 0) {
        syntax.levels.write(out, shape, residuals[n]);
      }
    }
  }
}
