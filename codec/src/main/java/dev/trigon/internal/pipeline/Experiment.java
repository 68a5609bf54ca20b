package dev.trigon.internal.pipeline;

import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.Cut;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment changes in the lossy encoder. Without other tables, the files stay ordinary.
 *
 * @param blockSize the only block size to use (4, 8, 16 or 32), or 0 for the quadtree
 * @param triangleCuts the cuts that triangle pairs may use
 * @param without the tools to leave out
 * @param tables the tables for colour in place of the format's. Only a decoder that is given the
 *     same ones can read the result, so it must never be stored as a file.
 */
public record Experiment(
    int blockSize, Set<Cut> triangleCuts, Set<Tool> without, @Nullable TrainedTables tables) {
  /** The whole codec. */
  public static final Experiment NONE =
      new Experiment(0, Set.of(Cut.RISING, Cut.FALLING_UPPER, Cut.FALLING_LOWER), Set.of());

  public Experiment {
    if (blockSize != 0 && blockSize != 4 && blockSize != 8 && blockSize != 16 && blockSize != 32) {
      throw new IllegalArgumentException("a block size is 4, 8, 16 or 32, not " + blockSize);
    }
    if (triangleCuts.isEmpty() || triangleCuts.contains(Cut.SQUARE)) {
      throw new IllegalArgumentException("triangles need one or more of their three cuts");
    }
    triangleCuts = Set.copyOf(triangleCuts);
    without = Set.copyOf(without);
  }

  public Experiment(int blockSize, Set<Cut> triangleCuts, Set<Tool> without) {
    this(blockSize, triangleCuts, without, null);
  }

  public Experiment withTables(@Nullable TrainedTables tables) {
    return new Experiment(blockSize, triangleCuts, without, tables);
  }
}
