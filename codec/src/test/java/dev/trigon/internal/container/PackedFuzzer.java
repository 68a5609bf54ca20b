package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterInputStream;

/**
 * Any chunks, their checksums repaired, are refused as a reversible JPEG's packed metadata, or give
 * the metadata that they give as plain chunks.
 */
public final class PackedFuzzer {
  private static final DecodeOptions LIMITS = DecodeOptions.DEFAULT.withMaxMetadataBytes(1 << 12);

  private PackedFuzzer() {}

  /** Returns whether the chunks were read in both forms. */
  public static boolean agrees(byte[] input) throws IOException {
    Header header = Header.ofJpeg(new TileGrid(8, 8, 96, 96), PixelFormat.GREY8, 1);
    byte[] bare =
        TriWriter.ofJpeg(header, new byte[0], Metadata.NONE, List.of(new byte[1], new byte[1]))
            .toByteArray();
    int start = (int) open(bare).head.end;
    int end = start + input.length;
    byte[] plain = Checksums.repair(insert(bare, start, input));
    FieldWriter chunk = new FieldWriter();
    chunk.fixed(Layout.PACKED_METADATA, 1);
    chunk.block(
        new DeflaterInputStream(new ByteArrayInputStream(plain, start, input.length))
            .readAllBytes());
    chunk.fixed(0, 4);
    TriFile packed;
    TriFile unpacked;
    try {
      packed = open(Checksums.repair(insert(bare, start, chunk.toByteArray())));
      unpacked = open(plain);
    } catch (TrigonException refused) {
      return false;
    }
    // An index among the chunks ends the plain head, and only that may hold a packed chunk.
    if (unpacked.head.end == end && unpacked.packedMetadata().equals(Metadata.NONE)) {
      assertEquals(unpacked.metadata(), packed.metadata());
    }
    return true;
  }

  public static List<byte[]> seeds() throws IOException {
    ByteArrayOutputStream chunks = new ByteArrayOutputStream();
    MetadataChunks.of(
            SampleFile.METADATA
                .withIptc(new byte[] {28, 2})
                .withTexts(List.of(new Metadata.Text("Comment", "Café"))))
        .writeTo(chunks);
    return List.of(chunks.toByteArray());
  }

  private static TriFile open(byte[] file) throws IOException {
    return new TriFile(ByteSource.of(file), LIMITS);
  }

  private static byte[] insert(byte[] file, int at, byte[] part) {
    byte[] longer = Arrays.copyOf(file, file.length + part.length);
    System.arraycopy(part, 0, longer, at, part.length);
    System.arraycopy(file, at, longer, at + part.length, file.length - at);
    return longer;
  }
}
