package dev.trigon.internal.search;

import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.syntax.Neighbours;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Effort 1: takes splits and modes from the {@link GradientAnalysis} alone, and codes each sample
 * once.
 */
final class QuickSearch implements SuperblockSearch {
  /** A block whose edges are more coherent than this is predicted along them. */
  private static final float STRONG_EDGES = 0.66f;

  private static final float ROUNDING = 0.43f;

  /** A coefficient far from the one coded before it must be this large, for it costs more. */
  private static final float LEAST_LONE = 0.68f;

  private static final int NEAR = 8;

  private final SearchContext context;
  private final PiecePredictor predictor;
  private final GradientAnalysis gradients;
  private final Neighbours neighbours;
  private final SearchSettings settings;
  private final int[][] residuals = new int[2][Scan.MAX_COUNT];
  private final float[][] coefficients = new float[2][Scan.MAX_COUNT];

  QuickSearch(SearchContext context, int tree) {
    this.context = context;
    predictor = context.predictor(tree);
    gradients = context.gradients(tree);
    neighbours = context.trees[tree].neighbours;
    settings = context.settings;
  }

  @Override
  public void decide(CodingTree root, @Nullable CopySearch copies) {
    gradients.measure(root.block, context.canvas);
    decideTree(root);
  }

  private void decideTree(CodingTree node) {
    Block block = node.block;
    if (context.fillWithBackground(node, predictor.chroma ? 1 : 0)) {
      return;
    }
    node.split =
        context.mustSplit(block)
            || (block.logSize > settings.minLogSize() && gradients.splitSaving(block) > 0);
    if (node.split) {
      for (int quarter = 0; quarter < 4; quarter++) {
        if (node.place(quarter)) {
          decideTree(node.quarters[quarter]);
        }
      }
      return;
    }
    node.cut = settings.plainCut();
    int mode = mode(block);
    for (int n = 0; n < node.cut.pieces(); n++) {
      Shape shape = Shape.of(block.logSize, node.cut, n);
      Piece piece = node.piece(n);
      piece.mode = mode;
      predictor.load(block, shape);
      if (predictor.chroma) {
        predictor.subtract(shape, mode, residuals[0], residuals[1]);
      } else {
        predictor.subtract(shape, mode, residuals[0]);
      }
      int count = analyse(shape);
      for (int plane = 0; plane < piece.residuals.length; plane++) {
        round(coefficients[plane], count, piece.residuals[plane]);
      }
      context.reconstructor.reconstruct(block, shape, piece);
    }
    neighbours.record(block, node.cut, node.first, node.piece(node.cut.pieces() - 1));
  }

  /**
   * Transforms the residuals, of large chroma pieces mostly the low band alone, and returns the
   * count.
   */
  private int analyse(Shape shape) {
    Analyser analyser = context.analyser;
    if (predictor.chroma && settings.tuning().softChroma() && shape.logSize >= 2) {
      int count =
          analyser.analyse(
              shape,
              Kernels.COSINE,
              true,
              true,
              residuals[0],
              residuals[1],
              coefficients[0],
              coefficients[1]);
      float energy = 0;
      for (int plane = 0; plane < 2; plane++) {
        energy +=
            analyser.highBandEnergy(
                1 + plane,
                shape,
                Kernels.COSINE,
                residuals[plane],
                residuals[plane],
                0,
                coefficients[plane]);
      }
      if (Analyser.isNegligible(energy, shape)) {
        return count;
      }
    }
    return analyser.analyse(
        shape,
        Kernels.COSINE,
        predictor.chroma,
        false,
        residuals[0],
        predictor.chroma ? residuals[1] : null,
        coefficients[0],
        coefficients[1]);
  }

  private int mode(Block block) {
    if (!settings.uses(Tool.PREDICTION)) {
      return Modes.DC;
    }
    return gradients.coherence(block) > STRONG_EDGES
        ? Modes.turn(gradients.edgeDirection(block), 2) & -4
        : Modes.SMOOTH;
  }

  private static void round(float[] coefficients, int count, Residual residual) {
    int nonzeros = 0;
    int previous = count + NEAR + 1;
    for (int position = count - 1; position >= 0; position--) {
      float coefficient = coefficients[position];
      float size = Math.abs(coefficient);
      if (size >= (previous - position <= NEAR ? 1 - ROUNDING : LEAST_LONE)) {
        int negative = Float.floatToRawIntBits(coefficient) >> 31;
        int halfSteps = 2 * Math.max(1, (int) (size + ROUNDING));
        residual.positions[nonzeros] = position;
        residual.halfSteps[nonzeros++] = (halfSteps ^ negative) - negative;
        previous = position;
      }
    }
    residual.nonzeros = nonzeros;
    residual.kernel = nonzeros == 0 ? Kernels.NONE : Kernels.COSINE;
  }
}
