package dev.trigon.internal.search;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.tuning.RoughMath;
import java.util.Arrays;

/**
 * Estimates from the structure tensor of each block of a superblock, before any trial: the
 * direction of its edges, and whether a split is likely to pay. A split pays where energy is
 * uneven, because the rate grows only with its logarithm.
 */
final class GradientAnalysis {
  private static final int CELLS = Shape.SUPERBLOCK / 4;

  /** For a slope in 64ths, how many directions from the axis the nearest one lies. */
  private static final byte[] STEPS_FROM_AXIS = new byte[65];

  static {
    for (int steps = 1; steps <= 16; steps++) {
      Arrays.fill(STEPS_FROM_AXIS, Modes.rise(steps - 1) + Modes.rise(steps), 65, (byte) steps);
    }
  }

  private final PlaneLayout layout;
  private final int[][] planes;
  private final boolean chroma;

  /** The distance between the samples compared; chroma is smooth enough to skip every other. */
  private final int spacing;

  /**
   * Converts gradient energy, in squared steps, to the signal-to-noise ratio that sets the rate.
   */
  private final float energyGain;

  /** The bits of a block besides its coefficients. */
  private final float overhead;

  /**
   * For each log size, the sums of gradient products over each block, in rows of {@link #CELLS}.
   */
  private final float[][] xx = new float[Shape.SIZES][CELLS * CELLS];

  private final float[][] yy = new float[Shape.SIZES][CELLS * CELLS];
  private final float[][] xy = new float[Shape.SIZES][CELLS * CELLS];

  /** The estimated bits of each block, at its best partition. */
  private final float[][] bits = new float[Shape.SIZES][CELLS * CELLS];

  private final float[][] saving = new float[Shape.SIZES][CELLS * CELLS];

  GradientAnalysis(PlaneLayout layout, int[][] planes, boolean chroma) {
    this.layout = layout;
    this.planes = planes;
    this.chroma = chroma;
    spacing = chroma ? 2 : 1;
    energyGain = chroma ? 56 : 70;
    overhead = chroma ? 5 : 8;
  }

  /** Measures a superblock; the source has two rows and columns of margin before it. */
  void measure(Block superblock, Canvas canvas) {
    for (int row = 0; row < CELLS; row++) {
      for (int column = 0; column < CELLS; column++) {
        measureCell(
            layout.at(superblock.x + 4 * column, superblock.y + 4 * row), row * CELLS + column);
      }
    }
    float step =
        (float) canvas.step(chroma ? 1 : 0)
            / (1 << (Quantizer.STEP_BITS - PackedSamples.FRACTION_BITS));
    for (int logSize = 0; logSize < Shape.SIZES; logSize++) {
      int samples = 16 << (2 * logSize);
      float gain = energyGain / (step * step * samples);
      for (int row = 0; row < CELLS >> logSize; row++) {
        for (int column = 0; column < CELLS >> logSize; column++) {
          int block = row * CELLS + column;
          float parts = Float.MAX_VALUE;
          if (logSize > 0) {
            xx[logSize][block] = quarters(xx[logSize - 1], block);
            yy[logSize][block] = quarters(yy[logSize - 1], block);
            xy[logSize][block] = quarters(xy[logSize - 1], block);
            parts = quarters(bits[logSize - 1], block);
          }
          float whole =
              overhead + samples * 0.5f * RoughMath.log2(1 + gain * unpredictable(logSize, block));
          bits[logSize][block] = Math.min(whole, parts);
          saving[logSize][block] = logSize == 0 ? 0 : 1 - parts / whole;
        }
      }
    }
  }

  private void measureCell(int corner, int cell) {
    int across = 0;
    int down = 0;
    int mixed = 0;
    int up = spacing * layout.stride;
    for (int plane = chroma ? 1 : 0; plane <= (chroma ? 2 : 0); plane++) {
      int[] source = planes[plane];
      for (int at = corner; at < corner + 4 * layout.stride; at += up) {
        for (int n = at; n < at + 4; n += spacing) {
          int falling = source[n] - source[n - up - spacing];
          int rising = source[n - up] - source[n - spacing];
          int dx = (falling + rising) >> 3;
          int dy = (falling - rising) >> 3;
          across += dx * dx;
          down += dy * dy;
          mixed += dx * dy;
        }
      }
    }
    xx[0][cell] = across;
    yy[0][cell] = down;
    xy[0][cell] = mixed;
  }

  /** Returns a block's gradient energy, less part of what directional prediction removes. */
  private float unpredictable(int logSize, int block) {
    return xx[logSize][block] + yy[logSize][block] - 0.4f * aligned(logSize, block);
  }

  private float aligned(int logSize, int block) {
    float difference = xx[logSize][block] - yy[logSize][block];
    float mixed = 2 * xy[logSize][block];
    return (float) Math.sqrt(difference * difference + mixed * mixed);
  }

  private static float quarters(float[] below, int block) {
    return below[2 * block]
        + below[2 * block + 1]
        + below[2 * block + CELLS]
        + below[2 * block + CELLS + 1];
  }

  /** Returns the estimated fraction of a block's bits that a split saves; negative if it loses. */
  float splitSaving(Block block) {
    return saving[block.logSize][indexOf(block)];
  }

  /** Returns the estimated bits of a block, at its best partition. */
  float bits(Block block) {
    return bits[block.logSize][indexOf(block)];
  }

  /** Returns the estimated share of a split block's bits that its first quarters take. */
  float share(Block block, int quarters) {
    float[] below = bits[block.logSize - 1];
    int first = 2 * indexOf(block);
    float done =
        below[first]
            + (quarters > 1 ? below[first + 1] : 0)
            + (quarters > 2 ? below[first + CELLS] : 0);
    return done / quarters(below, indexOf(block));
  }

  /**
   * Returns the coherence of a block's gradients: 0 if they are isotropic, 1 if all are parallel.
   */
  float coherence(Block block) {
    int index = indexOf(block);
    return aligned(block.logSize, index)
        / (xx[block.logSize][index] + yy[block.logSize][index] + 1);
  }

  /** Returns the direction along which a block changes least. */
  int edgeDirection(Block block) {
    int index = indexOf(block);
    // The tensor's minor eigenvector, from whichever of its two forms is better conditioned.
    float difference = yy[block.logSize][index] - xx[block.logSize][index];
    float longer = Math.abs(difference) + aligned(block.logSize, index) + 1;
    float mixed = -2 * xy[block.logSize][index];
    int steps = STEPS_FROM_AXIS[Math.min(Math.round(64 * Math.abs(mixed) / longer), 64)];
    int falling = difference >= 0 ? steps : Modes.VERTICAL - steps;
    return Modes.turn(0, mixed < 0 ? -falling : falling);
  }

  private static int indexOf(Block block) {
    int shift = 2 + block.logSize;
    return (block.y % Shape.SUPERBLOCK >> shift) * CELLS + (block.x % Shape.SUPERBLOCK >> shift);
  }
}
