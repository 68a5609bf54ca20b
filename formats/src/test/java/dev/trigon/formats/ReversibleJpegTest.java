package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.exif;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.ForgedJpeg;
import dev.trigon.formats.jpeg.JpegSegments;
import dev.trigon.formats.pixels.BandSources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReversibleJpegTest {
  private static final DecodeOptions ANY = DecodeOptions.DEFAULT;

  /** Returns the file, once it has given the JPEG back. */
  private static byte[] reversed(byte[] jpeg) throws IOException {
    byte[] file = JpegFuzzer.encode(jpeg, ANY);
    assertArrayEquals(jpeg, JpegFuzzer.restore(file, ANY));
    return file;
  }

  private static byte[] photo(Metadata metadata) throws IOException {
    return Fixtures.write(
        Fixtures.scene(96, 64, PixelFormat.RGB8).withMetadata(metadata), OutputFormat.JPEG);
  }

  private static Picture crop(Picture whole, Region region) {
    Picture part = Picture.blank(region.width(), region.height(), whole.format());
    int channels = whole.format().channels();
    for (int y = 0; y < region.height(); y++) {
      System.arraycopy(
          whole.bytes(),
          ((region.y() + y) * whole.width() + region.x()) * channels,
          part.bytes(),
          y * region.width() * channels,
          region.width() * channels);
    }
    return part;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"22", "11 11 11", "21 11 11", "22 11 11", "41 11 21", "11 22 11", "31 11 11"})
  void everyCodingComesBackAndShowsWhatTheJdkDecodes(String sampling) throws IOException {
    for (int variant = 0; variant < 10; variant++) {
      ForgedJpeg forged = new ForgedJpeg(53 - 5 * variant, 3 + 4 * variant, sampling);
      forged = variant >= 8 ? forged.separateScans() : forged.progressive((variant & 4) != 0);
      byte[] regular = forged.restartEvery(3 * (variant & 1)).toBytes();
      assertSameSamples(Fixtures.read(regular), Trigon.decode(reversed(regular)));
      byte[] irregular = forged.irregular().toBytes();
      assertSameSamples(Fixtures.read(irregular), Trigon.decode(reversed(irregular)));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 12 11 11", "4, 22 11 11", "37, 22 21 12", "37, 42 11 11", "37, 14 12 11"})
  void theSamplesAreLibjpegTurbos(int width, String sampling, @TempDir Path folder)
      throws Exception {
    byte[] jpeg = new ForgedJpeg(width, 29, sampling).toBytes();
    Tools tools = new Tools(folder);
    tools.save("in.jpg", jpeg);
    assertSameSamples(Fixtures.read(tools.line("djpeg in.jpg")), Trigon.decode(reversed(jpeg)));
  }

  @Test
  void soDoExtremeLevelsAndSamplingsThatNoDecoderTakes() throws IOException {
    for (boolean progressive : new boolean[] {false, true}) {
      byte[] jpeg = new ForgedJpeg(70, 50, "34 23 11").progressive(progressive).extreme().toBytes();
      assertEquals(70, Trigon.decode(reversed(jpeg)).width());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void inksShowAsTheyDoInOtherCodings(int transform) throws IOException {
    byte[] jpeg = new ForgedJpeg(40, 24, "21 11 11 21").adobe(transform).toBytes();
    assertSameSamples(Fixtures.read(jpeg), Trigon.decode(reversed(jpeg)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void tilesJoinUprightInRegionsAndInBands(int orientation) throws IOException {
    byte[] jpeg =
        new ForgedJpeg(531, 515, orientation % 3 == 0 ? "41 11 21" : "22 11 11")
            .with(JpegSegments.APP1, "Exif\0\0", exif(orientation))
            .toBytes();
    Picture expected = Fixtures.read(jpeg);
    try (TrigonFile file = Trigon.open(reversed(jpeg), ANY)) {
      assertEquals(expected.metadata(), file.info().metadata());
      assertSameSamples(expected, BandSources.toPicture(file.bands(ANY.withThreads(1))));
      Random random = new Random(orientation);
      for (int round = 0; round < 4; round++) {
        Region region =
            new Region(
                random.nextInt(230, 330), random.nextInt(230, 330), random.nextInt(1, 30), 3);
        assertSameSamples(crop(expected, region), file.decode(ANY.withRegion(region)));
      }
    }
  }

  @Test
  void threadsChangeNoByteAndALostTileCostsOnlyItself() throws IOException {
    byte[] jpeg = new ForgedJpeg(1100, 40, "22 11 11").progressive(true).toBytes();
    byte[] file = JpegFuzzer.encode(jpeg, ANY.withThreads(1));
    assertArrayEquals(file, JpegFuzzer.encode(jpeg, ANY.withThreads(3)));
    Picture whole = Trigon.decode(file);
    file[file.length / 2] ^= 1;
    Salvage salvage = Trigon.salvage(file, ANY);
    assertEquals(List.of(1), salvage.lost().stream().map(Salvage.LostTile::index).toList());
    assertEquals(128, salvage.picture().sample(550, 20, 1));
    for (Region intact : List.of(new Region(0, 0, 383, 40), new Region(769, 0, 331, 40))) {
      assertSameSamples(crop(whole, intact), crop(salvage.picture(), intact));
    }
    assertThrows(TrigonException.class, () -> JpegFuzzer.restore(file, ANY));
  }

  @Test
  void whateverSurroundsThePictureComesBack() throws IOException {
    byte[] jpeg = photo(Metadata.NONE);
    byte[] video = new byte[(1 << 20) + 99];
    new Random(1).nextBytes(video);
    byte[] unended = Arrays.copyOf(jpeg, jpeg.length - 2);
    for (byte[] odd :
        List.of(
            unended,
            concat(unended, Fixtures.hex("ffff fffe0003 41 ffd9 0000")),
            concat(jpeg, jpeg),
            concat(jpeg, video),
            Fixtures.insert(jpeg, 2, Fixtures.hex("ffe50004 ffd9 1234 ffff")))) {
      assertSameSamples(Fixtures.read(jpeg), Trigon.decode(reversed(odd)));
    }
  }

  @Test
  void aDamagedRecipeSparesThePixelsAndFailsVerification() throws IOException {
    byte[] jpeg = photo(Metadata.NONE);
    byte[] file = reversed(jpeg);
    file[file.length - 9] ^= 1;
    assertSameSamples(Fixtures.read(jpeg), Trigon.decode(file));
    assertTrue(
        assertThrows(TrigonException.class, () -> Trigon.verify(file, ANY))
            .getMessage()
            .contains("recipe"));
  }

  @Test
  void metadataIsStoredOnceAndDeflatedAndCountsAgainstTheLimit() throws IOException {
    byte[] noise = new byte[40_000];
    new Random(1).nextBytes(noise);
    byte[] block = concat(exif(1), noise, new byte[20_000]);
    byte[] jpeg = photo(Metadata.NONE.withExif(block));
    byte[] file = reversed(jpeg);
    assertTrue(file.length < reversed(photo(Metadata.NONE)).length + 41_000, "" + file.length);
    assertArrayEquals(block, Trigon.info(file, ANY).metadata().exif().orElseThrow());
    DecodeOptions tight = ANY.withMaxMetadataBytes(50_000);
    assertEquals(
        TrigonException.Reason.OVER_LIMIT,
        assertThrows(TrigonException.class, () -> Trigon.info(file, tight)).reason());
  }

  @Test
  void anEditMayAddButNotTakeAway() throws IOException {
    Metadata.Text comment = new Metadata.Text("Comment", "old");
    byte[] jpeg = photo(Fixtures.everything().withTexts(List.of(comment)));
    try (TrigonFile file = Trigon.open(reversed(jpeg), ANY)) {
      Metadata own = file.info().metadata();
      Metadata more =
          own.withTexts(List.of(comment, new Metadata.Text("Title", "new")))
              .withIptc(Fixtures.hex("1c0278000141"))
              .withDensity(new Density(72, 72));
      ByteArrayOutputStream edited = new ByteArrayOutputStream();
      file.copy((page, old) -> more, edited);
      assertEquals(more, Trigon.info(edited.toByteArray(), ANY).metadata());
      assertArrayEquals(jpeg, JpegFuzzer.restore(edited.toByteArray(), ANY));
      for (Metadata less :
          List.of(
              own.withExif(exif(3)),
              own.withXmp(null),
              own.withIccProfile(null),
              own.withDensity(null),
              own.withTexts(List.of()))) {
        IOException refusal =
            assertThrows(IOException.class, () -> file.copy((page, old) -> less, edited));
        assertTrue(refusal.getMessage().contains("cannot be removed or replaced"));
      }
    }
  }

  @Test
  void aScanThatUsesTheSecondOfTwoCodesForASymbolIsRefused() throws IOException {
    byte[] jpeg = new ForgedJpeg(24, 24, "11").toBytes();
    // The first code, for a DC difference of 0, now stands for one of 6 bits too.
    int symbols = Fixtures.text(jpeg).indexOf("\377\304") + 4 + 17;
    jpeg[symbols] = 6;
    IOException refusal = assertThrows(IOException.class, () -> JpegFuzzer.encode(jpeg, ANY));
    assertTrue(refusal.getMessage().contains("cannot be restored exactly"), refusal.getMessage());
  }
}
