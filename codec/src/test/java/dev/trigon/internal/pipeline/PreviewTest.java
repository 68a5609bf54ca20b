package dev.trigon.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreviewTest {
  private static final DecodeOptions WHOLE = DecodeOptions.DEFAULT;
  private static final EncodeOptions QUICK =
      EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false);
  private static final EncodeOptions ALWAYS = QUICK.withPreview(Preview.ALWAYS);
  private static final Picture PICTURE = Scenes.busy(640, 100, PixelFormat.RGB8, 1);
  private static final byte[] FILE = Trigon.encode(PICTURE, ALWAYS);

  private static Picture shrunk(Picture picture, int width, int height) {
    return Downscaler.shrink(
        new PictureRows(picture), TransferCurve.SRGB::toLinear, width, height, 1, Monitor.NONE);
  }

  private static TriWriter coded(Picture picture, EncodeOptions options) {
    return Encoder.encode(new PictureRows(picture), Metadata.NONE, options, Monitor.NONE);
  }

  private static int headLength(byte[] file) throws IOException {
    return (int) new TriFile(ByteSource.of(file), WHOLE).tileOffset(0);
  }

  @Test
  void fourMegapixelsCarryOneUnasked() throws IOException {
    Picture large = Scenes.busy(2500, 1600, PixelFormat.GREY8, 2);
    byte[] file = Trigon.encode(large, QUICK);
    FileInfo preview = Trigon.info(file, WHOLE).preview().orElseThrow();
    assertEquals(List.of(320, 205), List.of(preview.width(), preview.height()));
    assertTrue(file.length <= 1.02 * Trigon.encode(large, QUICK.withPreview(Preview.NEVER)).length);
    Picture smaller = Picture.blank(2499, 1600, PixelFormat.GREY8);
    assertFalse(CopyEncoder.wantsPreview(new PictureRows(smaller), QUICK));
  }

  @ParameterizedTest
  @EnumSource(names = {"RGB8", "GREY_ALPHA16"})
  void aPreviewShrinksToItsShareOrIsLeftOut(PixelFormat format) throws IOException {
    Picture picture = Scenes.busy(160, 100, format, 3);
    TriWriter bare = coded(picture, QUICK);
    long best = coded(picture, ALWAYS).size() - bare.size();
    for (double room : new double[] {1.1, 0.7, 0.01}) {
      // Metadata stands in for the tiles of a larger picture.
      Metadata ballast = Metadata.NONE.withXmp(new byte[(int) (50 * room * best)]);
      PictureRows rows = new PictureRows(picture);
      TriWriter file = Encoder.encode(rows, ballast, QUICK, Monitor.NONE);
      TriWriter result = new CopyEncoder(rows, ballast, QUICK).addPreview(file, rows, Monitor.NONE);
      assertTrue(result.size() <= 1.02 * file.size());
      assertEquals(room > 0.5, Trigon.info(result.toByteArray(), WHOLE).preview().isPresent());
      assertEquals(room > 1, result.size() - file.size() == best);
    }
  }

  @ParameterizedTest
  @EnumSource(PixelFormat.class)
  void theHeadAloneGivesAThumbnail(PixelFormat format) throws IOException {
    Metadata metadata = Metadata.NONE.withCicp(new Metadata.Cicp(1, 8, 0, true));
    Picture picture = Scenes.busy(60, 640, format, 4).withMetadata(metadata);
    byte[] file = Trigon.encode(picture, ALWAYS.withLossless(true));
    byte[] head = Arrays.copyOf(file, headLength(file));
    assertEquals(1, file[4]);
    for (int side : new int[] {320, 128}) {
      Picture thumbnail = Trigon.decode(new ByteArrayInputStream(head), WHOLE.withMaxSize(side));
      assertEquals(List.of(side * 3 / 32, side), List.of(thumbnail.width(), thumbnail.height()));
      assertEquals(metadata, thumbnail.metadata());
      assertTrue(Scenes.psnr(shrunk(picture, side * 3 / 32, side), thumbnail) > 28);
    }
    assertThrows(TrigonException.class, () -> Trigon.decode(head, WHOLE.withMaxSize(321)));
  }

  @Test
  void largerSizesAndSalvageComeFromTheTiles() throws IOException {
    Picture whole = Trigon.decode(Trigon.encode(PICTURE, QUICK));
    assertArrayEquals(whole.bytes(), Trigon.decode(FILE, WHOLE.withMaxSize(9999)).bytes());
    assertArrayEquals(
        shrunk(whole, 400, 63).bytes(), Trigon.decode(FILE, WHOLE.withMaxSize(400)).bytes());
    assertArrayEquals(
        shrunk(whole, 64, 10).bytes(),
        Trigon.salvage(FILE, WHOLE.withMaxSize(64)).picture().bytes());
    DecodeOptions part = WHOLE.withRegion(new Region(300, 10, 40, 80));
    assertArrayEquals(
        shrunk(Trigon.decode(FILE, part), 30, 60).bytes(),
        Trigon.decode(FILE, part.withMaxSize(60)).bytes());
  }

  @Test
  void aPreviewIsNotMetadata() throws IOException {
    assertTrue(Trigon.verify(FILE, WHOLE.withMaxMetadataBytes(0)).preview().isPresent());
  }

  @Test
  void aFailedChecksumIsDamageThatSalvageSurvives() throws IOException {
    byte[] damaged = FILE.clone();
    damaged[headLength(FILE) / 2] ^= 1;
    for (DecodeOptions options : List.of(WHOLE, WHOLE.withMaxSize(50))) {
      TrigonException e =
          assertThrows(TrigonException.class, () -> Trigon.decode(damaged, options));
      assertTrue(e.getMessage().contains("checksum of the preview"), e.getMessage());
    }
    assertThrows(TrigonException.class, () -> Trigon.verify(damaged, WHOLE));
    assertArrayEquals(
        Trigon.decode(FILE).bytes(), Trigon.salvage(damaged, WHOLE).picture().bytes());
  }

  @Test
  void aPreviewThatDoesNotSuitIsSkipped() throws IOException {
    TriWriter bare = coded(PICTURE, QUICK);
    for (TriWriter preview :
        List.of(
            coded(Picture.blank(513, 50, PixelFormat.RGB8), QUICK),
            coded(Picture.blank(320, 101, PixelFormat.RGB8), QUICK),
            coded(Picture.blank(320, 50, PixelFormat.GREY8), QUICK))) {
      assertTrue(Trigon.verify(bare.withPreview(preview).toByteArray(), WHOLE).preview().isEmpty());
    }
  }

  @Test
  void aPreviewThatDoesNotDecodeGivesWayToTheTiles() throws IOException {
    TriWriter bare = coded(PICTURE, QUICK);
    Header header = new TriFile(ByteSource.of(FILE), WHOLE).preview().orElseThrow().header();
    TriWriter noParameters =
        new TriWriter(header, new byte[0], Metadata.NONE, Collections.nCopies(1, new byte[0]));
    byte[] file = bare.withPreview(noParameters).toByteArray();
    assertTrue(Trigon.info(file, WHOLE).preview().isPresent());
    assertArrayEquals(
        Trigon.decode(bare.toByteArray(), WHOLE.withMaxSize(64)).bytes(),
        Trigon.decode(file, WHOLE.withMaxSize(64)).bytes());
  }
}
