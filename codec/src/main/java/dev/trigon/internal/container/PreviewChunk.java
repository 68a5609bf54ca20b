package dev.trigon.internal.container;

import dev.trigon.DecodeOptions;
import dev.trigon.TrigonException;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file's preview chunk, whose payload is a small file of its own.
 *
 * <p>A malformed preview is skipped, as a decoder that does not know the type skips it. A failed
 * checksum is damage, but is kept for later so that the tiles can still be salvaged.
 */
final class PreviewChunk {
  static final int MAX_BYTES = 1 << 19;
  private static final int MAX_SIDE = 512;

  private byte[] payload = {};
  private @Nullable TrigonException fault;

  void read(ChunkReader chunks) throws IOException {
    try {
      payload = chunks.payload("preview");
    } catch (TrigonException e) {
      if (e.reason() != TrigonException.Reason.DAMAGED) {
        throw e;
      }
      fault = e;
    }
  }

  void check() throws TrigonException {
    if (fault != null) {
      throw fault;
    }
  }

  /** Returns the preview if it is well formed, suits the picture and is within the limits. */
  Optional<TriFile> open(Header picture, DecodeOptions limits) {
    if (payload.length == 0) {
      return Optional.empty();
    }
    TriFile preview;
    try {
      preview = new TriFile(ByteSource.of(payload), 0, limits, PageHead.Role.COPY, "");
    } catch (IOException malformed) {
      return Optional.empty();
    }
    TileGrid grid = preview.header().grid();
    boolean suits =
        preview.size() == payload.length
            && preview.header().format() == picture.format()
            && grid.width() <= Math.min(MAX_SIDE, picture.grid().width())
            && grid.height() <= Math.min(MAX_SIDE, picture.grid().height());
    return suits ? Optional.of(preview) : Optional.empty();
  }
}
