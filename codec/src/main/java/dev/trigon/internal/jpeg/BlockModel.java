package dev.trigon.internal.jpeg;

import static dev.trigon.internal.jpeg.DctBlocks.SIDE;
import static dev.trigon.internal.jpeg.DctBlocks.SIZE;
import static dev.trigon.internal.jpeg.LevelStream.FRACTION_BITS;

import dev.trigon.Region;
import dev.trigon.internal.jpeg.McuLayout.Factors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes the blocks of a tile in either direction, one component after another. Reusable.
 *
 * <p>A block is coded in reverse zigzag order from its last diagonal with a level. For each level,
 * one trained weighted sum predicts its mean and another its scale, which chooses the context. The
 * mean continues the blocks above and to the left across their borders, as Lepton does, and adds a
 * share of the component before. The scale follows the magnitudes of nearby residuals, as in
 * packJPG. Both work on dequantized values, so one set of weights serves every quantization table.
 */
public final class BlockModel {
  public static final int SCALE_TERMS = 13;

  /**
   * A mean has terms for the column in the block above and in this one, for the row in the left
   * block and in this one, and for the component before.
   */
  public static final int MEAN_TERMS = 4 * SIDE + 1;

  /** So many rows and columns of a block are predicted from its neighbours. */
  private static final int BORDER = 2;

  /** Bounds that no real picture reaches, and that keep every sum within an int. */
  private static final int MAX_VALUE = 4095;

  private static final int MAX_STEP = 255;
  private static final int RECIPROCAL_BITS = 24;

  /** Magnitudes lie amid zeros, in rows of this length: one before a block and two after it. */
  private static final int PITCH = SIDE + 3;

  private static final int HALF = 1 << (FRACTION_BITS - 1);
  private static final int LAST_DIAGONAL = 2 * SIDE - 2;

  /** Sees what the weights were applied to, for each level. */
  public interface LevelObserver {
    void observe(
        int row, int[] scaleTerms, int scale, int magnitude, int[] meanTerms, int mean, int value);
  }

  /** What a coded block leaves to its neighbours. */
  private static final class Summary {
    final int[] values = new int[SIZE];
    final int[] magnitudes = new int[PITCH * PITCH];
    int lastDiagonal;

    /** The sums whose ratio is the slope of these residuals against the component before. */
    int agreement;

    int guidance;
  }

  private final ModelTables tables;
  private final McuLayout layout;
  private final int[][] allSteps;
  private final @Nullable LevelObserver observer;
  private final int[] zigzag = DctBlocks.zigzag();
  private final int[] kinds = new int[SIZE];
  private final int[] scaleTerms = new int[SCALE_TERMS];
  private final int[] steps = new int[SIZE];
  private final int[] reciprocals = new int[SIZE];
  private final Summary none = new Summary();

  /** The last row of blocks and two more, as a ring. */
  private Summary[] recent = new Summary[0];

  /** For each block of this component and of the one before: values less their spatial means. */
  private short[] residuals = new short[0];

  private short[] guide = new short[0];
  private byte[] diagonals = new byte[0];
  private byte[] guideDiagonals = new byte[0];

  private int componentClass;

  /** 0 in the first component, and otherwise 1. */
  private int later;

  /** The present block's share of the component before, in 256ths. */
  private int slope;

  /** The blocks above and to the left; each stands in for the other at the edge of the tile. */
  private Summary above = none;

  private Summary left = none;
  private boolean hasAbove;
  private boolean hasLeft;

  /** The weighted sums of the present level's column and row. */
  private int vertical;

  private int horizontal;

  /** Takes each component's quantizer steps in row order. */
  public BlockModel(
      ModelTables tables, McuLayout layout, int[][] steps, @Nullable LevelObserver observer) {
    this.tables = tables;
    this.layout = layout;
    this.allSteps = steps;
    this.observer = observer;
    for (int position = 0; position < SIZE; position++) {
      kinds[position] = Math.min(1, position % SIDE) + Math.min(1, position / SIDE);
    }
  }

