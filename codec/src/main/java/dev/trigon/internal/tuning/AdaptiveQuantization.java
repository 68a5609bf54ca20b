package dev.trigon.internal.tuning;

import dev.trigon.Region;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Quantizer;

/**
 * Chooses each superblock's step from how well its texture masks errors.
 *
 * <p>Every 4×4 cell of luma gets the step that it could bear, from the variance round it at three
 * scales and from its brightness. A superblock's step is a mean of those in which the calmest
 * cells, where errors show, count most. What is left over for each cell becomes its {@link
 * Visibility}. The constants were tuned on the training pictures, by SSIMULACRA 2 and Butteraugli.
 */
public final class AdaptiveQuantization {
  private static final int CELLS = Visibility.CELLS;
  private static final float LEVEL = 1 << PackedSamples.FRACTION_BITS;

  /** The power to which a cell's own weight, relative to its superblock's, counts in the search. */
  private static final float LOCALITY = 0.42f;

  private final PlaneLayout layout;
  private final SourceTile source;
  private final float strength;
  private final int stride;

  /** Summed-area tables over the cells: of their means, mean squares and squared means. */
  private final double[] means;

  private final double[] meanSquares;
  private final double[] squaredMeans;
  private int columns;
  private int rows;

  /** For each cell of the present superblock, the octaves by which its step could rise. */
  private final float[] octaves = new float[CELLS * CELLS];

  /** For each of those cells, how much of an error alpha lets through. */
  private final float[] coverage = new float[CELLS * CELLS];

  /** Prepares to work at a strength from 0 to 1. */
  public AdaptiveQuantization(PlaneLayout layout, SourceTile source, double strength) {
    this.source = source;
    this.layout = layout;
    this.strength = (float) strength;
    stride = layout.maxWidth / 4 + 1;
    means = new double[stride * (layout.maxHeight / 4 + 1)];
    meanSquares = new double[means.length];
    squaredMeans = new double[means.length];
  }

  /** Measures the cells of the tile that is in the source. */
  public void measure(Region tile) {
    int[] luma = source.planes[0];
    columns = Shape.superblocksIn(tile.width()) * CELLS;
    rows = Shape.superblocksIn(tile.height()) * CELLS;
    for (int row = 0; row < rows && strength > 0; row++) {
      for (int column = 0; column < columns; column++) {
        int sum = 0;
        long squares = 0;
        for (int y = 0, at = layout.at(4 * column, 4 * row); y < 4; y++, at += layout.stride) {
          for (int x = 0; x < 4; x++) {
            sum += luma[at + x];
            squares += (long) luma[at + x] * luma[at + x];
          }
        }
        double mean = sum / (16.0 * LEVEL);
        int cell = (row + 1) * stride + column + 1;
        accumulate(means, cell, mean);
        accumulate(meanSquares, cell, squares / (16.0 * LEVEL * LEVEL));
        accumulate(squaredMeans, cell, mean * mean);
      }
    }
  }

  private void accumulate(double[] table, int cell, double value) {
    table[cell] = value + table[cell - 1] + table[cell - stride] - table[cell - stride - 1];
  }

  /** Returns a tree's step offset in the superblock at (x, y), and sets its visibility. */
  public int choose(int tree, int x, int y, int predicted, Visibility visibility) {
    boolean masks = tree == 0 && strength > 0;
    if (!masks && !source.weighsByAlpha()) {
      return 0;
    }
    float sum = 0;
    float covered = 0;
    float squares = 0;
    for (int cell = 0; cell < octaves.length; cell++) {
      int column = x / 4 + cell % CELLS;
      int row = y / 4 + cell / CELLS;
      octaves[cell] = masks ? strength * bearable(column, row) : 0;
      coverage[cell] = source.coverage(4 * column, 4 * row);
      covered += coverage[cell];
      squares += coverage[cell] * coverage[cell];
      sum += coverage[cell] * RoughMath.exp2(-2 * octaves[cell]);
    }
    float mean = -RoughMath.log2(sum / covered) / 2;
    // The step follows the coverage of the cells that show most.
    float typicalCoverage = squares / covered;
    float wish = 6 * mean - 3 * RoughMath.log2(typicalCoverage);
    // A change of step costs bits, so a small one is left to the weights.
    int change = (int) (Math.abs(wish - predicted) + 0.4f);
    int offset =
        Math.max(
            -Quantizer.MAX_OFFSET,
            Math.min(predicted + (wish < predicted ? -change : change), Quantizer.MAX_OFFSET));
    float total = 0;
    for (int cell = 0; cell < octaves.length; cell++) {
      visibility.weights[cell] = RoughMath.exp2(-2 * LOCALITY * (octaves[cell] - mean));
      visibility.weights[cell] *= coverage[cell] / typicalCoverage;
      total += visibility.weights[cell];
    }
    float scale = RoughMath.exp2((offset - wish) / 3) * covered / typicalCoverage / total;
    for (int cell = 0; cell < octaves.length; cell++) {
      visibility.weights[cell] *= scale;
    }
    return offset;
  }

  /** Weighs fine, medium and coarse texture, each against its value in a typical photograph. */
  private float bearable(int column, int row) {
    return 0.12f * RoughMath.log2((10 + variance(meanSquares, column, row, 0)) / 60)
        + 0.085f * RoughMath.log2((64 + variance(squaredMeans, column, row, 1)) / 134)
        + 0.085f * RoughMath.log2((64 + variance(squaredMeans, column, row, 3)) / 194)
        + 0.07f * (float) mean(means, column, row, 0) / 128;
  }

  /** Returns the variance of samples or of cell means, as {@code squares} sums one or the other. */
  private float variance(double[] squares, int column, int row, int radius) {
    double mean = mean(means, column, row, radius);
    return (float) (mean(squares, column, row, radius) - mean * mean);
  }

  private double mean(double[] table, int column, int row, int radius) {
    int left = Math.max(column - radius, 0);
    int right = Math.min(column + radius + 1, columns);
    int top = Math.max(row - radius, 0);
    int bottom = Math.min(row + radius + 1, rows);
    double sum =
        table[bottom * stride + right]
            - table[bottom * stride + left]
            - table[top * stride + right]
            + table[top * stride + left];
    return sum / ((right - left) * (bottom - top));
  }
}
