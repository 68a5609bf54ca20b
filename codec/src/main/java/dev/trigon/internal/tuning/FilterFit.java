package dev.trigon.internal.tuning;

import dev.trigon.Region;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.restoration.TapPair;
import java.util.ArrayList;
import java.util.List;

/** Fits the weights of a plane's restoration filter by least squares, from samples of its tiles. */
public final class FilterFit {
  /** What a tap pair must save, in squared steps, to pay for its bytes and for fitting noise. */
  private static final double LEAST_SAVING = 4;

  /** About this many samples of a picture are enough to learn from. */
  private static final int ENOUGH_SAMPLES = 24_000;

  /** The weights of the first two tap pairs, which lie along the axes. */
  private static final int AXIAL_UNKNOWNS = 4;

  /**
   * The share of a plane's squared error that the other pairs must remove to pay for their time in
   * the decoder, up to the default effort. They do in soft pictures, and seldom in sharp ones.
   */
  private static final double LEAST_SHARE = 0.01;

  private static final int MAX_SPACING = 501;
  private static final int SWEEPS = 200;

  private final List<TapPair> tapPairs;

  /** Each tap pair twice: with a weight of 1 inside pieces, and then across their edges. */
  private final TapPair[] probes;

  private final double leastShare;
  private final int spacing;
  private final int unknowns;

  /** The lower triangle of the normal equations; the row after the unknowns is the error's. */
  private final long[][] products;

  /** Prepares to fit the weights of tap pairs whose offsets and limits are chosen. */
  public FilterFit(List<TapPair> tapPairs, long pixels, int effort) {
    this.tapPairs = tapPairs;
    leastShare = effort <= Tuning.LAST_QUICK_EFFORT ? LEAST_SHARE : 0;
    unknowns = 2 * tapPairs.size();
    spacing =
        (int) Math.min(pixels / (effort == 1 ? ENOUGH_SAMPLES / 4 : ENOUGH_SAMPLES), MAX_SPACING)
            | 1;
    products = new long[unknowns + 1][unknowns + 1];
    probes = new TapPair[unknowns];
    for (int n = 0; n < unknowns; n++) {
      TapPair pair = tapPairs.get(n / 2);
      probes[n] = new TapPair(pair.dx(), pair.dy(), pair.limit(), 1 - n % 2, n % 2);
    }
  }

  /**
   * Adds a subset of a tile's samples to the normal equations. The sums are exact, so tiles may
   * come in any order.
   */
  public void observe(int[] source, int[] decoded, PlaneLayout layout, Region tile) {
    long[][] local = new long[unknowns + 1][unknowns + 1];
    int[] terms = new int[unknowns + 1];
    for (int y = TapPair.REACH; y < tile.height() - TapPair.REACH && unknowns > 0; y++) {
      for (int x = TapPair.REACH + y * 37 % spacing;
          x < tile.width() - TapPair.REACH;
          x += spacing) {
        int index = layout.at(x, y);
        // Errors count relative to the superblock's step, in halves of a sample value.
        int gain = 256 / (decoded[index] & PackedSamples.SCALE_MASK);
        for (int n = 0; n < unknowns; n++) {
          terms[n] = (probes[n].correction(decoded, index, layout.stride) * gain) >> 3;
        }
        terms[unknowns] =
            ((source[index] - (decoded[index] >> PackedSamples.VALUE_SHIFT)) * gain) >> 3;
        for (int row = 0; row <= unknowns; row++) {
          long term = terms[row];
          if (term != 0) {
            long[] sums = local[row];
            for (int column = 0; column <= row; column++) {
              sums[column] += term * terms[column];
            }
          }
        }
      }
    }
    add(local);
  }

  private synchronized void add(long[][] local) {
    for (int row = 0; row <= unknowns; row++) {
      for (int column = 0; column <= row; column++) {
        products[row][column] += local[row][column];
      }
    }
  }

  /**
   * Returns the tap pairs with their weights times {@code strength}, or none if they would not pay.
   */
  public synchronized List<TapPair> solve(double strength, Quantizer quantizer) {
    double[] all = weights(unknowns);
    double[] axial = weights(Math.min(unknowns, AXIAL_UNKNOWNS));
    double[] weights =
        saving(all) - saving(axial) > leastShare * products[unknowns][unknowns] ? all : axial;
    double step =
        2.0 * quantizer.base() / (1 << (Quantizer.STEP_BITS - PackedSamples.FRACTION_BITS));
    if (saving(weights) * spacing < LEAST_SAVING * step * step * tapPairs.size()) {
      return List.of();
    }
    List<TapPair> fitted = new ArrayList<>();
    for (int n = 0; n < tapPairs.size(); n++) {
      TapPair pair = tapPairs.get(n);
      int inside = (int) Math.round(256 * strength * weights[2 * n]);
      int across = (int) Math.round(256 * strength * weights[2 * n + 1]);
      if (inside != 0 || across != 0) {
        fitted.add(new TapPair(pair.dx(), pair.dy(), pair.limit(), inside, across));
      }
    }
    return List.copyOf(fitted);
  }

  /** Solves for the first unknowns by Gauss-Seidel iteration, and leaves the others zero. */
  private double[] weights(int count) {
    double[] weights = new double[unknowns];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int n = 0; n < count; n++) {
        double rest = (double) products[unknowns][n];
        for (int other = 0; other < count; other++) {
          rest -=
              other == n ? 0 : products[Math.max(n, other)][Math.min(n, other)] * weights[other];
        }
        weights[n] = Math.max(-0.99, Math.min(rest / (1.001 * products[n][n] + 1000), 0.99));
      }
    }
    return weights;
  }

  /** Returns the squared error that some solved weights remove from the observed samples. */
  private double saving(double[] weights) {
    double saving = 0;
    for (int n = 0; n < unknowns; n++) {
      saving += weights[n] * products[unknowns][n];
    }
    return saving;
  }
}
