package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Pictures whose source had one bit a pixel. */
class OneBitTest {
  @TempDir Path folder;

  /** Has runs of every length up to beyond the longest code, which drift from row to row. */
  private static Picture scan(int width, int height) {
    Picture picture = Picture.blank(width, height, PixelFormat.GREY8);
    Random random = new Random(width);
    byte[] samples = picture.bytes();
    for (int at = 0; at < samples.length; ) {
      int end = Math.min(samples.length, at + 1 + random.nextInt(1 << random.nextInt(14)));
      if (at > width + 4 && random.nextBoolean()) {
        for (int from = at - width - random.nextInt(5); at < end; at++) {
          samples[at] = samples[from++];
        }
      }
      Arrays.fill(samples, at, end, (byte) -random.nextInt(2));
      at = end;
    }
    return picture.withMetadata(Metadata.NONE.withOneBit(true));
  }

  @ParameterizedTest
  @CsvSource({"PNG, 1", "PNG, 61", "TIFF, 1", "TIFF, 61", "TIFF, 6001"})
  void blackAndWhiteComesBackInOneBit(OutputFormat format, int width) throws Exception {
    Picture scan = scan(width, 70);
    byte[] file = Fixtures.write(Fixtures.throughTrigon(scan), format);
    assertEquals(List.of(), Fixtures.noticesOf(file, scan));
    assertTrue(Fixtures.read(file).metadata().oneBit());
    Tools tools = new Tools(folder);
    tools.save("out", file);
    assertEquals(
        0, Tools.distance(PictureSamples.convert(scan, PixelFormat.RGBA16), tools.look("out", "")));
    assertEquals(
        format == OutputFormat.PNG ? "Zip" : "Group4",
        Fixtures.text(tools.line("convert out -format %C info:")));
  }

  @ParameterizedTest
  @EnumSource(names = {"GREY8", "GREY_ALPHA8", "RGB8", "RGBA8"})
  void twoOtherColoursComeBackAsAPalette(PixelFormat format) throws IOException {
    Picture picture = Picture.blank(21, 5, format).withMetadata(Metadata.NONE.withOneBit(true));
    Arrays.fill(picture.bytes(), (byte) 200);
    picture.bytes()[3 * format.channels()] = 9;
    picture.bytes()[4 * format.channels() - 1] = 7;
    byte[] file = Fixtures.write(picture, OutputFormat.PNG);
    assertEquals(List.of(), Fixtures.noticesOf(file, picture));
    assertTrue(Fixtures.read(file).metadata().oneBit());
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "TIFF"})
  void aThirdLevelOrAnotherSourceKeepsEightBits(OutputFormat format) throws IOException {
    Picture changed = scan(61, 70);
    System.arraycopy(new byte[] {0, -1, 100}, 0, changed.bytes(), 61 * 70 - 3, 3);
    for (Picture picture : List.of(changed, scan(61, 70).withMetadata(Metadata.NONE))) {
      Picture back = Fixtures.read(Fixtures.write(picture, format));
      Fixtures.assertSameSamples(picture, back);
      assertFalse(back.metadata().oneBit());
    }
  }
}
