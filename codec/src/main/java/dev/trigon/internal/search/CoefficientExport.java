package dev.trigon.internal.search;

import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.CoefficientObserver;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;

/** Transforms the residuals of a decided luma tree once more, for a {@link CoefficientObserver}. */
final class CoefficientExport {
  private final Analyser analyser;
  private final PiecePredictor predictor;
  private final CoefficientObserver observer;
  private final int[] residual = new int[Scan.MAX_COUNT];
  private final float[] cosines = new float[Scan.MAX_COUNT];

  CoefficientExport(SearchContext context, CoefficientObserver observer) {
    analyser = context.analyser;
    predictor = context.predictor(0);
    this.observer = observer;
  }

  void export(CodingTree node) {
    for (int quarter = 0; node.split && quarter < 4; quarter++) {
      if (node.place(quarter)) {
        export(node.quarters[quarter]);
      }
    }
    for (int n = 0; !node.split && n < node.cut.pieces(); n++) {
      Shape shape = Shape.of(node.block.logSize, node.cut, n);
      Piece piece = node.piece(n);
      predictor.load(node.block, shape);
      predictor.subtract(
          shape, piece.mode == Modes.COPY ? Predictions.copy(piece.vector) : piece.mode, residual);
      analyser.analyse(shape, Kernels.COSINE, false, false, residual, null, cosines, cosines);
      observer.see(shape, piece.mode, residual, cosines);
    }
  }
}
