package dev.trigon.imageio;

import dev.trigon.DecodeOptions;
import dev.trigon.internal.container.TriFile;
import java.io.IOException;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The file that starts at a stream's present position. It is opened when first needed. */
final class StreamFile {
  /** Asking for the size is how a caller learns that a picture is too large to read. */
  private static final DecodeOptions FOR_QUERIES =
      DecodeOptions.DEFAULT.withMaxPixels(Long.MAX_VALUE);

  private final ImageInputStream stream;
  private final long start;
  private @Nullable TriFile file;

  /** The page that was asked for last. */
  private @Nullable TriFile page;

  private int pageIndex;

  StreamFile(ImageInputStream stream) throws IOException {
    this.stream = stream;
    this.start = stream.getStreamPosition();
  }

  /** Returns a page for questions about it, whatever its number of pixels. */
  TriFile page(int index) throws IOException {
    return page != null && pageIndex == index ? page : opened(index, FOR_QUERIES);
  }

  /** Returns a page if it and the file are within these limits. */
  TriFile page(int index, DecodeOptions limits) throws IOException {
    TriFile opened = page != null && pageIndex == index ? page : opened(index, limits);
    first(limits).checkLimits(limits);
    opened.checkLimits(limits);
    return opened;
  }

  int pageCount() throws IOException {
    return first(FOR_QUERIES).pageCount();
  }

  /** Leaves the stream at the first byte after the file. */
  void skipToEnd() throws IOException {
    stream.seek(start + first(FOR_QUERIES).sizeWithPages());
  }

  private TriFile first(DecodeOptions limits) throws IOException {
    if (file == null) {
      file = new TriFile(this::read, limits);
    }
    return file;
  }

  private TriFile opened(int index, DecodeOptions limits) throws IOException {
    if (index >= first(limits).pageCount()) {
      throw new IndexOutOfBoundsException(
          "the file's last image is " + (pageCount() - 1) + ", not " + index);
    }
    page = first(limits).page(index, limits);
    pageIndex = index;
    return page;
  }

  private int read(long position, byte[] target, int offset, int length) throws IOException {
    if (stream.getStreamPosition() != start + position) {
      stream.seek(start + position);
    }
    return stream.read(target, offset, length);
  }
}