  /** Writes the levels of some MCUs, or reads them into blocks that are zero. */
  public void code(LevelStream stream, DctBlocks blocks, Region mcus) {
    for (int component = 0; component < allSteps.length; component++) {
      Factors factors = layout.components().get(component);
      int columns = mcus.width() * factors.across();
      int rows = mcus.height() * factors.down();
      startComponent(component, columns, rows);
      boolean aligned = component > 0 && factors.equals(layout.components().get(component - 1));
      if (!aligned) {
        Arrays.fill(guide, (short) 0);
      }
      for (int y = 0; y < rows; y++) {
        int offset =
            blocks.offset(component, mcus.x() * factors.across(), mcus.y() * factors.down() + y);
        for (int x = 0; x < columns; x++) {
          int guideDiagonal = component == 0 ? -1 : guideDiagonal(component, mcus.width(), x, y);
          codeBlock(
              stream, blocks.levels(component), offset + x * SIZE, x, y, columns, guideDiagonal);
        }
      }
    }
  }

  private void startComponent(int component, int columns, int rows) {
    componentClass = Math.min(component, 2);
    later = Math.min(component, 1);
    for (int i = 0; i < SIZE; i++) {
      steps[i] = Math.max(1, Math.min(MAX_STEP, allSteps[component][i]));
      reciprocals[i] = (1 << RECIPROCAL_BITS) / steps[i];
    }
    if (recent.length < columns + 2) {
      recent = new Summary[columns + 2];
      Arrays.setAll(recent, _ -> new Summary());
    }
    short[] spare = guide;
    guide = residuals;
    residuals = spare;
    int length = columns * rows * SIZE;
    guide = guide.length < length ? new short[length] : guide;
    residuals = residuals.length < length ? new short[length] : residuals;
    Arrays.fill(residuals, 0, length, (short) 0);
    guideDiagonals = diagonals;
    diagonals = new byte[columns * rows];
  }

  /**
   * Returns the last diagonal of the block of the component before that holds this one's corner.
   */
  private int guideDiagonal(int component, int mcuColumns, int x, int y) {
    Factors own = layout.components().get(component);
    Factors before = layout.components().get(component - 1);
    int row = y * before.down() / own.down();
    return guideDiagonals[row * mcuColumns * before.across() + x * before.across() / own.across()];
  }

  private Summary summary(int block) {
    return recent[block % recent.length];
  }

  private void codeBlock(
      LevelStream stream,
      short[] levels,
      int offset,
      int x,
      int y,
      int columns,
      int guideDiagonal) {
    int block = y * columns + x;
    hasAbove = y > 0;
    hasLeft = x > 0;
    above = hasAbove ? summary(block - columns) : hasLeft ? summary(block - 1) : none;
    left = hasLeft ? summary(block - 1) : above;
    Summary aboveLeft = hasAbove && hasLeft ? summary(block - columns - 1) : above;
    Summary aboveRight = hasAbove && x + 1 < columns ? summary(block - columns + 1) : above;

    int corners = aboveLeft.lastDiagonal + aboveRight.lastDiagonal;
    int neighbourhood = (3 * (above.lastDiagonal + left.lastDiagonal) + corners + 2) >> 2;
    if (guideDiagonal >= 0) {
      neighbourhood = (3 * neighbourhood + 2 * guideDiagonal + 2) >> 2;
    }
    int last = stream.writes() ? lastDiagonal(levels, offset) : 0;
    last = Math.min(LAST_DIAGONAL, stream.lastDiagonal(componentClass, neighbourhood, last));

    Summary own = summary(block);
    Arrays.fill(own.values, 0);
    Arrays.fill(own.magnitudes, 0);
    own.lastDiagonal = last;
    diagonals[block] = (byte) last;
    own.agreement = (above.agreement + left.agreement + aboveRight.agreement) >> 2;
    own.guidance = (above.guidance + left.guidance + aboveRight.guidance) >> 2;
    codeLevels(stream, levels, offset, own, block * SIZE);
  }

