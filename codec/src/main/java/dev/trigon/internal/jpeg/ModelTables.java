package dev.trigon.internal.jpeg;

import dev.trigon.internal.container.Resources;
import dev.trigon.internal.entropy.Cdf;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The trained part of the {@link BlockModel}. Its file is big-endian 16-bit numbers: the weights of
 * the scales, those of the means, and three cumulative probabilities for each context.
 */
public final class ModelTables {
  public static final String RESOURCE = "jpeg-model.bin";

  /** Weights have a row for each position in the first, the second and any later component. */
  public static final int ROWS = 3 * DctBlocks.SIZE;

  /** The fractional bits of a weight. */
  public static final int WEIGHT_BITS = 10;

  /** The bound on a weight's magnitude, which keeps every weighted sum within an int. */
  public static final int MAX_WEIGHT = 4 << WEIGHT_BITS;

  private static @Nullable ModelTables standard;

  final int[] scaleWeights = new int[ROWS * BlockModel.SCALE_TERMS];
  final int[] meanWeights = new int[ROWS * BlockModel.MEAN_TERMS];
  final long[] cdfs = new long[LevelStream.CONTEXTS];

  public ModelTables(byte[] file) {
    ByteBuffer in = ByteBuffer.wrap(file);
    for (int[] weights : new int[][] {scaleWeights, meanWeights}) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = in.getShort();
      }
    }
    int shift = Cdf.BITS - Character.SIZE;
    for (int i = 0; i < cdfs.length; i++) {
      cdfs[i] = Cdf.of(in.getChar() << shift, in.getChar() << shift, in.getChar() << shift);
    }
  }

  /** Returns the tables of the format. Threads that race only repeat the work. */
  static ModelTables standard() {
    ModelTables tables = standard;
    if (tables == null) {
      tables = new ModelTables(Resources.read(ModelTables.class, RESOURCE));
      standard = tables;
    }
    return tables;
  }
}
