package dev.trigon.internal.container;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Overview;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;
import dev.trigon.internal.container.PageHead.Role;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An open picture: a page, a preview or an overview. Its head is read and checked, and all else is
 * fetched on demand. A file is opened as its first page, which leads to the others.
 */
public final class TriFile {
  final ByteSource source;
  final long start;
  final PageHead head;
  final DecodeOptions limits;

  /** What follows the number of a tile in messages. */
  private final String owner;

  private final Optional<TriFile> preview;
  private final List<Overview> overviews;
  private final long indexOffset;
  private final long end;

  /** Overviews lie before the index, so with them it is read when a tile is first needed. */
  private volatile @Nullable TileIndex index;

  private @Nullable TrigonException indexFault;

  /** Reads the head of a file, and checks it against the limits in {@code options}. */
  public TriFile(ByteSource source, DecodeOptions options) throws IOException {
    this(source, 0, options, Role.FIRST_PAGE, "");
  }

  TriFile(ByteSource source, long start, DecodeOptions limits, Role role, String owner)
      throws IOException {
    this.source = source;
    this.start = start;
    // With no room for metadata, a copy can have no further chunk.
    this.limits = role == Role.COPY ? limits.withMaxMetadataBytes(0) : limits;
    this.owner = owner;
    ChunkReader chunks = new ChunkReader(source, start);
    head = new PageHead(chunks, this.limits, role);
    if (head.nextType == Layout.INDEX) {
      TileIndex tiles = new TileIndex(chunks, head.header.entries());
      index = tiles;
      overviews = List.of();
      indexOffset = head.end;
      end = tiles.end();
    } else {
      OverviewList list = new OverviewList(chunks, head.header.grid());
      overviews = list.overviews;
      indexOffset = list.indexOffset;
      end = list.end;
    }
    preview = head.preview.open(head.header, limits);
  }

  /** Throws if what has been read exceeds these limits. */
  public void checkLimits(DecodeOptions limits) throws TrigonException {
    head.checkLimits(limits);
  }

  public Header header() {
    return head.header;
  }

  public Metadata metadata() {
    return head.metadata;
  }

  /** Returns the part of the metadata that came from a reversible JPEG itself. */
  public Metadata packedMetadata() {
    return head.packed;
  }

