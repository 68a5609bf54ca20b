package dev.trigon.internal.pixels;

import dev.trigon.BandSource;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.container.ByteSpool;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TileSpool;
import dev.trigon.internal.parallel.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BandSource} as the encoder reads it. Only the calling thread touches the source, and its
 * failures travel as {@link UncheckedIOException}s. Closing this deletes the coded tiles and the
 * shrunk copies.
 */
public final class BandedRows implements RowSource, Closeable {
  private static final int BAND_PIXELS = 1 << 20;
  private static final int STRIP_ROWS = 32;
  private static final int HEAP_SHARE = 8;

  /** The next row of tiles is read once only so many are left for each thread. */
  private static final int SPARE_TILES = 2;

  private final BandSource source;
  private final int bandRows;
  private final ByteSpool spool;
  private @Nullable TileLoader loader;
  private PictureRows held;
  private int top;
  private int bottom;

  public BandedRows(BandSource source) {
    this(source, new ByteSpool(HEAP_SHARE));
  }

  private BandedRows(BandSource source, ByteSpool spool) {
    this.source = source;
    this.spool = spool;
    if (Math.min(width(), height()) < 1 || Math.max(width(), height()) > Header.MAX_SIDE) {
      throw new IllegalArgumentException("a picture cannot be " + width() + "x" + height());
    }
    held = new PictureRows(Picture.blank(source.width(), 1, source.format()));
    bandRows = Math.max(1, BAND_PIXELS / source.width());
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  public int height() {
    return source.height();
  }

  @Override
  public PixelFormat format() {
    return source.format();
  }

  @Override
  public int hold(int row) throws IOException {
    fetch(row, Math.min(bandRows, height() - row));
    return bottom;
  }

  @Override
  public int mostRows() {
    return bandRows;
  }

  @Override
  public RowSource shrunk(
      DoubleUnaryOperator toLight, int width, int height, int threads, Monitor monitor) {
    Downscaler downscaler = new Downscaler(this, toLight, width, height, threads, monitor);
    try {
      return new BandedRows(
          new SpooledPicture(new ShrunkRows(downscaler, Metadata.NONE), spool), spool);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fetch(int first, int rows) throws IOException {
    Picture band = rows == held.height() ? held.picture() : Picture.blank(width(), rows, format());
    source.read(first, band);
    held = new PictureRows(band, 0, first);
    top = first;
    bottom = first + rows;
  }

  @Override
  public void read(int x, int y, int count, int[][] channels) {
    if (loader != null) {
      loader.stripAt(x, y).read(x, y, count, channels);
      return;
    }
    if (y < top || y >= bottom) {
      try {
        fetch(y, 1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    held.read(x, y, count, channels);
  }

  @Override
  public List<byte[]> codeTiles(
      TileGrid grid, int threads, Monitor monitor, Supplier<IntFunction<byte[]>> coders) {
    TileSpool coded = new TileSpool(grid.count(), spool);
    TileLoader tiles = new TileLoader(grid, SPARE_TILES * Workers.threadsFor(threads));
    loader = tiles;
    try {
      Workers.run(
          grid.count(),
          threads,
          monitor,
          tiles,
          () -> {
            IntFunction<byte[]> coder = coders.get();
            return index -> {
              coded.put(index, coder.apply(index));
              tiles.waiting.remove(index);
            };
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      loader = null;
    }
    return coded;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  /**
   * Cuts the source into tiles, a row of them at a time, and holds each until it is coded. A tile
   * is held in strips, since G1 rounds an array of half a megabyte or more up to whole regions.
   */
  private final class TileLoader implements Workers.Loader {
    private final TileGrid grid;
    private final int spare;
    private final Map<Integer, List<PictureRows>> waiting = new ConcurrentHashMap<>();
    private int loaded;

    TileLoader(TileGrid grid, int spare) {
      this.grid = grid;
      this.spare = spare;
    }

    PictureRows stripAt(int x, int y) {
      int index = y / grid.tileHeight() * grid.columns() + x / grid.tileWidth();
      return Objects.requireNonNull(waiting.get(index)).get(y % grid.tileHeight() / STRIP_ROWS);
    }

    @Override
    public void load(int task) throws IOException {
      loaded = task + 1;
      if (task % grid.columns() > 0) {
        return;
      }
      Region first = grid.tile(task);
      int end = first.y() + first.height();
      for (int y = first.y(); y < end; y += STRIP_ROWS) {
        int rows = Math.min(STRIP_ROWS, end - y);
        fetch(y, rows);
        for (int index = task; index < task + grid.columns(); index++) {
          Region tile = grid.tile(index);
          waiting
              .computeIfAbsent(index, none -> new ArrayList<>())
              .add(copyOf(tile.x(), y, tile.width(), rows));
        }
      }
    }

    private PictureRows copyOf(int x, int y, int width, int rows) {
      PictureRows strip = new PictureRows(Picture.blank(width, rows, format()), x, y);
      held.copyTo(strip, y, rows);
      return strip;
    }

    @Override
    public boolean hasRoom() {
      return loaded % grid.columns() > 0 || waiting.size() <= spare;
    }
  }
}
