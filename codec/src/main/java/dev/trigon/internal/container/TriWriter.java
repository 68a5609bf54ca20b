package dev.trigon.internal.container;

import dev.trigon.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A coded picture, laid out as a file and ready to be written. */
public final class TriWriter {
  private final Header header;

  /** The signature, the version and the header. */
  private final Pieces start;

  /** The metadata, the preview and the list of overviews. */
  private final Pieces described;

  private final Pieces overviews;
  private final Pieces index;
  private final Pieces tiles;

  /** Lays out a file from the colour coder's parameters and the coded tiles, in grid order. */
  public TriWriter(Header header, byte[] parameters, Metadata metadata, List<byte[]> tiles) {
    this(header, parameters, MetadataChunks.of(metadata), tiles);
  }

  /** Does the same for a reversible JPEG, whose tiles the parts of its recipe follow. */
  public static TriWriter ofJpeg(
      Header header, byte[] parameters, Metadata metadata, List<byte[]> entries)
      throws IOException {
    return new TriWriter(header, parameters, PackedMetadata.chunkOf(metadata), entries);
  }

  private TriWriter(Header header, byte[] parameters, Pieces metadata, List<byte[]> tiles) {
    this.header = header;
    FieldWriter signature = new FieldWriter();
    signature.fixed(Layout.SIGNATURE, 4);
    signature.fixed(header.version(), 1);
    FieldWriter fields = new FieldWriter();
    header.write(fields);
    fields.bytes(parameters);
    start =
        new Pieces()
            .then(signature.toByteArray())
            .then(Pieces.chunk(header.version(), Layout.HEADER, fields.toByteArray()));
    described = metadata;
    overviews = new Pieces();

    FieldWriter entries = new FieldWriter();
    long total = 0;
    for (byte[] tile : tiles) {
      total += tile.length;
      entries.unsigned(tile.length);
      entries.fixed(Layout.checksumOf(tile), 4);
    }
    index = Pieces.chunk(Layout.INDEX, entries.toByteArray());
    this.tiles = new Pieces(tiles, total);
  }

  private TriWriter(TriWriter file, Pieces chunk, Pieces overviews) {
    header = file.header;
    start = file.start;
    described = new Pieces().then(file.described).then(chunk);
    this.overviews = overviews;
    index = file.index;
    tiles = file.tiles;
  }

  /** Returns this file with another, less its metadata, as the preview. Overviews come after it. */
  public TriWriter withPreview(TriWriter preview) {
    return new TriWriter(this, Pieces.chunk(Layout.PREVIEW, preview.bare()), overviews);
  }

  /** Returns this file with others, less their metadata, as its overviews, from the smallest on. */
  public TriWriter withOverviews(List<TriWriter> copies) {
    Pieces chunks = new Pieces();
    for (TriWriter copy : copies) {
      chunks.then(Pieces.chunk(Layout.OVERVIEW, copy.bare()));
    }
    byte[] list = OverviewList.payloadOf(copies, index.length() + tiles.length());
    return new TriWriter(this, Pieces.chunk(Layout.OVERVIEW_LIST, list), chunks);
  }

  private Pieces bare() {
    return new Pieces().then(start).then(index).then(tiles);
  }

  private Pieces whole() {
    return new Pieces().then(start).then(described).then(overviews).then(index).then(tiles);
  }

  public Header header() {
    return header;
  }

  /** Returns the length of all tiles together. */
  public long tileBytes() {
    return tiles.length();
  }

  /** Returns the file's length in bytes. */
  public long size() {
    return whole().length();
  }

  /** Returns the length of the chunk that holds this as a preview or an overview. */
  public long nestedSize() {
    return Pieces.chunkLength(bare().length());
  }

  public void writeTo(OutputStream out) throws IOException {
    whole().writeTo(out);
  }

  /** Returns as much of the file as opening it reads. */
  public byte[] head() {
    return new Pieces()
        .then(start)
        .then(described)
        .then(overviews.isEmpty() ? index : new Pieces())
        .toByteArray();
  }

  public byte[] toByteArray() {
    return whole().toByteArray();
  }
}
