package dev.trigon.internal.container;

import dev.trigon.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings decoded tiles together with their neighbours' edges, for a step that reaches across their
 * borders. Tasks count the tiles that a region needs.
 *
 * <p>Each tile outputs a window that is shifted up and left by the reach, so it needs only the
 * edges of three earlier tiles. No thread blocks on those: a tile that is decoded before them is
 * kept, and the thread that delivers its last missing edge finishes it.
 *
 * @param <T> a decoded tile
 * @param <E> what its neighbours need of it
 */
public final class TileJoiner<T, E> {
  /** A tile and its neighbours' edges, as far as they have been delivered. */
  public static final class Joined<T, E> {
    public final int task;
    public @Nullable E left;
    public @Nullable E above;
    public @Nullable E corner;
    private @Nullable T tile;
    private int missing;

    private Joined(int task, int missing) {
      this.task = task;
      this.missing = missing;
    }

    public T tile() {
      return Objects.requireNonNull(tile);
    }
  }

  private final TileGrid grid;
  private final Region region;
  private final int reach;
  private final Region tiles;
  private final Map<Integer, Joined<T, E>> waiting = new HashMap<>();

  public TileJoiner(TileGrid grid, Region region, int reach) {
    this.grid = grid;
    this.region = region;
    this.reach = reach;
    tiles = grid.tilesNear(region, reach);
  }

  /** Returns the number in the file of a task's tile. */
  public int tileOf(int task) {
    return grid.indexOf(tiles, task);
  }

  /** Takes a decoded tile, and returns every tile that it makes ready. */
  public synchronized List<Joined<T, E>> deliver(int task, T tile, E edges) {
    List<Joined<T, E>> ready = new ArrayList<>();
    arrive(task, ready).tile = tile;
    if (hasRight(task)) {
      arrive(task + 1, ready).left = edges;
    }
    if (hasBelow(task)) {
      arrive(task + tiles.width(), ready).above = edges;
      if (hasRight(task)) {
        arrive(task + tiles.width() + 1, ready).corner = edges;
      }
    }
    return ready;
  }

  private Joined<T, E> arrive(int task, List<Joined<T, E>> ready) {
    Joined<T, E> joined = waiting.get(task);
    if (joined == null) {
      int parts = (task % tiles.width() > 0 ? 2 : 1) * (task >= tiles.width() ? 2 : 1);
      joined = new Joined<>(task, parts);
      waiting.put(task, joined);
    }
    if (--joined.missing == 0) {
      ready.add(joined);
      waiting.remove(task);
    }
    return joined;
  }

  private boolean hasRight(int task) {
    return (task + 1) % tiles.width() > 0;
  }

  private boolean hasBelow(int task) {
    return task / tiles.width() + 1 < tiles.height();
  }

  /** Returns the pixels of the region that a task outputs, if any. */
  public @Nullable Region window(int task) {
    Region tile = grid.tile(tileOf(task));
    int left = Math.max(region.x(), tile.x() - reach);
    int top = Math.max(region.y(), tile.y() - reach);
    int right =
        Math.min(
            region.x() + region.width(), tile.x() + tile.width() - (hasRight(task) ? reach : 0));
    int bottom =
        Math.min(
            region.y() + region.height(), tile.y() + tile.height() - (hasBelow(task) ? reach : 0));
    return left < right && top < bottom ? new Region(left, top, right - left, bottom - top) : null;
  }
}
