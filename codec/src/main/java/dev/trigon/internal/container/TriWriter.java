package dev.trigon.internal.container;

import dev.trigon.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A coded picture, laid out as a file and ready to be written. */
public final class TriWriter {
  /** Everything before the tiles. */
  private final List<byte[]> parts = new ArrayList<>();

  private final int version;
  private final List<byte[]> tiles;
  private final long tileBytes;

  /** The metadata chunks are the parts from the first of these up to the second. */
  private final int metadataPart;

  private final int indexPart;

  /** Lays out a file from the colour coder's parameters and the coded tiles, in grid order. */
  public TriWriter(Header header, byte[] parameters, Metadata metadata, List<byte[]> tiles) {
    version = header.version();
    FieldWriter start = new FieldWriter();
    start.fixed(Layout.SIGNATURE, 4);
    start.fixed(header.version(), 1);
    parts.add(start.toByteArray());

    FieldWriter fields = new FieldWriter();
    header.write(fields);
    fields.bytes(parameters);
    addChunk(Layout.HEADER, fields.toByteArray());

    metadataPart = parts.size();
    MetadataChunks.write(metadata, this::addChunk);
    indexPart = parts.size();

    FieldWriter index = new FieldWriter();
    long total = 0;
    for (byte[] tile : tiles) {
      total += tile.length;
      index.unsigned(tile.length);
      index.fixed(Layout.checksum(tile), 4);
    }
    addChunk(Layout.INDEX, index.toByteArray());
    this.tiles = tiles;
    tileBytes = total;
  }

  private TriWriter(TriWriter file, byte[] preview) {
    version = file.version;
    tiles = file.tiles;
    tileBytes = file.tileBytes;
    metadataPart = file.metadataPart;
    parts.addAll(file.parts.subList(0, file.indexPart));
    addChunk(Layout.PREVIEW, preview);
    indexPart = parts.size();
    parts.addAll(file.parts.subList(file.indexPart, file.parts.size()));
  }

  /** Returns this file with another, less its metadata, as the preview. */
  public TriWriter withPreview(TriWriter preview) {
    FieldWriter payload = new FieldWriter();
    preview.parts.subList(0, preview.metadataPart).forEach(payload::bytes);
    preview.parts.subList(preview.indexPart, preview.parts.size()).forEach(payload::bytes);
    preview.tiles.forEach(payload::bytes);
    return new TriWriter(this, payload.toByteArray());
  }

  private void addChunk(int type, byte[] payload) {
    FieldWriter lead = new FieldWriter();
    lead.fixed(type, 1);
    lead.unsigned(payload.length);
    parts.add(lead.toByteArray());
    parts.add(payload);
    parts.add(
        ByteBuffer.allocate(4)
            .putInt(Layout.chunkChecksum(version, lead.toByteArray(), payload))
            .array());
  }

  /** Returns the length of all tiles together. */
  public long tileBytes() {
    return tileBytes;
  }

  /** Returns the file's length in bytes. */
  public long size() {
    long size = tileBytes;
    for (byte[] part : parts) {
      size += part.length;
    }
    return size;
  }

  public void writeTo(OutputStream out) throws IOException {
    for (byte[] part : parts) {
      out.write(part);
    }
    for (byte[] tile : tiles) {
      out.write(tile);
    }
  }

  /** Returns the file up to its first tile. */
  public byte[] beforeTiles() {
    ByteBuffer start = ByteBuffer.allocate(Math.toIntExact(size() - tileBytes));
    parts.forEach(start::put);
    return start.array();
  }

  public byte[] toByteArray() {
    ByteBuffer file = ByteBuffer.allocate(Math.toIntExact(size()));
    parts.forEach(file::put);
    tiles.forEach(file::put);
    return file.array();
  }
}
