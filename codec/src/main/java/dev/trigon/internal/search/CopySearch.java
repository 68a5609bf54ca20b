package dev.trigon.internal.search;

import dev.trigon.Region;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.reconstruction.Canvas;
import java.util.Arrays;

/**
 * Finds the vectors of block copy in a tile of screen content.
 *
 * <p>Every 4×4 window of luma that has contrast is hashed by which of its samples lie above its
 * mean, and by its rough mean and contrast, so that near repeats hash alike too. A block looks up
 * its cells of most contrast in the hash chains, and keeps the matches with the least error.
 */
final class CopySearch {
  private static final int HASH_BITS = 16;

  /** A window with less contrast than this, in sample units, is left to intra prediction. */
  private static final int LEAST_CONTRAST = 24 << PackedSamples.FRACTION_BITS;

  /** How far a hash chain is followed. */
  private static final int MOST_LOOKUPS = 32;

  /** How many vectors of a block go on to the mode screen. */
  private static final int KEPT = 2;

  private final PlaneLayout layout;
  private final int[][] source;
  private final Canvas canvas;

  /** For each window, by the array index of its corner: its hash, or 0 for too little contrast. */
  private final int[] hashes;

  /** For each window, the one before it in raster order with the same hash, or 0. */
  private final int[] earlier;

  /** The samples of a window, from its corner. */
  private final int[] window = new int[16];

  private final int[] latest = new int[1 << HASH_BITS];
  private final int[] vectors = new int[KEPT + 1];
  private final int[] errors = new int[KEPT + 1];
  private int count;

  CopySearch(PlaneLayout layout, int[][] source, Canvas canvas) {
    this.layout = layout;
    this.source = source;
    this.canvas = canvas;
    hashes = new int[layout.length];
    earlier = new int[layout.length];
    Arrays.setAll(window, n -> n / 4 * layout.stride + n % 4);
  }

  /** A quick test for drawn content: sharp steps that start from exactly level samples. */
  static boolean mayPay(int[] luma, PlaneLayout layout, Region tile) {
    int steps = 0;
    int samples = 0;
    for (int y = 0; y < tile.height(); y += 5, samples += tile.width()) {
      for (int at = layout.at(0, y), end = at + tile.width() - 4; at < end; at++) {
        if (luma[at] == luma[at + 1]
            && luma[at] == luma[at + 2]
            && Math.abs(luma[at + 4] - luma[at]) > 48 << PackedSamples.FRACTION_BITS) {
          steps++;
        }
      }
    }
    return steps > samples / 2000;
  }

  /** Indexes the tile that is in the source. */
  void index(Region tile) {
    Arrays.fill(latest, 0);
    Arrays.fill(hashes, 0);
    for (int y = 0; y + 4 <= tile.height(); y++) {
      for (int at = layout.at(0, y), end = at + tile.width() - 4; at <= end; at++) {
        int hash = hash(at);
        if (hash != 0) {
          hashes[at] = hash;
          earlier[at] = latest[hash & ((1 << HASH_BITS) - 1)];
          latest[hash & ((1 << HASH_BITS) - 1)] = at;
        }
      }
    }
  }

  /** Returns a window's contrast in the high half and its hash in the low half, or 0. */
  private int hash(int corner) {
    int[] luma = source[0];
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    int sum = 0;
    for (int n = 0; n < 16; n++) {
      int value = luma[corner + window[n]];
      least = Math.min(least, value);
      most = Math.max(most, value);
      sum += value;
    }
    if (most - least < LEAST_CONTRAST) {
      return 0;
    }
    int pattern = (sum >> 15) * 31 + ((most - least) >> 12);
    for (int n = 0; n < 16; n++) {
      pattern = pattern << 1 | (sum - 16 * luma[corner + window[n]]) >>> 31;
    }
    return Math.min((most - least) >> 2, Short.MAX_VALUE) << 16
        | (pattern * 0x9E3779B1) >>> (32 - HASH_BITS);
  }

  /** Looks for a block's vectors, and returns whether it found one with little error. */
  boolean find(Block block, boolean chroma) {
    count = 0;
    int corner = layout.at(block.x, block.y);
    int half = Math.max(block.size / 2, 4);
    for (int top = 0; top < block.size; top += half) {
      for (int left = 0; left < block.size; left += half) {
        lookUp(block, busiestCell(corner + top * layout.stride + left, half), chroma);
      }
    }
    return count > 0 && errors[0] < block.size * block.size * (8 << PackedSamples.FRACTION_BITS);
  }

  private int busiestCell(int corner, int size) {
    int best = corner;
    for (int y = 0; y < size; y += 4) {
      for (int at = corner + y * layout.stride; at < corner + y * layout.stride + size; at += 4) {
        best = hashes[at] > hashes[best] ? at : best;
      }
    }
    return best;
  }

  private void lookUp(Block block, int cell, boolean chroma) {
    int match = hashes[cell] == 0 ? 0 : earlier[cell];
    int cellRow = cell / layout.stride;
    for (int left = MOST_LOOKUPS; match != 0 && left > 0; left--, match = earlier[match]) {
      int dy = match / layout.stride - cellRow;
      int vector = Vectors.of(match - cell - dy * layout.stride, dy);
      if (Vectors.isValid(vector, block) && !isKept(vector)) {
        int limit = count == KEPT ? errors[KEPT - 1] : Integer.MAX_VALUE;
        int error = error(chroma ? 1 : 0, block, match - cell, limit);
        keep(vector, chroma ? error + error(2, block, match - cell, limit) : error);
      }
    }
  }

  private boolean isKept(int vector) {
    for (int n = 0; n < count; n++) {
      if (vectors[n] == vector) {
        return true;
      }
    }
    return false;
  }

  /** Returns the sum of absolute differences of a copy, or any number above a limit. */
  private int error(int plane, Block block, int distance, int limit) {
    int[] wanted = source[plane];
    int[] decoded = canvas.planes[plane];
    int size = block.size;
    int end = layout.at(block.x, block.y + size);
    int error = 0;
    for (int row = layout.at(block.x, block.y); row < end && error <= limit; row += layout.stride) {
      // The mask keeps the JIT from unrolling this loop further, as it runs only a few times.
      for (int x = 0; x < size; x = (x + 4) & 0xFF) {
        int at = row + x;
        int from = at + distance;
        error +=
            Math.abs(wanted[at] - (decoded[from] >> PackedSamples.VALUE_SHIFT))
                + Math.abs(wanted[at + 1] - (decoded[from + 1] >> PackedSamples.VALUE_SHIFT))
                + Math.abs(wanted[at + 2] - (decoded[from + 2] >> PackedSamples.VALUE_SHIFT))
                + Math.abs(wanted[at + 3] - (decoded[from + 3] >> PackedSamples.VALUE_SHIFT));
      }
    }
    return error;
  }

  private void keep(int vector, int error) {
    int rank = count;
    for (; rank > 0 && errors[rank - 1] > error; rank--) {
      errors[rank] = errors[rank - 1];
      vectors[rank] = vectors[rank - 1];
    }
    errors[rank] = error;
    vectors[rank] = vector;
    count = Math.min(count + 1, KEPT);
  }

  /** Returns how many vectors the last {@link #find} kept. */
  int count() {
    return count;
  }

  int vector(int rank) {
    return vectors[rank];
  }
}
