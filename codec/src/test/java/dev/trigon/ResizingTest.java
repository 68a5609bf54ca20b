package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.internal.resizing.ResizedMetadata;
import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a region or a smaller copy carries, and how bright it is. */
class ResizingTest {
  private static final String JPEG = "ffd8 ffdb0003aa ffda0002 5ec2e7ff005ec2e7ffd05ec2e7 ffd9";
  private static final Metadata WHOLE =
      Metadata.NONE
          .withExif(exif(48, 32, true))
          .withXmp(xmp(48, " g:Data='/9j/'", 32, "<xap:Thumbnails><a>/9j/</a></xap:Thumbnails>"))
          .withIptc(hex("1c02050001 41 1c02ca8002 0003 5ec2e7 1c02740001 42"));
  private static final byte[] FILE =
      Trigon.encode(
          Picture.blank(48, 32, PixelFormat.RGB8).withMetadata(WHOLE),
          EncodeOptions.DEFAULT.withPreview(Preview.ALWAYS));

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static byte[] xmp(int width, String attribute, int height, String element) {
    return ("<rdf:Description e:PixelXDimension = '%d' xmlns:e='http://ns.adobe.com/exif/1.0/'"
            + " xmlns:xap=\"http://ns.adobe.com/xap/1.0/\" xmlns:o='other' o:PixelXDimension='7'"
            + " xmlns:g='http://ns.google.com/photos/1.0/image/'%s>"
            + "<e:PixelYDimension>%d</e:PixelYDimension>%s<o:Title>Café</o:Title></rdf:Description>")
        .formatted(width, attribute, height, element)
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Has a thumbnail in a strip, and a JPEG that no directory names, as in a maker note. */
  private static byte[] exif(int width, int height, boolean pictures) {
    String data = ("5ec2e7" + JPEG).replace(" ", "");
    return hex(
        "4d4d002a00000008 0001 876900040000000100 00001a %08x".formatted(pictures ? 0x38 : 0)
            + "0002 a002000400000001%08x a003000300000001%04x0000 00000000".formatted(width, height)
            + "0002 011100040000000100000056 011700040000000100000003 00000000"
            + (pictures ? data : "0".repeat(data.length()))
            + "4d616b6572");
  }

  private static void assertFitted(int width, int height, Metadata metadata) {
    assertArrayEquals(exif(width, height, false), metadata.exif().orElseThrow());
    assertArrayEquals(xmp(width, "", height, ""), metadata.xmp().orElseThrow());
    assertArrayEquals(hex("1c02050001 41 1c02740001 42"), metadata.iptc().orElseThrow());
  }

  @Test
  void aRegionOrASmallerCopyHasItsOwnSizeAndNoThumbnail() throws IOException {
    DecodeOptions crop = DecodeOptions.DEFAULT.withRegion(new Region(1, 2, 20, 10));
    try (TrigonFile file = Trigon.open(FILE, DecodeOptions.DEFAULT)) {
      for (DecodeOptions options :
          List.of(crop, crop.withMaxSize(8), DecodeOptions.DEFAULT.withMaxSize(12))) {
        for (BandSource result :
            List.of(file.decode(options), file.bands(options), file.salvage(options).picture())) {
          assertFitted(result.width(), result.height(), result.metadata());
        }
      }
      assertEquals(WHOLE, file.decode(DecodeOptions.DEFAULT.withMaxSize(48)).metadata());
    }
  }

  @Test
  void aSmallerCopyIsPrintedAsLargeAsBefore() throws IOException {
    String exif =
        "4d4d002a00000008 0002 011a00050000000100000026 011b0005000000010000002e 00000000";
    String xmp =
        "<d xmlns:t='http://ns.adobe.com/tiff/1.0/' t:XResolution='%s'><t:YResolution>%s</t:YResolution></d>";
    Picture picture =
        Picture.blank(48, 32, PixelFormat.GREY8)
            .withMetadata(
                Metadata.NONE
                    .withDensity(new Density(300, 150))
                    .withExif(hex(exif + "0000012c00000001 0000012c00000002"))
                    .withXmp(xmp.formatted("300/1", "150").getBytes(StandardCharsets.UTF_8)));
    byte[] file = Trigon.encode(picture, EncodeOptions.DEFAULT.withLossless(true));
    Metadata quarter =
        Metadata.NONE
            .withDensity(new Density(75, 37.5))
            .withExif(hex(exif + "0000004b00000001 0000004b00000002"))
            .withXmp(xmp.formatted("75/1", "75/2").getBytes(StandardCharsets.UTF_8));
    DecodeOptions crop = DecodeOptions.DEFAULT.withRegion(new Region(0, 0, 24, 8));
    assertEquals(quarter, Trigon.decode(file, DecodeOptions.DEFAULT.withMaxSize(12)).metadata());
    assertEquals(quarter, Trigon.fit(picture, 12, 0).metadata());
    assertEquals(quarter, Trigon.decode(file, crop.withMaxSize(6)).metadata());
    assertEquals(picture.metadata(), Trigon.decode(file, crop).metadata());
  }

  @Test
  void soHasARegionThatImageIoReadsOrWrites() throws IOException {
    ImageReader reader = ImageIO.getImageReadersBySuffix("tri").next();
    reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(FILE)));
    ImageWriter writer = ImageIO.getImageWriter(reader);
    ImageReadParam reading = reader.getDefaultReadParam();
    ImageWriteParam writing = writer.getDefaultWriteParam();
    reading.setSourceRegion(new Rectangle(20, 10));
    writing.setSourceRegion(new Rectangle(20, 10));
    assertEquals(0, reader.readAll(0, reading).getNumThumbnails());
    for (IIOImage image : List.of(reader.readAll(0, reading), reader.readAll(0, null))) {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      try (ImageOutputStream out = ImageIO.createImageOutputStream(file)) {
        writer.setOutput(out);
        writer.write(null, image, writing);
      }
      assertFitted(20, 10, Trigon.decode(file.toByteArray()).metadata());
    }
  }

  @Test
  void damagedBlocksAreEditedWithoutFailing() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      byte[] exif = damaged(WHOLE.exif().orElseThrow(), random);
      Metadata metadata =
          WHOLE
              .withExif(exif)
              .withXmp(damaged(WHOLE.xmp().orElseThrow(), random))
              .withIptc(damaged(WHOLE.iptc().orElseThrow(), random));
      assertEquals(
          exif.length, ResizedMetadata.shrunk(metadata, 48, 5, 6).exif().orElseThrow().length);
    }
  }

  private static byte[] damaged(byte[] block, Random random) {
    for (int n = 0; n < 3; n++) {
      block[random.nextInt(block.length)] = block[random.nextInt(block.length)];
    }
    return random.nextBoolean() ? block : Arrays.copyOf(block, random.nextInt(block.length));
  }

  /** Half of the light is 188 in sRGB and 128 in linear samples. */
  @ParameterizedTest
  @CsvSource({"13, NEVER, 188", "13, ALWAYS, 188", "8, NEVER, 128"})
  void fineDetailKeepsItsBrightness(int transfer, Preview preview, int mean) throws IOException {
    Picture chequers = Picture.blank(640, 640, PixelFormat.GREY8);
    for (int i = 0; i < chequers.bytes().length; i++) {
      chequers.bytes()[i] = (byte) -((i + i / 640) & 1);
    }
    byte[] file =
        Trigon.encode(
            chequers.withMetadata(Metadata.NONE.withCicp(new Metadata.Cicp(1, transfer, 0, true))),
            EncodeOptions.DEFAULT.withLossless(true).withEffort(1).withPreview(preview));
    Picture small = Trigon.decode(file, DecodeOptions.DEFAULT.withMaxSize(16));
    assertEquals(mean, small.bytes()[8 * 16 + 8] & 0xFF, 1);
  }
}
