package dev.trigon.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.internal.container.Header;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Switches;
import dev.trigon.internal.syntax.SymbolWriter;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.transform.Kernels;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrellisQuantizerTest {
  private static final Switches SWITCHES = new Switches(3, Header.TRIANGLES, true, true);

  private final Costs costs = new Costs(0.08);
  private final RateEstimator rates = new RateEstimator();
  private final Syntax[] trees = Syntax.ofTrees(new PlaneLayout(32, 32), 3, SWITCHES);

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.6, 2, 10, 60})
  void itFindsThePathOfThePlainSearchInEveryShapeAndKernel(double amplitude) {
    Random random = new Random(1);
    new SymbolWriter(rates).start(InitialProbabilities.standard(SWITCHES));
    for (int trial = 0; trial < 10 * Shape.COUNT; trial++) {
      Shape shape = Shape.withIndex(trial % Shape.COUNT);
      float[] coefficients = new float[shape.count];
      for (int position = 0; position < shape.count; position++) {
        coefficients[position] =
            (float) (amplitude * random.nextGaussian() / Math.sqrt(1 + position));
      }
      int kernel = Kernels.COSINE + trial / Shape.COUNT % 5;
      Syntax syntax = trees[trial / Shape.COUNT % 2];
      Piece piece = new Piece(shape.logSize, 1);
      Residual residual = piece.residuals[0];
      syntax.ends.start(shape, piece, Modes.DC, 0, residual);

      int cost =
          new TrellisQuantizer(costs, rates, syntax)
              .quantize(shape, kernel, coefficients, shape.count, residual);

      int[] halfSteps = new int[shape.count];
      for (int n = 0; n < residual.nonzeros; n++) {
        halfSteps[residual.positions[n]] = residual.halfSteps[n];
      }
      PlainTrellis.Path expected =
          new PlainTrellis(costs, rates, syntax, shape, kernel, coefficients).search();
      assertEquals(residual.nonzeros == 0 ? Kernels.NONE : kernel, residual.kernel);
      assertEquals(expected.cost(), cost, "trial " + trial);
      assertArrayEquals(expected.halfSteps(), halfSteps, "trial " + trial);
    }
  }
}