  private int lastDiagonal(short[] levels, int offset) {
    int k = SIZE - 1;
    while (k > 0 && levels[offset + zigzag[k]] == 0) {
      k--;
    }
    return zigzag[k] / SIDE + zigzag[k] % SIDE;
  }

  /** Returns how many positions lie on the diagonals before this one. */
  private static int before(int diagonal) {
    int beyond = Math.max(0, diagonal - SIDE);
    return diagonal * (diagonal + 1) / 2 - beyond * (beyond + 1);
  }

  private void codeLevels(LevelStream stream, short[] levels, int offset, Summary own, int place) {
    slope = clamp((int) (((long) own.agreement << 8) / (own.guidance + 8)), 1 << 9);
    // Until a level shows, one must come on the last diagonal, which starts here.
    int owed = own.lastDiagonal == 0 ? SIZE : before(own.lastDiagonal);
    for (int k = before(own.lastDiagonal + 1) - 1; k >= 0; k--) {
      int position = zigzag[k] & (SIZE - 1);
      int kind = k >= owed ? 3 + Math.min(2, k - owed) : kinds[position];
      int level = levels[offset + position];
      level =
          Math.min(position % SIDE, position / SIDE) >= BORDER && guide[place + position] == 0
              ? codeUnpredicted(stream, level, kind, own, position, place)
              : codePredicted(stream, level, kind, own, position, place);
      levels[offset + position] = (short) level;
      owed = level == 0 ? owed : SIZE;
    }
  }

  /** Does what {@link #codePredicted} does where the mean has no terms, as most have none. */
  private int codeUnpredicted(
      LevelStream stream, int given, int kind, Summary own, int position, int place) {
    int scale = scale(own.magnitudes, position, 0, 0);
    int level = (short) stream.residual(later, kind, inSteps(scale, position), 0, given);
    int value = clamp(level * steps[position], MAX_VALUE);
    if (observer != null) {
      observe(observer, own, position, 0, scale, Math.abs(value), 0, value);
    }
    own.values[position] = value;
    own.magnitudes[padded(position)] = Math.abs(value);
    residuals[place + position] = (short) value;
    return level;
  }

  private int codePredicted(
      LevelStream stream, int given, int kind, Summary own, int position, int place) {
    int weights = (componentClass * SIZE + position) * MEAN_TERMS;
    int spatial = spatialMean(own.values, position, weights);
    int guiding = guide[place + position];
    int share = (guiding * slope + (1 << 7)) >> 8;
    int mean = spatial + share * tables.meanWeights[weights + MEAN_TERMS - 1];
    int unrest = position == 0 ? vertical - horizontal : mean;
    int scale = scale(own.magnitudes, position, guiding, unrest >> FRACTION_BITS);

    int predicted = inSteps(clamp(mean, MAX_VALUE << FRACTION_BITS), position);
    int rounded = (predicted + HALF) >> FRACTION_BITS;
    int fraction = predicted - (rounded << FRACTION_BITS);
    int sign = fraction >> 31 | 1;
    int residual =
        stream.residual(
            later, kind, inSteps(scale, position), sign * fraction, sign * (given - rounded));
    int level = (short) (rounded + sign * residual);

    int value = clamp(level * steps[position], MAX_VALUE);
    int magnitude = Math.min(MAX_VALUE, Math.abs(level - rounded) * steps[position]);
    if (observer != null) {
      observe(observer, own, position, share, scale, magnitude, mean, value);
    }
    int rest = clamp(value - ((spatial + HALF) >> FRACTION_BITS), MAX_VALUE);
    own.values[position] = value;
    own.magnitudes[padded(position)] = magnitude;
    residuals[place + position] = (short) rest;
    own.agreement += Integer.signum(guiding) * rest;
    own.guidance += Math.abs(guiding);
    return level;
  }

