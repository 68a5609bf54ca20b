package dev.trigon.internal.pipeline;

import dev.trigon.Monitor;
import dev.trigon.PixelFormat;
import dev.trigon.Salvage.LostTile;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pixels.RowSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's tiles on the calling thread, and hands them to the decoding threads. When
 * salvaging, it notes the bad ones.
 */
final class TileFeed {
  /** Reading ahead pauses at this many bytes, or at {@link #MOST_WAITING_TILES}. */
  private static final int MOST_WAITING_BYTES = 4 << 20;

  private static final int MOST_WAITING_TILES = 256;

  private final TriFile file;
  private final boolean salvaging;
  private final WarmUp warmUp;

  /** An experiment's tables for colour, or null for the format's. */
  final @Nullable TrainedTables tables;

  /** Fills in the lost tiles on the way to a sink. */
  private @Nullable UnaryOperator<RowSink> patch;

  private final Map<Integer, byte[]> waiting = new HashMap<>();
  private final Map<Integer, TrigonException> faults = new HashMap<>();
  private final LostTiles lost = new LostTiles();
  private long waitingBytes;

  TileFeed(TriFile file, WarmUp warmUp) {
    this(file, warmUp, null);
  }

  TileFeed(TriFile file, WarmUp warmUp, @Nullable TrainedTables tables) {
    this(file, false, warmUp, tables);
  }

  /** Returns a feed that salvages, with a backdrop or else grey in place of the lost tiles. */
  static TileFeed salvaging(TriFile file, @Nullable Backdrop backdrop) {
    TileFeed feed = new TileFeed(file, true, WarmUp.OF_THIS_JVM, null);
    feed.patch = backdrop == null ? null : sink -> backdrop.behind(feed, sink);
    return feed;
  }

  private TileFeed(TriFile file, boolean salvaging, WarmUp warmUp, @Nullable TrainedTables tables) {
    this.tables = tables;
    this.file = file;

    this.salvaging = salvaging;
    this.warmUp = warmUp;
  }

  /** Returns what stands in for a sample of a lost tile: opaque middle grey. */
  static int lostSample(PixelFormat format, int channel) {
    return channel < format.colourChannels() ? format.maxSample() / 255 * 128 : format.maxSample();
  }

  TriFile file() {
    return file;
  }

  /**
   * Runs one task for each of some tiles. Each task must {@link #take} its tile.
   *
   * @param tileOf gives a task's tile, and rises with the task
   */
  void run(
      int tasks,
      IntUnaryOperator tileOf,
      int threads,
      Monitor monitor,
      Supplier<? extends Workers.Worker> factory)
      throws IOException {
    Workers.Loader loader =
        new Workers.Loader() {
          @Override
          public void load(int task) throws IOException {
            int tile = tileOf.applyAsInt(task);
            fetch(tile);
            warmUp.count(file.header().grid().tile(tile));
          }

          @Override
          public boolean wantsHelp() {
            return warmUp.isOver();
          }

          @Override
          public boolean hasRoom() {
            synchronized (TileFeed.this) {
              return waitingBytes < MOST_WAITING_BYTES
                  && waiting.size() < MOST_WAITING_TILES
                  && faults.isEmpty();
            }
          }
        };
    Workers.run(tasks, threads, monitor, loader, factory);
  }

  /** Drops the tiles that a failed run has left waiting. */
  synchronized void clear() {
    waiting.clear();
    faults.clear();
    waitingBytes = 0;
  }

  /** A tile's fault is left for its task, so that faults show in the order of the tiles. */
  private void fetch(int tile) throws IOException {
    try {
      byte[] bytes = file.readTile(tile);
      synchronized (this) {
        waiting.put(tile, bytes);
        waitingBytes += bytes.length;
      }
    } catch (TrigonException e) {
      synchronized (this) {
        faults.put(tile, e);
      }
    }
  }

  /** Returns the checked bytes of the running task's tile, or throws what is wrong with them. */
  synchronized byte[] take(int tile) throws TrigonException {
    TrigonException fault = faults.remove(tile);
    if (fault != null) {
      throw fault;
    }
    byte[] bytes = Objects.requireNonNull(waiting.remove(tile));
    waitingBytes -= bytes.length;
    return bytes;
  }

  /** Notes that a tile is lost when salvaging, and otherwise throws its fault. */
  synchronized void lose(int tile, TrigonException fault) throws TrigonException {
    if (!salvaging) {
      throw fault;
    }
    lost.add(tile, fault);
  }

  synchronized boolean isLost(int tile) {
    return lost.contains(tile);
  }

  /** Returns a sink that fills in the lost tiles on the way to another. */
  RowSink patching(RowSink sink) {
    return patch == null ? sink : patch.apply(sink);
  }

  synchronized List<LostTile> lost() {
    return lost.toList(file.header().grid());
  }
}
