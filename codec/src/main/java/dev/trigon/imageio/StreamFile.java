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

  StreamFile(ImageInputStream stream) throws IOException {
    this.stream = stream;
    this.start = stream.getStreamPosition();
  }

  /** Returns the file for questions about it, whatever its number of pixels. */
  TriFile open() throws IOException {
    return file != null ? file : open(FOR_QUERIES);
  }

  /** Returns the file if it is within these limits. */
  TriFile open(DecodeOptions limits) throws IOException {
    if (file == null) {
      file = new TriFile(this::read, limits);
    }
    file.checkLimits(limits);
    return file;
  }

  /** Leaves the stream at the first byte after the file. */
  void skipToEnd() throws IOException {
    stream.seek(start + open().size());
  }

  private int read(long position, byte[] target, int offset, int length) throws IOException {
    if (stream.getStreamPosition() != start + position) {
      stream.seek(start + position);
    }
    return stream.read(target, offset, length);
  }
}
