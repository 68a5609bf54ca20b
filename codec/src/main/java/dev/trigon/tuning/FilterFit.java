package dev.trigon.tuning;

import dev.trigon.Region;
import dev.trigon.partition.PlaneLayout;
import dev.trigon.partition.Samples;
import dev.trigon.restoration.Link;
import java.util.ArrayList;
import java.util.List;

/** Fits the weights of a plane's restoration links by least squares, from samples of its tiles. */
public final class FilterFit {
  private final List<Link> links;
  private final int unknowns;

  /** The lower triangle of the normal equations; the row after the unknowns is the error's. */
  private final long[][] products;

  /** Prepares to weigh links whose offsets and limits are chosen. */
  public FilterFit(List<Link> links) {
    this.links = links;
    unknowns = 2 * links.size();
    products = new long[unknowns + 1][unknowns + 1];
  }

  /** Learns from about one in {@code spacing} samples of a tile. Sums are exact, in any order. */
  public void observe(int[] source, int[] decoded, PlaneLayout layout, Region tile, int spacing) {
    long[][] local = new long[unknowns + 1][unknowns + 1];
    int[] terms = new int[unknowns + 1];
    int width = tile.width() - 2 * Link.REACH;
    int height = tile.height() - 2 * Link.REACH;
    Link[] inside = new Link[links.size()], across = new Link[links.size()];
    for (int n = 0; n < inside.length; n++) {
      Link link = links.get(n);
      inside[n] = new Link(link.dx(), link.dy(), link.limit(), 1, 0);
      across[n] = new Link(link.dx(), link.dy(), link.limit(), 0, 1);
    }
    for (int y = 0; y < height && unknowns > 0; y++) {
      for (int x = (y * 40503 >> 4) % spacing; x < width; x += spacing) {
        int index = layout.at(x + Link.REACH, y + Link.REACH);
        int gain = 256 / (decoded[index] & Samples.SCALE_MASK);
        for (int n = 0; n < inside.length; n++) {
          terms[2 * n] = inside[n].inflow(decoded, index, layout.stride) * gain >> 4;
          terms[2 * n + 1] = across[n].inflow(decoded, index, layout.stride) * gain >> 4;
        }
        terms[unknowns] = (source[index] - (decoded[index] >> Samples.VALUE_SHIFT)) * gain >> 3;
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

  /** Returns the links with their weights times {@code strength}, less those left with none. */
  public synchronized List<Link> solve(double strength) {
    double[] weights = new double[unknowns];
    for (int sweep = 0; sweep < 300; sweep++) {
      for (int n = 0; n < unknowns; n++) {
        double rest = (double) products[unknowns][n];
        for (int other = 0; other < unknowns; other++) {
          rest -= other == n ? 0 : products[Math.max(n, other)][Math.min(n, other)] * weights[other];
        }
        weights[n] = Math.max(-0.99, Math.min(rest / (1.001 * products[n][n] + 1000), 0.99));
      }
    }
    List<Link> fitted = new ArrayList<>();
    for (int n = 0; n < links.size(); n++) {
      Link link = links.get(n);
      int inside = (int) Math.round(256 * Math.min(strength, 1) * weights[2 * n]);
      int across = (int) Math.round(256 * Math.min(strength, 1) * weights[2 * n + 1]);
      if (inside != 0 || across != 0) {
        fitted.add(new Link(link.dx(), link.dy(), link.limit(), inside, across));
      }
    }
    return fitted;
  }
}
