package dev.trigon;

import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.ByteSpool;
import dev.trigon.internal.container.PageJoiner;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.Decoder;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Joins files into one of several pages, without decoding them. Serves one thread.
 *
 * <pre>{@code
 * try (PageWriter pages = new PageWriter()) {
 *   for (Picture scan : scans) {
 *     Trigon.encode(scan, options, pages.next());
 *   }
 *   pages.writeTo(out);
 * }
 * }</pre>
 *
 * <p>The first page lists the others, so all wait until they are written: beyond a sixteenth of the
 * heap, in a temporary file.
 */
public final class PageWriter implements Closeable {
  private static final int HEAP_SHARE = 16;

  private final ByteSpool files = new ByteSpool(HEAP_SHARE);
  private final List<Long> starts = new ArrayList<>();
  private boolean closed;

  /** Starts with no page. */
  public PageWriter() {}

  /**
   * Returns a stream that takes one whole Trigon file, whose pages come next. It serves until the
   * next call, need not be closed, and adds nothing if it is left empty.
   */
  public OutputStream next() {
    requireOpen();
    starts.add(files.size());
    int number = starts.size();
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        requireLatest(number);
        files.write(value);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        requireLatest(number);
        files.write(bytes, offset, length);
      }
    };
  }

  private void requireLatest(int number) {
    requireOpen();
    if (number != starts.size()) {
      throw new IllegalStateException("this stream ended at the next call of next()");
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the page writer is closed");
    }
  }

  /**
   * Writes the joined file, flushes the stream, and returns the number of bytes.
   *
   * @throws TrigonException if what was given is not a whole Trigon file
   * @throws IllegalStateException if there is no page, or this is closed
   */
  public long writeTo(OutputStream out) throws IOException {
    requireOpen();
    if (files.size() == 0) {
      throw new IllegalStateException("a file needs a page");
    }
    try (PageJoiner pages = new PageJoiner()) {
      for (int n = 0; n < starts.size(); n++) {
        long start = starts.get(n);
        long end = n + 1 < starts.size() ? starts.get(n + 1) : files.size();
        if (start < end) {
          TriFile file = new TriFile(part(start, end), Decoder.UNLIMITED);
          for (int index = 0; index < file.pageCount(); index++) {
            TriFile page = file.page(index);
            pages.add(page, page.metadata());
          }
        }
      }
      long length = pages.writeTo(out);
      out.flush();
      return length;
    }
  }

  private ByteSource part(long start, long end) {
    return (position, target, offset, length) ->
        position >= end - start
            ? -1
            : files.read(
                start + position, target, offset, (int) Math.min(length, end - start - position));
  }

  /** Deletes the waiting pages. */
  @Override
  public void close() throws IOException {
    closed = true;
    files.close();
  }
}
