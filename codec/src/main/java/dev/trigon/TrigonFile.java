package dev.trigon;

import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.FileReplacer;
import dev.trigon.internal.container.PageJoiner;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.FittedDecoder;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * A file that {@link Trigon#open} has parsed, and that can be decoded any number of times. Of
 * several pages it decodes the first, and {@link #page} gives any other.
 *
 * <p>The limits are those that it was opened with. The options of each call give the region, the
 * size, the threads and the monitor.
 *
 * <p>Any number of threads may share a file that is on a path or in memory. A file on a stream
 * serves one thread, and throws an {@link IllegalStateException} when asked for bytes that the
 * stream has passed.
 */
public final class TrigonFile implements Closeable {
  private final ByteSource source;
  private final TriFile file;

  /** The file of which this is one page, or this itself. */
  private final TrigonFile whole;

  private volatile boolean closed;

  /** Takes over the source, and closes it if the file cannot be opened. */
  TrigonFile(ByteSource source, DecodeOptions limits) throws IOException {
    this.source = source;
    whole = this;
    try {
      file = new TriFile(source, limits);
    } catch (IOException | RuntimeException | Error e) {
      source.close();
      throw e;
    }
  }

  private TrigonFile(TrigonFile whole, TriFile page) {
    source = whole.source;
    this.whole = whole;
    file = page;
  }

  /** Returns what the file says before its first tile. */
  public FileInfo info() {
    return new FileInfo(file, isWhole());
  }

  /**
   * Parses one page, counted from 0, and reads nothing of those before it. The result is a file of
   * that page alone. It serves until this file is closed, and need not be closed itself.
   *
   * @throws IndexOutOfBoundsException if there is no such page
   */
  public TrigonFile page(int index) throws IOException {
    if (index < 0 || index >= pageCount()) {
      throw new IndexOutOfBoundsException("no page of index " + index + " among " + pageCount());
    }
    return new TrigonFile(whole, opened().page(index));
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

  /**
   * Throws unless every page and overview decodes, or else the region of the first page. No pixels
   * are kept.
   */
  public void verify(DecodeOptions options) throws IOException {
    int pages = options.region().isPresent() ? 1 : pageCount();
    for (int page = 0; page < pages; page++) {
      Decoder.verify(
          opened().page(page),
          options,
          options.monitor().part((double) page / pages, (page + 1.0) / pages));
    }
  }

  /**
   * Writes this file with other metadata, flushes the stream, and returns the number of bytes.
   * Nothing is decoded: the tiles, the format version, unknown chunks and any bytes after the file
   * are copied as they are, in constant memory. The limits hold for the new metadata too. A file on
   * a stream cannot be copied.
   */
  public long copy(Metadata.Edit edit, OutputStream out) throws IOException {
    try (PageJoiner pages = new PageJoiner()) {
      for (int index = 0; index < pageCount(); index++) {
        TriFile page = opened().page(index);
        pages.add(page, edit.apply(index, page.metadata()));
      }
      long length = pages.writeTo(out) + (isWhole() ? PageJoiner.copyTrailer(file, out) : 0);
      out.flush();
      return length;
    }
  }

  /**
   * Does the same into a new or existing file, which may be this one. It is written beside the old
   * one and then renamed, so a failure changes nothing. This object goes on showing the old file.
   */
  public void copy(Metadata.Edit edit, Path target) throws IOException {
    FileReplacer.write(out -> copy(edit, out), target, /* mayOverwrite= */ false);
  }

  private boolean isWhole() {
    return whole.equals(this);
  }

  private int pageCount() {
    return isWhole() ? file.pageCount() : 1;
  }

  private TriFile opened() {
    if (closed || whole.closed) {
      throw new IllegalStateException("the file is closed");
    }
    return file;
  }

  /** Releases a file on a path. A stream stays open. */
  @Override
  public void close() throws IOException {
    closed = true;
    if (isWhole()) {
      source.close();
    }
  }
}
