package dev.trigon.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;
import dev.trigon.TrigonFile;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.pixels.PictureRows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverviewTest {
  private static final DecodeOptions WHOLE = DecodeOptions.DEFAULT;
  private static final EncodeOptions QUICK =
      EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false);
  private static final EncodeOptions WITH = QUICK.withOverviews(true);

  /** Its overviews are 551x41, in two tiles, and 138x11. */
  private static final Picture PICTURE = waves(2203, 161, PixelFormat.GREY8);

  private static final byte[] FILE = Trigon.encode(PICTURE, WITH.withLossless(true));

  private static Picture waves(int width, int height, PixelFormat format) {
    Random random = new Random(1);
    return Scenes.paint(
        width,
        height,
        format,
        (x, y, c) ->
            0.5 + 0.4 * Math.sin(x / 61.0 + c) * Math.cos(y / 47.0) + random.nextGaussian() * 0.01);
  }

  private static List<Overview> overviews(byte[] file) throws IOException {
    return Trigon.info(file, WHOLE).overviews();
  }

  private static List<String> sizes(Picture picture, EncodeOptions options) throws IOException {
    return overviews(Trigon.encode(picture, options)).stream()
        .map(copy -> copy.width() + "x" + copy.height())
        .toList();
  }

  private static int endOf(int overview) throws IOException {
    Overview copy = overviews(FILE).get(overview);
    return (int) (copy.offset() + copy.size());
  }

  private static Picture fromTiles(DecodeOptions options) throws IOException {
    return Trigon.salvage(FILE, options).picture();
  }

  @Test
  void theyAreQuartersDownToThePreview() throws IOException {
    assertEquals(List.of("138x11", "551x41"), sizes(PICTURE, WITH));
    assertEquals(List.of("551x41"), sizes(PICTURE, WITH.withPreview(Preview.ALWAYS)));
    assertEquals(List.of(), sizes(waves(320, 9, PixelFormat.RGB8), WITH));
    assertEquals(List.of(), sizes(waves(700, 9, PixelFormat.RGB8), QUICK));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyAddAtMost13PercentAndLeaveThePictureAlone(boolean lossless) throws IOException {
    Picture picture = Scenes.busy(700, 400, PixelFormat.GREY8, 1);
    byte[] bare = Trigon.encode(picture, QUICK.withLossless(lossless));
    byte[] file = Trigon.encode(picture, WITH.withLossless(lossless));
    assertTrue(
        file.length > bare.length && file.length <= 1.13 * bare.length,
        file.length + " for " + bare.length);
    assertEquals(bare[4], file[4]);
    assertEquals(file.length, Trigon.verify(file, WHOLE.withMaxMetadataBytes(0)).size());
    assertArrayEquals(Trigon.decode(bare).bytes(), Trigon.decode(file).bytes());
  }

  @ParameterizedTest
  @CsvSource({"100, 0", "138, 0", "139, 1", "400, 1", "551, 1"})
  void theSmallestThatIsLargeEnoughServesAlone(int side, int overview) throws IOException {
    DecodeOptions options = WHOLE.withMaxSize(side);
    byte[] start = Arrays.copyOf(FILE, endOf(overview));
    Picture small = Trigon.decode(new ByteArrayInputStream(start), options);
    assertEquals(side, small.width());
    assertTrue(Scenes.psnr(fromTiles(options), small) > 36);
    byte[] shorter = Arrays.copyOf(FILE, endOf(overview) - 5);
    assertEquals(
        Reason.TRUNCATED,
        assertThrows(TrigonException.class, () -> Trigon.decode(shorter, options)).reason());
  }

  @Test
  void aRegionLiesWhereItDoesInThePictureAlsoInBands() throws IOException {
    Random random = new Random(2);
    try (TrigonFile start = Trigon.open(Arrays.copyOf(FILE, endOf(1)), WHOLE)) {
      for (int i = 0; i < 20; i++) {
        Region region =
            new Region(
                random.nextInt(1500),
                random.nextInt(60),
                200 + random.nextInt(500),
                1 + random.nextInt(100));
        DecodeOptions options = WHOLE.withRegion(region).withMaxSize(region.width() / (4 + i));
        Picture view = start.decode(options);
        assertTrue(Scenes.psnr(fromTiles(options), view) > 33, region + " at " + view.width());
        Picture banded = Picture.blank(view.width(), view.height(), view.format());
        start.bands(options).read(0, banded);
        assertArrayEquals(view.bytes(), banded.bytes());
      }
    }
  }

  @Test
  void aRegionReadsOnlyItsTilesOfTheOverview() throws IOException {
    byte[] damaged = FILE.clone();
    damaged[endOf(1) - 9] ^= 1;
    DecodeOptions left = WHOLE.withRegion(new Region(0, 0, 800, 160)).withMaxSize(200);
    assertArrayEquals(Trigon.decode(FILE, left).bytes(), Trigon.decode(damaged, left).bytes());
    String message =
        assertThrows(TrigonException.class, () -> Trigon.decode(damaged, WHOLE.withMaxSize(500)))
            .getMessage();
    assertTrue(message.contains("tile 1 of the overview of 551x41"), message);
    assertArrayEquals(PICTURE.bytes(), Trigon.decode(damaged).bytes());
  }

  @Test
  void verifyingFindsAnyChangedByteOfAnOverview() throws IOException {
    for (long at = overviews(FILE).get(0).offset() - 30;
        at < endOf(0);
        at += at < 80 || at > endOf(0) - 50 ? 1 : 37) {
      byte[] damaged = FILE.clone();
      damaged[(int) at] ^= 4;
      assertThrows(TrigonException.class, () -> Trigon.verify(damaged, WHOLE), "byte " + at);
    }
  }

  @Test
  void aDamagedOverviewTakesNoBytesOfTheNextFromAStream() throws IOException {
    byte[] damaged = FILE.clone();
    int header = (int) overviews(FILE).get(0).offset();
    while (damaged[header] != 'H') {
      header++;
    }
    // The header's length grows to 16 KB.
    damaged[header + 1] = (byte) 0xFF;
    damaged[header + 2] = 0x7F;
    assertArrayEquals(
        PICTURE.bytes(),
        Trigon.salvage(new ByteArrayInputStream(damaged), WHOLE).picture().bytes());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void salvagingFillsLostTilesFromTheBestCopy(boolean lossless) throws IOException {
    byte[] file = Trigon.encode(PICTURE, WITH.withLossless(lossless));
    List<Overview> copies = overviews(file);
    double worse = 0;
    for (long length :
        new long[] {
          copies.get(1).offset(), copies.get(1).offset() + copies.get(1).size(), file.length - 1
        }) {
      byte[] cut = Arrays.copyOf(file, (int) length);
      Salvage salvage = Trigon.salvage(new ByteArrayInputStream(cut), WHOLE);
      assertEquals(length == file.length - 1 ? 1 : 5, salvage.lost().size());
      double psnr = Scenes.psnr(PICTURE, salvage.picture());
      assertTrue(psnr > Math.max(28, worse), psnr + " after " + worse);
      worse = psnr;
      assertTrue(
          Scenes.psnr(
                  fromTiles(WHOLE.withMaxSize(900)),
                  Trigon.salvage(cut, WHOLE.withMaxSize(900)).picture())
              > 28);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RGBA8", "GREY16"})
  void bandsGiveTheSameFile(PixelFormat format) throws IOException {
    Picture picture = waves(1400, 40, format);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TrigonFile exact = Trigon.open(Trigon.encode(picture, QUICK.withLossless(true)), WHOLE)) {
      assertEquals(2, Trigon.encode(exact.bands(WHOLE), WITH, out).overviews().size());
    }
    assertArrayEquals(Trigon.encode(picture, WITH), out.toByteArray());
  }

  @Test
  void fittingAPictureGivesWhatDecodingDoes() throws IOException {
    BandSource fitted = Trigon.fit(PICTURE, 700, 0);
    Picture small = Picture.blank(fitted.width(), fitted.height(), fitted.format());
    fitted.read(0, small);
    assertArrayEquals(Trigon.decode(FILE, WHOLE.withMaxSize(700)).bytes(), small.bytes());
    assertSame(PICTURE, Trigon.fit(PICTURE, 2203, 0));
  }

  @Test
  void anOverviewNearlyAsLargeAsItsPictureIsDamage() {
    PictureRows rows = new PictureRows(Picture.blank(40, 40, PixelFormat.GREY8));
    TriWriter file = Encoder.encode(rows, Metadata.NONE, QUICK.withLossless(true), Monitor.NONE);
    byte[] forged = file.withOverviews(List.of(file)).toByteArray();
    assertEquals(
        Reason.DAMAGED, assertThrows(TrigonException.class, () -> overviews(forged)).reason());
  }

  @Test
  void anOverviewOfANewerVersionIsSkipped() throws IOException {
    byte[] newer = FILE.clone();
    int signature = (int) overviews(FILE).get(1).offset();
    while (newer[signature] != 'I') {
      signature++;
    }
    newer[signature + 1] = 99;
    assertArrayEquals(
        fromTiles(WHOLE.withMaxSize(400)).bytes(),
        Trigon.decode(newer, WHOLE.withMaxSize(400)).bytes());
  }
}
