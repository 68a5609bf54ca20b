package dev.trigon;

import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.FittedDecoder;
import java.io.Closeable;
import java.io.IOException;

/**
 * A file that {@link Trigon#open} has parsed, and that can be decoded any number of times.
 *
 * <p>The limits are those that it was opened with. The options of each call give the region, the
 * size, the threads and the monitor.
 *
 * <p>Any number of threads may share a file that is on a path or in memory. A file on a stream
 * serves one thread, and throws an {@link IllegalStateException} when asked for a tile that the
 * stream has passed.
 */
public final class TrigonFile implements Closeable {
  private final ByteSource source;
  private final TriFile file;
  private volatile boolean closed;

  /** Takes over the source, and closes it if the file cannot be opened. */
  TrigonFile(ByteSource source, DecodeOptions limits) throws IOException {
    this.source = source;
    try {
      file = new TriFile(source, limits);
    } catch (IOException | RuntimeException | Error e) {
      source.close();
      throw e;
    }
  }

  /** Returns what the file says before its first tile. */
  public FileInfo info() {
    return new FileInfo(file);
  }

  /** Decodes the picture or a region of it, and reads only the tiles that it needs. */
  public Picture decode(DecodeOptions options) throws IOException {
    return new FittedDecoder(opened(), options).decode();
  }

  /**
   * Returns the pixels that {@link #decode} gives, to be read in bands by one thread while this
   * file is open. Reading from the top down decodes each tile once, and holds a few rows of tiles
   * in memory.
   *
   * <p>Unless the file is on a stream, this call checks the checksums of those tiles, so that
   * damage shows before the first row is used.
   */
  public BandSource bands(DecodeOptions options) throws IOException {
    return new FittedDecoder(opened(), options).bands();
  }

  /** Decodes the intact tiles of the picture or of a region, and lists the others. */
  public Salvage salvage(DecodeOptions options) throws IOException {
    return new FittedDecoder(opened(), options).salvage();
  }

  /** Throws unless the picture or the region decodes. No pixels are kept. */
  public void verify(DecodeOptions options) throws IOException {
    Decoder.decode(opened(), options, (x, y, count, channels, offset) -> {}, options.monitor());
  }

  private TriFile opened() {
    if (closed) {
      throw new IllegalStateException("the file is closed");
    }
    return file;
  }

  /** Releases a file on a path. A stream stays open. */
  @Override
  public void close() throws IOException {
    closed = true;
    source.close();
  }
}