  /** Returns the parts of a reversible JPEG's recipe, each read and checked when it is reached. */
  public InputStream recipe() {
    return new InputStream() {
      private int next = header().grid().count();
      private InputStream part = InputStream.nullInputStream();

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        while (part.available() == 0 && next < header().entries()) {
          part = new ByteArrayInputStream(readTile(next++));
        }
        return part.read(target, offset, length);
      }
    };
  }

  /** Checks the checksums of those parts, if there are any. */
  public void checkRecipe() throws IOException {
    for (int part = header().grid().count(); part < header().entries(); part++) {
      readTile(part);
    }
  }

  /** Returns a new reader placed at the colour coder's parameters. */
  public FieldReader parameters() throws TrigonException {
    FieldReader fields = new FieldReader(head.headerPayload, head.headerOffset);
    Header.read(header().version(), fields, head.headerOffset);
    return fields;
  }

  /** Returns the length of this picture, from its signature to its last tile. */
  public long size() {
    return end - start;
  }

  /** Returns that length with the pages that follow a first page. */
  public long sizeWithPages() {
    return size() + head.pages.offsetOf(pageCount());
  }

  /** Returns the number of pages if this is a first page, and otherwise 1. */
  public int pageCount() {
    return head.pages.count();
  }

  /** Opens a page, counted from 0, and reads nothing of those before it. */
  public TriFile page(int page) throws IOException {
    return page(page, limits);
  }

  /** Does the same under other limits than this file's. */
  public TriFile page(int page, DecodeOptions limits) throws IOException {
    if (page == 0) {
      return this;
    }
    long offset = end + head.pages.offsetOf(page);
    ByteSource part = new BoundedSource(source, end + head.pages.offsetOf(page + 1));
    TriFile opened = new TriFile(part, offset, limits, Role.LATER_PAGE, " of page " + (page + 1));
    if (!head.pages.describes(page, opened.header().grid(), opened.size())) {
      throw damaged("page " + (page + 1) + " differs from the list of pages", offset);
    }
    return opened;
  }

  /** Returns the preview, a file with no metadata of its own, unless it is absent or unusable. */
  public Optional<TriFile> preview() {
    return preview;
  }

  /** Throws if the preview chunk's checksum fails, which opening the file lets pass. */
  public void checkPreview() throws TrigonException {
    head.preview.check();
  }

  /** Lists the overviews from the smallest on, whether or not they are intact. */
  public List<Overview> overviews() {
    return overviews;
  }

  /** Opens one of the {@link #overviews}, or returns null if it needs a newer decoder. */
  public @Nullable TriFile open(Overview overview) throws IOException {
    long last = overview.offset() + overview.size();
    ByteSource part = new BoundedSource(source, last);
    ChunkReader chunks = new ChunkReader(part, overview.offset(), header().version());
    String name = "the overview of " + overview.width() + "x" + overview.height() + owner;
    if (chunks.next() == Layout.OVERVIEW && chunks.chunkEnd() == last) {
      TriFile copy;
      try {
        copy = new TriFile(part, chunks.payloadStart(), limits, Role.COPY, " of " + name);
      } catch (TrigonException e) {
        if (e.reason() == Reason.NEEDS_NEWER_VERSION) {
          return null;
        }
        throw e.reason() == Reason.OVER_LIMIT ? damaged(name + " is malformed", e.offset()) : e;
      }
      TileGrid grid = copy.header().grid();
      if (grid.width() == overview.width()
          && grid.height() == overview.height()
          && copy.header().format() == header().format()
          && copy.size() == chunks.length()) {
        return copy;
      }
    }
    throw damaged(name + " differs from the list of overviews", overview.offset());
  }

  /**
   * Checks the checksum of an overview's chunk, if it can then be read again. Decoding needs only
   * the checksums within it.
   */
  public void checkChunk(Overview overview) throws IOException {
    long last = overview.offset() + overview.size() - 4;
    if (source.canGoBack()
        && new ByteRange(source, overview.offset(), last).checksum()
            != ByteBuffer.wrap(ChunkReader.readFully(source, last, 4, "overview")).getInt()) {
      throw damaged("the checksum of an overview" + owner + " fails", overview.offset());
    }
  }

  private synchronized TileIndex index() throws IOException {
    if (indexFault != null) {
      throw indexFault;
    } else if (index == null) {
      try {
        ChunkReader chunks = new ChunkReader(source, indexOffset, header().version());
        TileIndex found =
            chunks.next() == Layout.INDEX ? new TileIndex(chunks, header().entries()) : null;
        if (found == null || found.end() != end) {
          throw chunks.damaged("the tile index differs from the list of overviews");
        }
        index = found;
      } catch (TrigonException e) {
        indexFault = e;
        throw e;
      }
    }
    return index;
  }

  /** Returns where a tile starts. With overviews, some tile must have been read. */
  public long tileOffset(int tile) {
    return Objects.requireNonNull(index).offsets[tile];
  }

  /** Checks the checksums in some columns and rows of tiles, if they can then be read again. */
  public void checkTiles(Region tiles) throws IOException {
    for (int n = 0; source.canGoBack() && n < tiles.width() * tiles.height(); n++) {
      readTile(header().grid().indexOf(tiles, n));
    }
  }

  /** Reads one tile and checks its checksum. Any thread may call this. */
  public byte[] readTile(int tile) throws IOException {
    TileIndex tiles = index();
    long offset = tiles.offsets[tile];
    int length = (int) (tiles.offsets[tile + 1] - offset);
    String name = (tile < header().grid().count() ? "tile " + tile : "the JPEG's recipe") + owner;
    byte[] bytes = ChunkReader.readFully(source, offset, length, "data of " + name);
    if (Layout.checksumOf(bytes) != tiles.checksums[tile]) {
      throw damaged("the checksum of " + name + " fails", offset);
    }
    return bytes;
  }

  private static TrigonException damaged(String detail, long offset) {
    return new TrigonException(Reason.DAMAGED, "damaged file: " + detail, offset);
  }
}
