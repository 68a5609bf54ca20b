package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.noise;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.BandSources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A picture that passes in bands gives what it gives when it is whole. */
@Tag("slow")
class StreamingTest {
  /** Opens a file with no heap to spare, and returns whether the picture stayed out of it. */
  private static boolean readsAsWhole(byte[] file) throws IOException {
    List<String> expectedNotices = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    Picture expected;
    try {
      expected = Fixtures.read(file, expectedNotices);
    } catch (IOException refusal) {
      assertEquals(
          refusal.getMessage(),
          assertThrows(IOException.class, () -> open(file, notices)).getMessage());
      return false;
    }
    try (OpenPicture picture = open(file, notices)) {
      assertEquals(expectedNotices, notices);
      assertEquals(expected.metadata(), picture.bands().metadata());
      assertSameSamples(expected, BandSources.toPicture(picture.bands()));
      int top = expected.height() / 2;
      assertSameSamples(
          BandSources.nextBand(expected, top, 3, null),
          BandSources.nextBand(picture.bands(), top, 3, null));
      return !(picture.bands() instanceof Picture);
    }
  }

  private static OpenPicture open(byte[] file, List<String> notices) throws IOException {
    return PictureReader.open(
        file, DecodeOptions.DEFAULT, notice -> notices.add(notice.message()), 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "TIFF", "PNM"})
  void everyKindOfFileWholeOrCut(InputFormat format, @TempDir Path folder) throws Exception {
    int streamed = 0;
    for (byte[] file : Seeds.files(format, folder)) {
      streamed += readsAsWhole(file) ? 1 : 0;
      readsAsWhole(Arrays.copyOf(file, file.length - 5));
      readsAsWhole(Arrays.copyOf(file, file.length * 3 / 4));
    }
    assertTrue(streamed > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void exifAfterThePixelsTurnsThePicture(int orientation) throws IOException {
    for (PixelFormat format : List.of(PixelFormat.RGB8, PixelFormat.GREY_ALPHA16)) {
      byte[] png = Fixtures.write(noise(300, 7, format), OutputFormat.PNG);
      byte[] exif = Fixtures.chunk("eXIf", Fixtures.exif(orientation));
      assertTrue(readsAsWhole(Fixtures.insert(png, png.length - 12, exif)));
    }
  }

  @Test
  void onlyFormatsThatStreamHoldLessThanThePicture() throws IOException {
    Picture picture = Picture.blank(90, 80, PixelFormat.RGB8);
    for (OutputFormat format : OutputFormat.values()) {
      assertEquals(
          PictureWriter.streams(format) ? 900 : 7200,
          PictureReader.footprint(Fixtures.write(picture, format), 10).pixelsHeld(),
          format.toString());
    }
  }

  /** The picture is more than one of the PNG writer's batches, and only its end is transparent. */
  @ParameterizedTest
  @EnumSource(names = {"PNG", "TIFF", "PNM"})
  void writersReadEachRowOnceFromTheTop(OutputFormat format) throws IOException {
    Picture picture =
        noise(500, 1100, PixelFormat.RGBA16)
            .withMetadata(Metadata.NONE.withIccProfile(Fixtures.wideProfile()));
    for (int i = 3; i < picture.shorts().length * 2 / 3; i += 4) {
      picture.shorts()[i] = -1;
    }
    AtomicInteger next = new AtomicInteger();
    BandSource bands =
        BandSources.withReader(
            picture,
            (top, band) -> {
              assertEquals(next.getAndAdd(band.height()), top);
              assertTrue(band.height() < picture.height());
              picture.read(top, band);
            });
    List<String> expectedNotices = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PictureWriter.write(bands, format, out, notice -> notices.add(notice.message()));
    assertArrayEquals(Fixtures.write(picture, format, expectedNotices), out.toByteArray());
    assertEquals(expectedNotices, notices);
    if (format != OutputFormat.PNM) {
      assertSameSamples(picture, Fixtures.read(out.toByteArray()));
    }
  }
}
