package dev.trigon.cli;

import static dev.trigon.cli.Run.piping;
import static dev.trigon.cli.Run.trigon;
import static dev.trigon.cli.Samples.assertSamePixels;
import static dev.trigon.cli.Samples.filesIn;
import static dev.trigon.cli.Samples.photo;
import static dev.trigon.cli.Samples.png;
import static dev.trigon.cli.Samples.tri;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Covers the three commands that read .tri files: decode, info and verify. */
class DecodeCommandTest {
  /** Two tiles of 320 pixels each. */
  private static final Picture PHOTO = photo(640, 12);

  private static final byte[] FILE = tri(PHOTO);

  @TempDir Path folder;
  private Path whole;
  private Path cut;

  @BeforeEach
  void writeFiles() throws IOException {
    whole = Samples.write(folder.resolve("whole.tri"), FILE);
    cut = Samples.write(folder.resolve("cut.tri"), Arrays.copyOf(FILE, FILE.length - 9));
  }

  @Test
  void maxSizeNeedsOnlyTheHeadOfAFileWithAPreview() throws IOException {
    byte[] file = piping(FILE, "encode", "-", "--lossless", "--preview").succeeds().out;
    assertTrue(piping(file, "info", "-", "--json").text().matches("(?s).*\"preview\": ?\\{.*"));
    byte[] head = Arrays.copyOf(file, file.length / 2);
    Picture thumbnail = Samples.read(piping(head, "decode", "-", "--max-size", 160).succeeds().out);
    assertEquals(List.of(160, 3), List.of(thumbnail.width(), thumbnail.height()));
    piping(head, "decode", "-", "--max-size", 400).fails("cut short");
    trigon("decode", whole, "--max-size", 160).succeeds().says("160x3");
    trigon("decode", whole, "--max-size", 0).exits(2);
  }

  @Test
  void writesPngByDefault() throws IOException {
    trigon("decode", whole).succeeds().says("640x12");
    assertSamePixels(PHOTO, Samples.read(folder.resolve("whole.png")));
  }

  @ParameterizedTest
  @CsvSource({"a.PPM,P6", "a.bmp,BM", "a.jpeg,JFIF", "plain,PNG"})
  void theSuffixChoosesTheFormat(String name, String mark) throws IOException {
    trigon("decode", whole, folder.resolve(name)).succeeds();
    assertTrue(new String(Files.readAllBytes(folder.resolve(name)), 0, 12, UTF_8).contains(mark));
  }

  @Test
  void formatOverridesTheSuffixAndNamesTheOutput() throws IOException {
    trigon("decode", whole, folder.resolve("a.png"), "--format", "PNM").succeeds();
    assertEquals('P', Files.readAllBytes(folder.resolve("a.png"))[0]);
    trigon("decode", whole, "--format", "tiff").succeeds();
    assertSamePixels(PHOTO, Samples.read(folder.resolve("whole.tif")));
  }

  @Test
  void aRegionIsTheCropAndNeedsOnlyItsTiles() throws IOException {
    Picture part = Samples.read(trigon("decode", cut, "-", "--region", "5,3,7,2").succeeds().out);
    assertEquals(List.of(7, 2), List.of(part.width(), part.height()));
    assertEquals(PHOTO.sample(11, 4, 2), part.sample(6, 1, 2));
    trigon("decode", whole, "--region", "600,0,41,1").fails("outside the 640x12 picture");
  }

  @Test
  void salvageKeepsIntactTilesAndNamesTheRest() throws IOException {
    trigon("decode", cut).fails("--salvage");
    assertEquals(List.of("cut.tri", "whole.tri"), filesIn(folder));
    trigon("decode", cut, "--salvage", "--quiet").succeeds().says("lost tile 1 at 320,0,320,12");
    Picture saved = Samples.read(folder.resolve("cut.png"));
    assertEquals(PHOTO.sample(319, 11, 0), saved.sample(319, 11, 0));
    assertEquals(128, saved.sample(320, 0, 0));
    piping(Arrays.copyOf(FILE, 100), "decode", "-", "--salvage").fails("no tile is intact");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decode", "info", "verify"})
  void limitsAndForeignFilesAreExplained(String command) throws IOException {
    trigon(command, whole, "--max-pixels", 7679).fails("--max-pixels");
    trigon(command, whole, "--max-tiles", 1).fails("--max-tiles");
    byte[] annotated = tri(PHOTO.withMetadata(Metadata.NONE.withXmp(new byte[2000])));
    piping(annotated, command, "-", "--max-metadata", "1k").fails("--max-metadata");
    piping(png(PHOTO), command, "-").fails("not a Trigon file");
    trigon(command, whole, "--max-pixels", 7680, "--max-tiles", 2).succeeds();
  }

  @Test
  void infoAsJsonHasFixedFields() {
    String expected =
        """
        {"width": 640, "height": 12, "channels": 3, "alpha": false, "bits": 8, "lossless": true, \
        "quality": null, "transform": null, "bytes": %d, "bpp": %s, "tile_width": 320, \
        "tile_height": 32, "icc_bytes": 0, "exif_bytes": 0, "xmp_bytes": 0, "dpi_x": null, \
        "dpi_y": null, "iptc_bytes": 0, "cicp": null, "texts": [], "preview": null, \
        "lossy_alpha": false, "overviews": [], "pages": 1, "one_bit": false, \
        "reversible_jpeg": false}\
        """
            .formatted(FILE.length, Math.round(FILE.length / 960.0 * 1e4) / 1e4);
    assertEquals(expected, trigon("info", whole, "--json").succeeds().text().strip());
  }

  @Test
  void infoShowsIptcCicpAndTextsThatStayText() {
    Metadata metadata =
        Metadata.NONE
            .withIptc(new byte[7])
            .withCicp(new Metadata.Cicp(9, 16, 0, true))
            .withTexts(List.of(new Metadata.Text("Title", "de", "Titel", "a\n\033[2J")));
    byte[] file = tri(PHOTO.withMetadata(metadata));
    List<String> rows = piping(file, "info", "-").succeeds().text().lines().toList();
    assertEquals(
        List.of(
            "IPTC:        7 bytes",
            "cICP:        primaries 9, transfer 16, matrix 0, full range",
            "Text:        Title (de): a\\u000a\\u001b[2J"),
        rows.subList(rows.size() - 3, rows.size()));
    String json = piping(file, "info", "-", "--json").succeeds().text();
    assertEquals(
        """
        "iptc_bytes": 7, "cicp": {"primaries": 9, "transfer": 16, "matrix": 0, "full_range": true}, \
        "texts": [{"keyword": "Title", "language": "de", "translated_keyword": "Titel", \
        "text": "a\\n\\u001b[2J"}], "preview": null, \
        "lossy_alpha": false, "overviews": [], "pages": 1, "one_bit": false, \
        "reversible_jpeg": false}\
        """,
        json.substring(json.indexOf("\"iptc_bytes")).strip());
  }

  @Test
  void infoDescribesACutFileAndFails() {
    assertTrue(trigon("info", cut).fails("cut short").text().contains("640x12"));
  }

  @Test
  void verifyGoesOnPastDamageAndWritesNothing() throws IOException {
    assertEquals(whole + ": ok", trigon("verify", cut, whole).fails("cut.tri").text().strip());
    assertEquals("", trigon("verify", whole, "--quiet").succeeds().text());
    assertEquals(List.of("cut.tri", "whole.tri"), filesIn(folder));
    Run padded = piping(Arrays.copyOf(FILE, FILE.length + 3), "verify", "-").succeeds();
    assertTrue(padded.text().contains("3 bytes after the picture"));
  }
}
