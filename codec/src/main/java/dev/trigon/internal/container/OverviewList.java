package dev.trigon.internal.container;

import dev.trigon.Overview;
import dev.trigon.TrigonException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The chunk that ends the head of a page with overviews. It locates them and the tile index, so
 * that a reader need not pass through them, and a file that is cut among them can be described.
 */
final class OverviewList {
  private static final int MAX_BYTES = 1 << 8;

  /** From the smallest on. */
  final List<Overview> overviews = new ArrayList<>();

  final long indexOffset;

  /** The position after the page's last tile. */
  final long end;

  OverviewList(ChunkReader chunks, TileGrid picture) throws IOException {
    if (chunks.length() > MAX_BYTES) {
      throw chunks.damaged("the list of overviews is too long");
    }
    FieldReader fields =
        new FieldReader(chunks.payload("list of overviews"), chunks.payloadStart());
    long offset = chunks.position();
    long rest = fields.length("length after the overviews", offset);
    while (fields.remaining() > 0) {
      int width = fields.unsigned("width of an overview", 1, Header.MAX_SIDE);
      int height = fields.unsigned("height of an overview", 1, Header.MAX_SIDE);
      checkLastIsHalfOf(width, height, fields);
      int size = fields.unsigned("length of an overview", 0, Integer.MAX_VALUE);
      overviews.add(new Overview(width, height, offset, size));
      offset += size;
    }
    checkLastIsHalfOf(picture.width(), picture.height(), fields);
    indexOffset = offset;
    end = offset + rest;
  }

  /** So all overviews together cost a decoder about as much as the picture at most. */
  private void checkLastIsHalfOf(int width, int height, FieldReader fields) throws TrigonException {
    Overview last = overviews.isEmpty() ? null : overviews.get(overviews.size() - 1);
    if (last != null && (last.width() > (width + 1) / 2 || last.height() > (height + 1) / 2)) {
      throw fields.damaged("an overview is more than half the size of the next");
    }
  }

  /** Returns the payload for overviews that {@code rest} bytes of index and tiles follow. */
  static byte[] payloadOf(List<TriWriter> overviews, long rest) {
    FieldWriter fields = new FieldWriter();
    fields.fixed(rest, 8);
    for (TriWriter overview : overviews) {
      fields.unsigned(overview.header().grid().width());
      fields.unsigned(overview.header().grid().height());
      fields.unsigned(Math.toIntExact(overview.nestedSize()));
    }
    return fields.toByteArray();
  }
}
