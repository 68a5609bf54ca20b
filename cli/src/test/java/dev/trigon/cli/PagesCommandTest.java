package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.tiff.TiffWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages and sizes through the commands. */
class PagesCommandTest {
  /** The Exif of the first two has the make "Ab" and the rating 3, in either byte order. */
  private static final List<Picture> PAGES =
      List.of(
          withExif(
              Samples.photo(41, 31),
              "4d4d002a00000008 0002 010f00020000000341620000 474600030000000100030000 00000000"),
          withExif(
              Picture.of(2, 1, PixelFormat.GREY16, new short[] {258, 772}),
              "49492a0008000000 0200 0f0102000300000041620000 464703000100000003000000 00000000"),
          Picture.of(3, 1, PixelFormat.GREY8, new byte[] {0, -1, 0})
              .withMetadata(Metadata.NONE.withOneBit(true).withDensity(new Density(204, 98))));

  @TempDir Path folder;
  private Path tiff;
  private Path tri;

  private static Picture withExif(Picture picture, String digits) {
    return picture.withMetadata(
        Metadata.NONE.withExif(HexFormat.of().parseHex(digits.replace(" ", ""))));
  }

  private static JsonObject info(Object... args) {
    Object[] words = Stream.concat(Stream.of("info", "--json"), Stream.of(args)).toArray();
    return JsonParser.parseString(trigon(words).succeeds().text()).getAsJsonObject();
  }

  @BeforeEach
  void encodeThreePages() throws IOException {
    tiff = folder.resolve("scan.tif");
    tri = folder.resolve("scan.tri");
    try (OutputStream out = Files.newOutputStream(tiff)) {
      TiffWriter writer = new TiffWriter(out);
      for (int page = 0; page < PAGES.size(); page++) {
        PictureWriter.writePage(PAGES.get(page), writer, page == 2, notice -> {});
      }
    }
    trigon("encode", tiff, "--lossless", "--strict").succeeds().says("3 pages");
  }

  @Test
  void aTiffComesBackWithAllItsPages() throws IOException {
    assertArrayEquals(
        Files.readAllBytes(tiff),
        trigon("decode", tri, "-", "--format", "tiff", "--strict").succeeds().out);
    assertArrayEquals(
        Files.readAllBytes(tri), trigon("encode", tri, "-", "--lossless").succeeds().out);
    trigon("verify", tri, "--against", tiff).succeeds();
    Picture second =
        Samples.read(trigon("decode", tri, "-", "--page", 2, "--strict").succeeds().out);
    assertArrayEquals(PAGES.get(1).shorts(), second.shorts());
    assertArrayEquals(
        PAGES.get(0).metadata().exif().orElseThrow(), second.metadata().exif().orElseThrow());
  }

  @Test
  void infoCountsThePagesAndDescribesAny() throws IOException {
    assertEquals(3, info(tri).get("pages").getAsInt());
    JsonObject third = info(tri, "--page", 3);
    assertEquals(98, third.get("dpi_y").getAsInt());
    assertTrue(third.get("one_bit").getAsBoolean());
    assertEquals(Files.size(tri), third.get("bytes").getAsLong());
    trigon("info", tri, "--page", 4).fails("3 pages, and so no page 4");
    trigon("decode", tri, "--page", 0).exits(2);
  }

  @Test
  void anOutputOfOnePictureGetsTheFirstWithANotice() throws IOException {
    Run run = trigon("decode", tri, "-").succeeds().says("only the first of 3 pages");
    Samples.assertSamePixels(PAGES.get(0), Samples.read(run.out));
    trigon("decode", tri, "-", "--strict").fails("only the first of 3 pages");
  }

  @Test
  void aMissingOrDamagedPageIsFound() throws IOException {
    Path first = Files.write(folder.resolve("first.tri"), Samples.tri(Samples.read(tiff)));
    trigon("verify", first, "--against", tiff).fails("it has 1 page, not 3");
    byte[] file = Files.readAllBytes(tri);
    Files.write(tri, Arrays.copyOf(file, file.length - 1));
    trigon("verify", tri).fails("of page 3");
    Path out = folder.resolve("out.tif");
    trigon("decode", tri, out).fails("--salvage");
    trigon("decode", tri, out, "--salvage").succeeds().says("page 3: left out").says("2 pages");
    trigon("encode", out, "-", "--strict").succeeds().says("2 pages");
  }

  @Test
  void aTiffThatIsCutBeforeAPageSaysSo() throws IOException {
    byte[] file = Files.readAllBytes(tiff);
    Files.write(tiff, Arrays.copyOf(file, file.length - 150));
    trigon("encode", tiff, "-", "--strict").fails("a further page is cut short");
  }

  @ParameterizedTest
  @CsvSource({"--max-pages, 2", "--max-pixels, 1275"})
  void theLimitsCoverAllPages(String option, int limit) {
    trigon("encode", tiff, "-", option, limit).fails(option + " raises the limit");
    trigon("decode", tri, "-", option, limit).fails(option + " raises the limit");
    trigon("verify", tri, option, limit + 1).succeeds();
  }

  @Test
  void aTargetSizeIsForTheWholeFile() throws IOException {
    try (OutputStream out = Files.newOutputStream(tiff)) {
      TiffWriter writer = new TiffWriter(out);
      PictureWriter.writePage(Samples.photo(64, 32), writer, false, notice -> {});
      PictureWriter.writePage(Samples.photo(64, 64), writer, true, notice -> {});
    }
    int size = trigon("encode", tiff, "-", "--target-size", 2000, "-e", 1).succeeds().out.length;
    assertTrue(size > 1850 && size <= 2000, size + " bytes");
  }

  @Test
  void encodingFitsAsDecodingDoes() throws IOException {
    Path small = folder.resolve("small.tri");
    trigon("encode", tiff, small, "--lossless", "--max-size", 2, "--strict").succeeds();
    assertArrayEquals(
        trigon("decode", tri, "-", "--format", "tiff", "--max-size", 2).succeeds().out,
        trigon("decode", small, "-", "--format", "tiff").succeeds().out);
    assertEquals(136, info(small, "--page", 3).get("dpi_x").getAsInt());
    trigon("verify", small, "--against", tiff, "--max-size", 2).succeeds();
    trigon("verify", small, "--against", tiff).fails("page 1: it has 2x2 pixels");
  }

  @Test
  void aCutFileWithOverviewsGivesTheWholePicture() throws IOException {
    byte[] file =
        Run.piping(Samples.png(Samples.photo(701, 90)), "encode", "-", "--overviews", "-e", 1)
            .succeeds()
            .out;
    JsonArray overviews = info(Files.write(tri, file)).getAsJsonArray("overviews");
    assertEquals(176, overviews.get(0).getAsJsonObject().get("width").getAsInt());
    Files.write(tri, Arrays.copyOf(file, file.length / 4));
    assertEquals(
        150, Samples.read(trigon("decode", tri, "-", "--max-size", 150).succeeds().out).width());
    assertEquals(
        176,
        Samples.read(
                trigon("decode", tri, "-", "--salvage")
                    .succeeds()
                    .says("a reduced copy of 176x23")
                    .out)
            .width());
    Files.write(tri, Arrays.copyOf(file, file.length - 1));
    trigon("decode", tri, "-", "--salvage").succeeds().says("1 of 2 tiles lost, and filled in");
  }
}
