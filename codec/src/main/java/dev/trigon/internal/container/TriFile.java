package dev.trigon.internal.container;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Limit;
import dev.trigon.TrigonException.Reason;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;

/** An open file: its chunks are read and checked, and its tiles are fetched on demand. */
public final class TriFile {
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final int MAX_INDEX_BYTES_PER_TILE = 9;

  /** Sixteen times the raw size of the largest tile, which no coder comes near. */
  private static final int MAX_TILE_BYTES = 1 << 25;

  /** What a chunk counts against the metadata limit besides its payload. */
  private static final int CHUNK_OVERHEAD = 6;

  private final ByteSource source;
  private final byte[] headerPayload;
  private final long headerOffset;
  private final Header header;
  private final Metadata metadata;
  private final PreviewChunk previewChunk = new PreviewChunk();
  private final Optional<TriFile> preview;
  private final long[] tileOffsets;
  private final int[] tileChecksums;

  /** What counts against the metadata limit, and where the last such chunk starts. */
  private long metadataBytes;

  private long metadataOffset;

  /** Reads everything before the tiles, and checks it against the limits in {@code options}. */
  public TriFile(ByteSource source, DecodeOptions options) throws IOException {
    this(source, options, false);
  }

  /** Opens a file, or the one that is nested in a preview chunk. */
  TriFile(ByteSource source, DecodeOptions options, boolean nested) throws IOException {
    this.source = source;
    ChunkReader chunks = new ChunkReader(source);
    if (chunks.next() != Layout.HEADER || chunks.length() > MAX_HEADER_BYTES) {
      throw chunks.damaged("the first chunk is no header");
    }
    headerPayload = chunks.payload("header");
    headerOffset = chunks.payloadStart();
    header =
        Header.read(chunks.version(), new FieldReader(headerPayload, headerOffset), headerOffset);
    checkLimits(options);
    metadata = readUpToIndex(chunks, options, nested);

    int tiles = header.grid().count();
    if (chunks.length() < 5L * tiles || chunks.length() > (long) MAX_INDEX_BYTES_PER_TILE * tiles) {
      throw chunks.damaged("the tile index has the wrong length for " + tiles + " tiles");
    }
    FieldReader index = new FieldReader(chunks.payload("tile index"), chunks.payloadStart());
    tileOffsets = new long[tiles + 1];
    tileChecksums = new int[tiles];
    tileOffsets[0] = chunks.position();
    for (int i = 0; i < tiles; i++) {
      tileOffsets[i + 1] = tileOffsets[i] + index.unsigned("tile length", 0, MAX_TILE_BYTES);
      tileChecksums[i] = (int) index.fixed("tile checksum", 4);
    }
    if (index.remaining() > 0) {
      throw index.damaged("the tile index lists more than " + tiles + " tiles");
    }
    preview = previewChunk.open(header, options);
  }

  /** Throws if what has been read exceeds these limits. */
  public void checkLimits(DecodeOptions limits) throws TrigonException {
    TileGrid grid = header.grid();
    long pixels = (long) grid.width() * grid.height();
    long tiles = (long) grid.columns() * grid.rows();
    check(Limit.PIXELS, pixels, limits.maxPixels(), "pixels", headerOffset);
    check(Limit.TILES, tiles, limits.maxTiles(), "tiles", headerOffset);
    check(
        Limit.METADATA_BYTES,
        metadataBytes,
        limits.maxMetadataBytes(),
        "bytes of metadata",
        metadataOffset);
  }

  private static void check(Limit kind, long count, long limit, String unit, long offset)
      throws TrigonException {
    if (count > limit) {
      throw new TrigonException(
          kind, "the file claims " + count + " " + unit + ", over the limit of " + limit, offset);
    }
  }

  private Metadata readUpToIndex(ChunkReader chunks, DecodeOptions limits, boolean nested)
      throws IOException {
    Metadata metadata = Metadata.NONE;
    BitSet seen = new BitSet();
    for (int type = chunks.next(); type != Layout.INDEX; type = chunks.next()) {
      // The encoder adds a preview unasked, so it has its own bound and is not metadata.
      if (type == Layout.PREVIEW
          && !nested
          && !seen.get(type)
          && chunks.length() <= PreviewChunk.MAX_BYTES) {
        seen.set(type);
        previewChunk.read(chunks);
        continue;
      }
      metadataBytes += (long) chunks.length() + CHUNK_OVERHEAD;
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
      } else if (!seen.get(type)) {
        seen.set(type);
        metadata = MetadataChunks.read(metadata, type, payload, chunks);
      }
    }
    return metadata;
  }

  public Header header() {
    return header;
  }

  public Metadata metadata() {
    return metadata;
  }

  /** Returns the preview, a file with no metadata of its own, unless it is absent or unusable. */
  public Optional<TriFile> preview() {
    return preview;
  }

  /** Throws if the preview chunk's checksum fails, which opening the file lets pass. */
  public void checkPreview() throws TrigonException {
    previewChunk.check();
  }

  /** Returns a new reader placed at the colour coder's parameters. */
  public FieldReader parameters() throws TrigonException {
    FieldReader fields = new FieldReader(headerPayload, headerOffset);
    Header.read(header.version(), fields, headerOffset);
    return fields;
  }

  /** Returns the length of the whole file, as its index gives it. */
  public long size() {
    return tileOffsets[tileChecksums.length];
  }

  public long tileOffset(int tile) {
    return tileOffsets[tile];
  }

  /** Checks the checksums in some columns and rows of tiles, if they can then be read again. */
  public void checkTiles(Region tiles) throws IOException {
    for (int n = 0; source.canGoBack() && n < tiles.width() * tiles.height(); n++) {
      readTile(header.grid().indexOf(tiles, n));
    }
  }

  /** Reads one tile and checks its checksum. Any thread may call this. */
  public byte[] readTile(int tile) throws IOException {
    long offset = tileOffsets[tile];
    int length = (int) (tileOffsets[tile + 1] - offset);
    byte[] bytes;
    synchronized (this) {
      bytes = ChunkReader.readFully(source, offset, length, "data of tile " + tile);
    }
    if (Layout.checksum(bytes) != tileChecksums[tile]) {
      throw new TrigonException(
          Reason.DAMAGED, "damaged file: the checksum of tile " + tile + " fails", offset);
    }
    return bytes;
  }
}
