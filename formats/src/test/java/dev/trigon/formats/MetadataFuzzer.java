package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.metadata.ExtendedXmp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * No block of metadata keeps a picture from being written and read again. The input's first bytes
 * choose the pixel format and the output format.
 */
final class MetadataFuzzer {
  private static final int PREFIX = 2;
  private static final int XMP_ROOM = 700;
  private static final int WIDTH = 6;
  private static final int HEIGHT = 4;
  private static final EncodeOptions LOSSLESS =
      EncodeOptions.DEFAULT.withLossless(true).withEffort(1).withThreads(1);

  enum Block {
    EXIF,
    XMP,
    ICC,
    IPTC
  }

  private MetadataFuzzer() {}

  static byte[] inputOf(PixelFormat format, OutputFormat output, byte[] block) {
    byte[] prefix = {choice(PixelFormat.values(), format), choice(OutputFormat.values(), output)};
    return Fixtures.concat(prefix, block);
  }

  /** Returns the byte for which {@link #choose} gives a value. */
  private static <T> byte choice(T[] values, T value) {
    return (byte) Arrays.asList(values).indexOf(value);
  }

  /** Returns whether the input is long enough to hold a block. */
  static boolean survives(Block kind, byte[] input) throws IOException {
    if (input.length <= PREFIX) {
      return false;
    }
    byte[] block = Arrays.copyOfRange(input, PREFIX, input.length);
    Metadata metadata =
        switch (kind) {
          case EXIF -> Metadata.NONE.withExif(block);
          // XMP is edited only where Exif turns the picture.
          case XMP -> Metadata.NONE.withXmp(block).withExif(Fixtures.exif(6));
          case ICC -> Metadata.NONE.withIccProfile(block);
          case IPTC -> Metadata.NONE.withIptc(block);
        };
    Picture bare = Fixtures.noise(WIDTH, HEIGHT, choose(PixelFormat.values(), input[0]));
    Picture picture = bare.withMetadata(metadata);

    Picture back = read(Fixtures.write(picture, choose(OutputFormat.values(), input[1])));
    assertEquals(List.of(WIDTH, HEIGHT), List.of(back.width(), back.height()));
    if (kind == Block.EXIF) {
      Picture turned = read(Fixtures.pngWith(bare, chunk("eXIf", block)));
      assertEquals(WIDTH * HEIGHT, turned.width() * turned.height());
    } else if (kind == Block.XMP) {
      checkXmp(bare, block);
    }
    checkShrunk(kind, picture, block);
    assertSameSamples(picture, read(copyWithPlugin(Trigon.encode(picture, LOSSLESS))));
    return true;
  }

  /** Fits the block to a smaller copy, which must leave the picture's own block alone. */
  private static void checkShrunk(Block kind, Picture picture, byte[] block) {
    Metadata shrunk = shrunk(picture);
    switch (kind) {
      // Nothing in Exif may move, because maker notes hold offsets.
      case EXIF -> assertEquals(block.length, shrunk.exif().orElseThrow().length);
      case XMP -> {
        // No property is known before the tag that declares the first namespace.
        String text = Fixtures.text(block);
        int declared = text.indexOf("xmlns:");
        int kept = declared < 0 ? text.length() : Math.max(0, text.lastIndexOf('<', declared));
        String edited = Fixtures.text(shrunk.xmp().orElse(new byte[0]));
        assertTrue(edited.startsWith(text.substring(0, kept)));
      }
      case IPTC -> {
        assertTrue(shrunk.iptc().orElse(new byte[0]).length <= block.length);
        assertEquals(shrunk, shrunk(picture.withMetadata(shrunk)));
      }
      case ICC -> assertEquals(picture.metadata(), shrunk);
    }
    assertEquals(shrunk, shrunk(picture));
  }

  private static Metadata shrunk(Picture picture) {
    return Trigon.fit(picture, WIDTH / 2, 1).metadata();
  }

  /** Turns a picture that has the packet, and splits the packet as for a JPEG's segments. */
  private static void checkXmp(Picture bare, byte[] packet) throws IOException {
    byte[] text = Fixtures.concat(Fixtures.latin1("XML:com.adobe.xmp\0\0\0\0\0"), packet);
    byte[] png = Fixtures.pngWith(bare, chunk("eXIf", Fixtures.exif(6)), chunk("iTXt", text));
    assertEquals(HEIGHT, read(png).width());
    ExtendedXmp parts = ExtendedXmp.split(packet, XMP_ROOM);
    assertTrue(parts.standard().length <= XMP_ROOM);
    if (parts.extension().length > 0) {
      assertEquals(parts.guid(), ExtendedXmp.namedGuid(parts.standard()));
      assertNotNull(ExtendedXmp.merge(parts.standard(), parts.guid(), parts.extension()));
    }
  }

  private static <T> T choose(T[] values, byte choice) {
    return values[Math.floorMod(choice, values.length)];
  }

  private static byte[] copyWithPlugin(byte[] file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersBySuffix("tri").next();
    ImageWriter writer = ImageIO.getImageWriter(reader);
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file));
        ImageOutputStream out = new MemoryCacheImageOutputStream(copy)) {
      reader.setInput(in);
      IIOImage image = reader.readAll(0, null);
      IIOMetadata metadata = image.getMetadata();
      for (String format : metadata.getMetadataFormatNames()) {
        metadata.mergeTree(format, metadata.getAsTree(format));
      }
      // A profile that the reader accepts must also convert.
      reader.read(0).getRGB(0, 0);
      writer.setOutput(out);
      writer.write(image);
    }
    return copy.toByteArray();
  }
}
