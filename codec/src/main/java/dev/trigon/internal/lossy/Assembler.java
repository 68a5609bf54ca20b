package dev.trigon.internal.lossy;

import dev.trigon.Region;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileJoiner;
import dev.trigon.internal.container.TileJoiner.Joined;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.pixels.RowSink;
import dev.trigon.internal.restoration.TapPair;
import java.util.ArrayDeque;
import java.util.Deque;

/** Joins decoded tiles so that restoration runs across their borders, in little memory. */
public final class Assembler {
  private final Header header;
  private final PlaneLayout layout;
  private final RowSink sink;
  private final TileJoiner<TilePlanes, TilePlanes.Edges> joiner;
  private final Deque<TilePlanes> spare = new ArrayDeque<>();

  public Assembler(Header header, PlaneLayout layout, Region region, RowSink sink) {
    this.header = header;
    this.layout = layout;
    this.sink = sink;
    joiner = new TileJoiner<>(header.grid(), region, TapPair.REACH);
  }

  /** Returns the number in the file of a task's tile. */
  public int tileOf(int task) {
    return joiner.tileOf(task);
  }

  /** Returns planes to decode a tile into. */
  public TilePlanes borrowPlanes() {
    TilePlanes planes;
    synchronized (this) {
      planes = spare.pollFirst();
    }
    return planes != null ? planes : new TilePlanes(layout, header.format());
  }

  /** Takes a decoded tile, and finishes every tile that it makes ready. */
  public void deliver(int task, TilePlanes planes, TileFinisher finisher) {
    TilePlanes.Edges edges = planes.edges(header.grid().tile(tileOf(task)));
    for (Joined<TilePlanes, TilePlanes.Edges> ready : joiner.deliver(task, planes, edges)) {
      finish(ready, finisher);
      synchronized (this) {
        spare.addFirst(ready.tile());
      }
    }
  }

  private void finish(Joined<TilePlanes, TilePlanes.Edges> joined, TileFinisher finisher) {
    TilePlanes planes = joined.tile();
    Region tile = header.grid().tile(tileOf(joined.task));
    if (joined.left != null) {
      planes.borrowLeft(joined.left, tile);
    }
    if (joined.above != null) {
      planes.borrowAbove(joined.above, tile);
    }
    if (joined.corner != null) {
      planes.borrowCorner(joined.corner);
    }
    planes.extend(tile, joined.left == null, joined.above == null);
    Region window = joiner.window(joined.task);
    if (window != null) {
      finisher.finish(planes, tile, window, sink);
    }
  }
}
