package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.exif;
import static dev.trigon.formats.Fixtures.jpegWith;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.pngWith;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.JpegSegments;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.Xmp;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
  private static final Picture PICTURE = scene(24, 16, PixelFormat.RGB8);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF"})
  void everythingSurvivesAndExifToolSeesIt(OutputFormat format) throws Exception {
    Metadata metadata = Fixtures.everything();
    byte[] file = write(Fixtures.throughTrigon(PICTURE.withMetadata(metadata)), format);
    Picture back = read(file);
    if (format == OutputFormat.TIFF) {
      assertEquals(metadata.withExif(null), back.metadata().withExif(null));
    } else {
      assertEquals(metadata, back.metadata());
    }
    Tools tools = new Tools(folder);
    tools.save("first", file);
    tools.save("second", write(back, OutputFormat.JPEG));
    for (String name : List.of("first", "second")) {
      assertEquals(
          List.of("Acm", "400", "S", "Café", "test", "-"),
          tools.tags(name, "-Make -ISO -GPSLatitudeRef -XMP:Software -ProfileCreator -Warning"));
    }
  }

  @Test
  void bmpKeepsProfileAndDensityAndSaysWhatItCannot() throws IOException {
    List<String> notices = new ArrayList<>();
    Picture back =
        read(write(PICTURE.withMetadata(Fixtures.everything()), OutputFormat.BMP, notices));
    assertSameSamples(PICTURE, back);
    assertEquals(Fixtures.everything().withExif(null).withXmp(null), back.metadata());
    assertEquals(List.of("BMP cannot hold Exif or XMP, which is left out"), notices);
  }

  @Test
  void readsTheBlocksOfWebpAndGif() throws Exception {
    Tools tools = new Tools(folder);
    tools.save("in.jpg", write(PICTURE.withMetadata(Fixtures.everything()), OutputFormat.JPEG));
    tools.line("cwebp -metadata all in.jpg -o out.webp");
    assertEquals(Fixtures.everything().withDensity(null), read(tools.load("out.webp")).metadata());
    tools.line("convert in.jpg out.gif");
    tools.line("exiftool -XMP:Software=Pen out.gif");
    String xmp = Fixtures.text(read(tools.load("out.gif")).metadata().xmp().orElseThrow());
    assertTrue(xmp.contains(">Pen<") && xmp.endsWith("?>"), xmp);
  }

  @Test
  void readsBlocksStoredAsTextInPng() throws IOException {
    byte[] block = concat(latin1(Exif.PREFIX), exif(1));
    String hex = "\nexif\n" + block.length + "\n" + HexFormat.of().formatHex(block) + "\n";
    byte[] xmp = Fixtures.xmp("");
    byte[] file =
        pngWith(
            PICTURE,
            chunk(
                "zTXt", concat(latin1("Raw profile type exif\0\0"), Fixtures.deflate(latin1(hex)))),
            chunk("iTXt", concat(latin1("XML:com.adobe.xmp\0\1\0\0\0"), Fixtures.deflate(xmp))));
    assertEquals(Metadata.NONE.withExif(exif(1)).withXmp(xmp), read(file).metadata());
  }

  @Test
  void largeBlocksSpanSeveralJpegSegments() throws Exception {
    String name = "x".repeat(150_000);
    Metadata large =
        Metadata.NONE
            .withXmp(Fixtures.xmp("tiff:Software='" + name + "'"))
            .withIccProfile(Arrays.copyOf(Fixtures.wideProfile(), 140_000));
    List<String> notices = new ArrayList<>();
    byte[] file =
        write(
            PICTURE.withMetadata(large.withExif(Arrays.copyOf(exif(1), 70_000))),
            OutputFormat.JPEG,
            notices);
    assertEquals(large.withXmp(null), read(file).metadata().withXmp(null));
    assertTrue(Fixtures.text(read(file).metadata().xmp().orElseThrow()).contains(name));
    assertEquals(List.of("the Exif block is too large for JPEG, and is left out"), notices);
    Tools tools = new Tools(folder);
    tools.save("out.jpg", file);
    assertEquals(List.of(name), tools.tags("out.jpg", "-XMP:Software"));
  }

  @Test
  void mergesAnotherProgramsExtendedXmp() throws Exception {
    Tools tools = new Tools(folder);
    String name = "x".repeat(70_000);
    tools.save("in.jpg", write(PICTURE, OutputFormat.JPEG));
    tools.line("exiftool -XMP:Title=Small -XMP:Software=" + name + " in.jpg");
    tools.save("out.png", write(read(tools.load("in.jpg")), OutputFormat.PNG));
    assertEquals(
        List.of("Small", name, "-"), tools.tags("out.png", "-Title -XMP:Software -HasExtendedXMP"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void orientationTakesEffectOnce(int orientation) throws Exception {
    Metadata metadata =
        Metadata.NONE
            .withXmp(Fixtures.xmp("tiff:Orientation='" + orientation + "'"))
            .withDensity(new Density(300, 150));
    byte[] file =
        jpegWith(
            PICTURE.withMetadata(metadata),
            JpegSegments.APP1,
            concat(latin1(Exif.PREFIX), exif(orientation)));
    Picture upright = Fixtures.throughTrigon(read(file));
    boolean transposed = orientation >= 5;
    assertEquals(
        Optional.of(transposed ? new Density(150, 300) : new Density(300, 150)),
        upright.metadata().density());
    assertArrayEquals(Fixtures.xmp("tiff:Orientation='1'"), upright.metadata().xmp().orElseThrow());
    byte[] png = write(upright, OutputFormat.PNG);
    assertSameSamples(upright, read(png));

    Tools tools = new Tools(folder);
    tools.save("in.jpg", file);
    tools.save("out.png", png);
    assertSameSamples(
        tools.look("in.jpg", ""), PictureSamples.convert(upright, PixelFormat.RGBA16));
    assertEquals(
        List.of("1", transposed ? "16" : "24", "400", orientation == 1 ? "6" : "-"),
        tools.tags("out.png", "-EXIF:Orientation -ExifImageWidth -ISO -IFD1:Compression"));
  }

  @Test
  void resetsOrientationInBothFormsOfXmp() {
    assertEquals(
        "<tiff:Orientation> 1</tiff:Orientation> tiff:Orientation = \"1\" my:Orientation='6'",
        Fixtures.text(
            Xmp.upright(
                latin1(
                    "<tiff:Orientation> 8</tiff:Orientation> tiff:Orientation = \"6\" my:Orientation='6'"))));
  }

  @Test
  void aStaleOrientationInATrigonFileTurnsNothing() throws IOException {
    Picture stale = Fixtures.throughTrigon(PICTURE.withMetadata(Metadata.NONE.withExif(exif(6))));
    assertSameSamples(PICTURE, read(write(stale, OutputFormat.PNG)));
  }

  @Test
  void carriesExifThatItCannotRead() throws IOException {
    Picture picture = read(jpegWith(PICTURE, JpegSegments.APP1, latin1("Exif\0\0nonsense")));
    assertArrayEquals(latin1("nonsense"), picture.metadata().exif().orElseThrow());
  }
}
