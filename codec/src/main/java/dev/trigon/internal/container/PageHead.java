package dev.trigon.internal.container;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Limit;
import dev.trigon.TrigonException.Reason;
import java.io.IOException;
import java.util.BitSet;

/** A page's chunks before its overviews and its tile index, read within the limits. */
final class PageHead {
  /** What a picture is to its file, which decides the chunks that it may have. */
  enum Role {
    FIRST_PAGE,
    LATER_PAGE,
    /** A preview or an overview. */
    COPY
  }

  private static final int MAX_HEADER_BYTES = 1 << 20;

  private static final int CHUNK_OVERHEAD = 6;

  final byte[] headerPayload;
  final long headerOffset;
  final Header header;
  final PreviewChunk preview = new PreviewChunk();
  Metadata metadata = Metadata.NONE;

  /** The part of that which a reversible JPEG had. */
  Metadata packed = Metadata.NONE;

  private final BitSet seen = new BitSet();
  PageList pages = new PageList(new byte[0], 0);

  /** The type of the chunk after these, the list of overviews or the index, and where it starts. */
  final int nextType;

  final long end;

  /** What counts against the metadata limit, and where the last such chunk starts. */
  private long metadataBytes;

  private long metadataOffset;

  /** Known before the list of pages is read. */
  private int pageCount = 1;

  /** Reads from the header on, and stops at the payload of the chunk that follows the head. */
  PageHead(ChunkReader chunks, DecodeOptions limits, Role role) throws IOException {
    if (chunks.next() != Layout.HEADER || chunks.length() > MAX_HEADER_BYTES) {
      throw chunks.damaged("the first chunk is no header");
    }
    headerPayload = chunks.payload("header");
    headerOffset = chunks.payloadStart();
    header =
        Header.read(chunks.version(), new FieldReader(headerPayload, headerOffset), headerOffset);
    checkLimits(limits);
    int type = chunks.next();
    for (;
        type != Layout.INDEX && (type != Layout.OVERVIEW_LIST || role == Role.COPY);
        type = chunks.next()) {
      boolean first = !seen.get(type);
      seen.set(type);
      // These two have bounds of their own, and are not metadata.
      if (type == Layout.PREVIEW
          && first
          && role != Role.COPY
          && chunks.length() <= PreviewChunk.MAX_BYTES) {
        preview.read(chunks);
      } else if (type == Layout.PAGE_LIST && first && role == Role.FIRST_PAGE) {
        pageCount = chunks.length() / PageList.ENTRY_BYTES + 1;
        checkLimits(limits);
        pages = new PageList(chunks.payload("list of pages"), chunks.payloadStart());
        checkLimits(limits);
      } else {
        readOther(chunks, type, first, limits);
      }
    }
    nextType = type;
    end = chunks.chunkStart();
  }

  /** Returns what a chunk with a payload of this length counts against the metadata limit. */
  static long countOf(int length) {
    return (long) length + CHUNK_OVERHEAD;
  }

  private void readOther(ChunkReader chunks, int type, boolean first, DecodeOptions limits)
      throws IOException {
    metadataBytes += countOf(chunks.length());
    metadataOffset = chunks.chunkStart();
    checkLimits(limits);
    String name = "chunk of type 0x" + Integer.toHexString(type);
    byte[] payload = chunks.payload(name);
    if (type == Layout.HEADER) {
      throw chunks.damaged("a second header");
    } else if ((type & Layout.SKIPPABLE) == 0) {
      throw new TrigonException(
          Reason.NEEDS_NEWER_VERSION,
          "a newer Trigon is needed: the file requires a " + name,
          chunks.chunkStart());
    } else if (first && type == Layout.PACKED_METADATA && header.mode() == CodingMode.JPEG) {
      readPacked(payload, chunks, limits);
    } else if (first) {
      metadata = MetadataChunks.read(metadata, type, payload, chunks);
    }
  }

  private void readPacked(byte[] payload, ChunkReader outer, DecodeOptions limits)
      throws IOException {
    metadataBytes -= payload.length;
    int most = (int) Math.min(Integer.MAX_VALUE - 8, limits.maxMetadataBytes() + 1L);
    byte[] plain;
    try {
      plain = PackedMetadata.inflate(payload, most);
    } catch (IOException e) {
      throw outer.damaged("the JPEG's metadata cannot be inflated");
    }
    metadataBytes += Math.max(plain.length, payload.length);
    checkLimits(limits);
    BitSet inside = new BitSet();
    ChunkReader chunks = new ChunkReader(ByteSource.of(plain), 0, header.version());
    try {
      while (chunks.position() < plain.length) {
        int type = chunks.next();
        byte[] block = chunks.payload("metadata");
        if (MetadataChunks.includes(type) && !inside.get(type)) {
          packed = MetadataChunks.read(packed, type, block, chunks);
          metadata = seen.get(type) ? metadata : MetadataChunks.read(metadata, type, block, chunks);
          inside.set(type);
        }
      }
    } catch (TrigonException e) {
      throw outer.damaged("the JPEG's metadata is malformed");
    }
    seen.or(inside);
  }

  /** Throws if what has been read exceeds these limits. */
  void checkLimits(DecodeOptions limits) throws TrigonException {
    TileGrid grid = header.grid();
    long pixels = (long) grid.width() * grid.height();
    long tiles = (long) grid.columns() * grid.rows();
    long all = PageList.saturatedSum(pixels, pages.pixels);
    if (pixels > limits.maxPixels()) {
      throw over(Limit.PIXELS, pixels, "pixels", limits.maxPixels());
    } else if (pageCount > limits.maxPages()) {
      throw over(Limit.PAGES, pageCount, "pages", limits.maxPages());
    } else if (all > limits.maxTotalPixels()) {
      throw over(Limit.PIXELS, all, "pixels in all pages", limits.maxTotalPixels());
    } else if (tiles + pages.tiles > limits.maxTiles()) {
      throw over(Limit.TILES, tiles + pages.tiles, "tiles", limits.maxTiles());
    } else if (metadataBytes > limits.maxMetadataBytes()) {
      throw over(
          Limit.METADATA_BYTES, metadataBytes, "bytes of metadata", limits.maxMetadataBytes());
    }
  }

  private TrigonException over(Limit kind, long count, String unit, long limit) {
    return new TrigonException(
        kind,
        "the file claims %d %s, over the limit of %d".formatted(count, unit, limit),
        kind == Limit.METADATA_BYTES ? metadataOffset : headerOffset);
  }
}
