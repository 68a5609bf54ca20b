package dev.trigon.internal.container;

import dev.trigon.Metadata;
import dev.trigon.TrigonException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes one file of pages that are already coded. It writes their metadata and the list of pages
 * anew, and copies every other byte, so it serves any coding mode and keeps unknown chunks.
 */
public final class PageJoiner implements Closeable {
  private static final int HEAP_SHARE = 16;

  /** The metadata chunks of all pages, and the other chunks of their heads. */
  private final ByteSpool heads = new ByteSpool(HEAP_SHARE);

  /** For each page: its signature and header, the rest of its head, and what follows that. */
  private final List<ByteRange> ranges = new ArrayList<>();

  private final FieldWriter entries = new FieldWriter();

  /**
   * Adds a page, whose source must stay open until all are written, and whose limits still hold.
   */
  public void add(TriFile page, Metadata metadata) throws IOException {
    ChunkReader chunks = new ChunkReader(page.source, page.start);
    chunks.next();
    chunks.skip();
    ByteRange header = new ByteRange(page.source, page.start, chunks.position());
    long headStart = heads.size();
    Map<Integer, byte[]> payloads = new LinkedHashMap<>();
    MetadataChunks.write(PackedMetadata.additions(page.packedMetadata(), metadata), payloads::put);
    long counted = 0;
    for (Map.Entry<Integer, byte[]> chunk : payloads.entrySet()) {
      Pieces.chunk(chunk.getKey(), chunk.getValue()).writeTo(heads);
      counted += PageHead.countOf(chunk.getValue().length);
    }
    while (chunks.position() < page.head.end) {
      int type = chunks.next();
      chunks.skip();
      if (type != Layout.PAGE_LIST && !MetadataChunks.includes(type)) {
        new ByteRange(page.source, chunks.chunkStart(), chunks.position()).writeTo(heads);
        counted += type == Layout.PREVIEW ? 0 : PageHead.countOf(chunks.length());
      }
    }
    if (counted > page.limits.maxMetadataBytes()) {
      throw new TrigonException(
          TrigonException.Limit.METADATA_BYTES,
          "the new metadata has "
              + counted
              + " bytes, over the limit of "
              + page.limits.maxMetadataBytes(),
          page.start);
    }
    ByteRange head = new ByteRange(heads, headStart, heads.size());
    ByteRange body = new ByteRange(page.source, page.head.end, page.start + page.size());
    if (!ranges.isEmpty()) {
      entries.bytes(
          PageList.entryOf(page.header().grid(), header.length() + head.length() + body.length()));
    }
    ranges.addAll(List.of(header, head, body));
  }

  /** Writes the file, and returns its length. */
  public long writeTo(OutputStream out) throws IOException {
    byte[] further = entries.toByteArray();
    Pieces list = further.length == 0 ? new Pieces() : Pieces.chunk(Layout.PAGE_LIST, further);
    ranges.get(0).writeTo(out);
    list.writeTo(out);
    for (ByteRange range : ranges.subList(1, ranges.size())) {
      range.writeTo(out);
    }
    return list.length() + ranges.stream().mapToLong(ByteRange::length).sum();
  }

  /** Copies the bytes that follow a file's last page, and returns their number. */
  public static long copyTrailer(TriFile file, OutputStream out) throws IOException {
    byte[] block = new byte[1 << 13];
    for (long copied = 0; ; ) {
      int count;
      synchronized (file.source) {
        count = file.source.read(file.sizeWithPages() + copied, block, 0, block.length);
      }
      if (count < 0) {
        return copied;
      }
      out.write(block, 0, count);
      copied += count;
    }
  }

  @Override
  public void close() throws IOException {
    heads.close();
  }
}
