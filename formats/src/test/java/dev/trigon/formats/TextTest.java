package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.jpegWith;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noticesOf;
import static dev.trigon.formats.Fixtures.pngWith;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Metadata.Text;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.metadata.Iptc;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffTags;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** IPTC records, texts and comments. */
class TextTest {
  private static final Picture PICTURE = scene(24, 16, PixelFormat.RGB8);
  private static final byte[] IPTC = latin1("\34\2\0\0\2\0\4\34\2x\0\7Caption\34\2t\0\6Nobody");
  private static final Text COMMENT = new Text("Comment", "Grüße, 世界");

  @TempDir Path folder;

  private static Metadata through(OutputFormat format, Metadata metadata, List<String> notices)
      throws IOException {
    return read(write(Fixtures.throughTrigon(PICTURE.withMetadata(metadata)), format, notices))
        .metadata();
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF"})
  void iptcComesBack(OutputFormat format) throws IOException {
    byte[] large = latin1(("\34\2\31\0\141" + "k".repeat(97)).repeat(900));
    for (byte[] records : List.of(IPTC, large)) {
      List<String> notices = new ArrayList<>();
      assertEquals(
          Metadata.NONE.withIptc(records),
          through(format, Metadata.NONE.withIptc(records), notices));
      assertEquals(List.of(), notices);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF"})
  void exifToolReadsOurIptcAndWeReadIts(OutputFormat format) throws Exception {
    Tools tools = new Tools(folder);
    String name = "out." + format.suffix();
    tools.save(name, write(PICTURE.withMetadata(Metadata.NONE.withIptc(IPTC)), format));
    assertEquals(
        List.of("Caption", "Nobody", "-"),
        tools.tags(name, "-IPTC:Caption-Abstract -IPTC:CopyrightNotice -Error"));
    tools.line("exiftool -IPTC:City=Bern " + name);
    assertTrue(
        Fixtures.text(read(tools.load(name)).metadata().iptc().orElseThrow())
            .contains("\34\2Z\0\4Bern"));
  }

  @Test
  void takesWholeRecordsOverTheStartOfThem() throws IOException {
    TiffBuilder directory = new TiffBuilder(true);
    directory.putLongs(TiffTags.WIDTH, 1);
    directory.putLongs(TiffTags.HEIGHT, 1);
    directory.putLongs(TiffTags.STRIP_OFFSETS, 1);
    directory.putBytes(TiffTags.IPTC, TiffDirectory.UNDEFINED, Arrays.copyOf(IPTC, 14));
    directory.putBytes(TiffTags.PHOTOSHOP_RESOURCES, TiffDirectory.BYTE, Iptc.toResources(IPTC));
    assertArrayEquals(IPTC, read(directory.toBytes()).metadata().iptc().orElseThrow());
  }

  @Test
  void pngKeepsEveryKindOfText() throws IOException {
    byte[] file =
        pngWith(
            PICTURE,
            chunk("tEXt", latin1("Author\0Zoë")),
            chunk(
                "zTXt",
                concat(latin1("parameters\0\0"), Fixtures.deflate(latin1("seed ".repeat(300))))),
            chunk("iTXt", "Title\0\0\0ja\0題\0猫".getBytes(StandardCharsets.UTF_8)));
    Metadata expected =
        Metadata.NONE.withTexts(
            List.of(
                new Text("Author", "Zoë"),
                new Text("parameters", "seed ".repeat(300)),
                new Text("Title", "ja", "題", "猫")));
    assertEquals(expected, read(file).metadata());
    assertArrayEquals(file, write(Fixtures.throughTrigon(read(file)), OutputFormat.PNG));
  }

  @Test
  void commentsCrossFormatsAndOtherTextIsNamed() throws IOException {
    Metadata metadata =
        Metadata.NONE.withTexts(List.of(COMMENT, new Text("Title", "x"), new Text("", "y")));
    List<String> notices = new ArrayList<>();
    assertEquals(List.of(COMMENT), through(OutputFormat.JPEG, metadata, notices).texts());
    assertEquals(
        metadata.texts().subList(0, 2), through(OutputFormat.PNG, metadata, notices).texts());
    assertEquals(
        Metadata.NONE,
        through(
            OutputFormat.BMP, Metadata.NONE.withTexts(List.of(COMMENT)).withIptc(IPTC), notices));
    assertEquals(
        List.of(
            "JPEG cannot hold some text, which is left out: Title, \"\"",
            "PNG cannot hold some text, which is left out: \"\"",
            "BMP cannot hold IPTC records, which are left out",
            "BMP cannot hold some text, which is left out: Comment"),
        notices);
  }

  @Test
  void aLongCommentIsSplitBetweenCharacters() throws IOException {
    String text = "世".repeat(30_000);
    List<Text> parts =
        through(
                OutputFormat.JPEG,
                Metadata.NONE.withTexts(List.of(new Text("Comment", text))),
                new ArrayList<>())
            .texts();
    assertEquals(text, parts.get(0).text() + parts.get(1).text());
  }

  @Test
  void readsTheCommentsOfJpegGifAndPnm() throws IOException {
    for (byte[] file :
        List.of(
            jpegWith(PICTURE, 0xFE, latin1("Bär\0")),
            latin1("GIF89a\1\0\1\0\200\0\0abcdef!\376\3Bär\0,\0\0\0\0\1\0\1\0\0\2\2D\1\0;"),
            latin1("P5\n# Bär\n1 1 255 x"))) {
      assertEquals(List.of(new Text("Comment", "Bär")), read(file).metadata().texts());
    }
  }

  @Test
  void unknownSegmentsAndChunksAreNamed() throws IOException {
    byte[] jpeg = jpegWith(PICTURE, 0xE1, latin1("FLIR\0data"));
    assertEquals(List.of("an APP1 segment (FLIR) is left out"), noticesOf(jpeg, read(jpeg)));
    assertEquals(
        List.of("the cLLI chunk is left out"),
        noticesOf(pngWith(PICTURE, chunk("cLLI", new byte[8])), PICTURE));
  }
}