  private void observe(
      LevelObserver observer,
      Summary own,
      int position,
      int share,
      int scale,
      int magnitude,
      int mean,
      int value) {
    int[] meanTerms = meanTerms(own.values, position, share);
    observer.observe(
        componentClass * SIZE + position, scaleTerms, scale, magnitude, meanTerms, mean, value);
  }

  private int inSteps(int value, int position) {
    return (int) (((long) value * reciprocals[position]) >> RECIPROCAL_BITS);
  }

  private static int padded(int position) {
    return position + (position >> 3) * (PITCH - SIDE) + PITCH + 1;
  }

  private static int clamp(int value, int bound) {
    return Math.max(-bound, Math.min(bound, value));
  }

  /** The values of a block that are still to come are zero. */
  private int spatialMean(int[] values, int position, int weights) {
    int u = position & (SIDE - 1);
    int v = position >> 3;
    vertical = hasAbove && v < BORDER ? line(above.values, values, u, SIDE, weights) : 0;
    horizontal =
        hasLeft && u < BORDER ? line(left.values, values, v * SIDE, 1, weights + 2 * SIDE) : 0;
    if (position == 0) {
      vertical = hasAbove ? vertical : horizontal;
      horizontal = hasLeft ? horizontal : vertical;
    }
    return vertical + horizontal;
  }

  private int line(int[] neighbour, int[] own, int start, int stride, int at) {
    int[] weights = tables.meanWeights;
    int sum = 0;
    for (int i = 0; i < SIDE; i++) {
      sum += weights[at + i] * neighbour[start + i * stride];
      sum += weights[at + SIDE + i] * own[start + i * stride];
    }
    return sum;
  }

  /** Returns what the weights of a mean apply to, away from the edges of a tile. */
  private int[] meanTerms(int[] values, int position, int share) {
    int[] terms = new int[MEAN_TERMS];
    int u = position % SIDE;
    int v = position / SIDE;
    for (int i = 0; i < SIDE && hasAbove && hasLeft; i++) {
      terms[i] = v < BORDER ? above.values[i * SIDE + u] : 0;
      terms[SIDE + i] = v < BORDER ? values[i * SIDE + u] : 0;
      terms[2 * SIDE + i] = u < BORDER ? left.values[v * SIDE + i] : 0;
      terms[3 * SIDE + i] = u < BORDER ? values[v * SIDE + i] : 0;
    }
    terms[MEAN_TERMS - 1] = hasAbove && hasLeft ? share : 0;
    return terms;
  }

  private int scale(int[] own, int position, int guiding, int unrest) {
    int[] up = above.magnitudes;
    int[] back = left.magnitudes;
    int at = padded(position);
    int[] terms = scaleTerms;
    terms[0] = steps[position];
    terms[1] = own[at + 1];
    terms[2] = own[at + PITCH];
    terms[3] = own[at + PITCH + 1];
    terms[4] = own[at + 2];
    terms[5] = own[at + 2 * PITCH];
    terms[6] = own[at + PITCH + 2] + own[at + 2 * PITCH + 1];
    terms[7] = own[at + PITCH - 1] + own[at - PITCH + 1];
    terms[8] = up[at];
    terms[9] = back[at];
    terms[10] = up[at - 1] + up[at - PITCH] + back[at - 1] + back[at - PITCH];
    terms[11] = Math.abs(guiding);
    terms[12] = Math.min(MAX_VALUE, Math.abs(unrest));
    int[] weights = tables.scaleWeights;
    int row = (componentClass * SIZE + position) * SCALE_TERMS;
    // Written out, the sum takes the terms from registers.
    return weights[row + 12] * terms[12]
        + weights[row + 11] * terms[11]
        + weights[row + 10] * terms[10]
        + weights[row + 9] * terms[9]
        + weights[row + 8] * terms[8]
        + weights[row + 7] * terms[7]
        + weights[row + 6] * terms[6]
        + weights[row + 5] * terms[5]
        + weights[row + 4] * terms[4]
        + weights[row + 3] * terms[3]
        + weights[row + 2] * terms[2]
        + weights[row + 1] * terms[1]
        + weights[row] * terms[0];
  }
}
