package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.jpeg.ForgedJpeg;
import dev.trigon.formats.jpeg.JpegRestorer;
import dev.trigon.formats.jpeg.ReversibleJpeg;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.jpeg.JpegParameters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** Fuzzes reversible JPEGs in both directions. */
final class JpegFuzzer {
  private static final DecodeOptions SMALL =
      DecodeOptions.DEFAULT.withMaxPixels(1 << 15).withMaxMetadataBytes(1 << 16).withThreads(1);

  private static final int WIDTH = 19;
  private static final int HEIGHT = 13;

  private JpegFuzzer() {}

  static byte[] encode(byte[] jpeg, DecodeOptions limits) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new ReversibleJpeg(new FileBytes(jpeg), "jpg", limits)
        .encode(EncodeOptions.DEFAULT.withThreads(limits.threads()), out);
    return out.toByteArray();
  }

  static byte[] restore(byte[] file, DecodeOptions limits) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JpegRestorer restorer = new JpegRestorer(new FileBytes(file), 0, limits)) {
      restorer.writeTo(out, Monitor.NONE);
    }
    return out.toByteArray();
  }

  /** Any JPEG is refused, or gives a file that decodes and restores it. */
  static boolean encodes(byte[] jpeg) throws IOException {
    byte[] file;
    try {
      file = encode(jpeg, SMALL);
    } catch (IOException refused) {
      FileFuzzer.assertOneLine(InputFormat.JPEG.explain(refused));
      return false;
    }
    DecodeOptions roomy = SMALL.withMaxMetadataBytes(1 << 20);
    Trigon.verify(file, roomy);
    assertArrayEquals(jpeg, restore(file, roomy));
    return true;
  }

  /** Any parameters, tile and recipe in a sound file decode and restore, or are damage. */
  static boolean restores(byte[] input) throws IOException {
    try {
      FieldReader fields = new FieldReader(input, 0);
      int components = fields.unsigned("components", 1, 4);
      byte[] parameters = fields.block("parameters");
      byte[] tile = fields.block("tile");
      Header header =
          Header.ofJpeg(
              new TileGrid(WIDTH, HEIGHT, 96, 96), JpegParameters.formatOf(components), 1);
      List<byte[]> entries = List.of(tile, Fixtures.deflate(fields.rest()));
      byte[] file =
          TriWriter.ofJpeg(header, parameters, Fixtures.everything(), entries).toByteArray();
      Trigon.verify(file, SMALL);
      try (JpegRestorer restorer = new JpegRestorer(new FileBytes(file), 0, SMALL)) {
        restorer.writeTo(OutputStream.nullOutputStream(), Monitor.NONE);
      }
      return true;
    } catch (TrigonException refused) {
      return false;
    }
  }

  static List<byte[]> jpegs() throws IOException {
    return List.of(
        new ForgedJpeg(WIDTH, HEIGHT, "11").progressive(true).irregular().toBytes(),
        new ForgedJpeg(WIDTH, HEIGHT, "22 11 11").progressive(true).restartEvery(2).toBytes(),
        new ForgedJpeg(WIDTH, HEIGHT, "31 12 11").separateScans().extreme().toBytes(),
        new ForgedJpeg(WIDTH, HEIGHT, "11 11 11 11").adobe(2).restartEvery(1).irregular().toBytes(),
        Fixtures.write(
            Fixtures.scene(WIDTH, HEIGHT, PixelFormat.RGB8).withMetadata(Fixtures.everything()),
            OutputFormat.JPEG));
  }

  static List<byte[]> parts() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] jpeg : jpegs()) {
      TriFile file = new TriFile(ByteSource.of(encode(jpeg, SMALL)), SMALL);
      FieldWriter fields = new FieldWriter();
      fields.unsigned(file.header().format().channels());
      fields.block(file.parameters().rest());
      fields.block(file.readTile(0));
      fields.bytes(new InflaterInputStream(file.recipe()).readAllBytes());
      seeds.add(fields.toByteArray());
    }
    return seeds;
  }
}
