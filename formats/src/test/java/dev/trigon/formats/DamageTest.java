package dev.trigon.formats;

import static dev.trigon.formats.FileFuzzer.assertOneLine;
import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noise;
import static dev.trigon.formats.Fixtures.noticesOf;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.refusal;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffTags;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.trigon.formats.Seeds#kinds")
  void aCutFileIsAnErrorUnlessEveryPixelIsThere(String kind) throws Exception {
    byte[] file = Seeds.file(kind, folder);
    Picture whole = read(file);
    int refusals = 0;
    for (int length = 0; length < file.length; length++) {
      try {
        assertFalse(
            noticesOf(Arrays.copyOf(file, length), whole).isEmpty() && length < file.length - 4,
            "a cut at " + length + " of " + file.length + " gives no notice");
      } catch (IOException refused) {
        assertOneLine(refused);
        refusals++;
      }
    }
    assertTrue(refusals > 100, refusals + " of " + file.length);
  }

  @Test
  void everyFlippedBitOfAPngIsAnErrorOrANoticeOnUnharmedPixels() throws IOException {
    Picture picture = noise(5, 4, PixelFormat.RGB8);
    byte[] file = write(picture.withMetadata(Fixtures.everything()), OutputFormat.PNG);
    int pixels = Fixtures.text(file).indexOf("IDAT");
    for (int bit = 0; bit < 8 * file.length; bit++) {
      byte[] damaged = file.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      boolean inContents = bit / 8 >= pixels + 18 && bit / 8 < pixels + 70;
      try {
        assertFalse(noticesOf(damaged, picture).isEmpty() || inContents, "bit " + bit);
      } catch (IOException refused) {
        assertOneLine(refused);
        // Only the names of the chunks before the pixels can keep those from being found.
        assertTrue(
            bit / 8 < Fixtures.PNG_HEADER_END
                || bit / 8 >= pixels - 4
                || refused.getMessage().contains("no chunk starts"),
            "bit " + bit);
      }
    }
  }

  @Test
  void pixelsThatEndEarlyInAWellFormedFileAreAnError() throws Exception {
    byte[] jpeg = write(scene(64, 64, PixelFormat.RGB8), OutputFormat.JPEG);
    assertEquals(
        "the JPEG file is damaged: premature end of data segment",
        refusal(concat(Arrays.copyOf(jpeg, jpeg.length - 300), latin1("\377\331"))));
    assertEquals(
        "the PNG file is damaged: its pixels end in row 1 of 2",
        refusal(Fixtures.png(1, 2, 0, chunk("IDAT", Fixtures.deflate(new byte[2])))));
    String gif = "GIF89a\1\0\11\0\200\0\0abcdef,\0\0\0\0\1\0\11\0\0\2\2D\1\0;";
    assertEquals(
        "the GIF file is damaged: its pixels cannot be decompressed", refusal(latin1(gif)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzw", "zip", "rle", "jpeg"})
  void aTiffStripThatEndsEarlyIsAnError(String compression) throws Exception {
    byte[] file =
        Seeds.file(
            "-resize 96x64 -define tiff:endian=lsb -compress " + compression + " out.tif", folder);
    TiffDirectory directory = TiffDirectory.first(new FileBytes(file));
    int place = (int) directory.fields.get(TiffTags.STRIP_BYTE_COUNTS).position();
    int half = (int) directory.integer(TiffTags.STRIP_BYTE_COUNTS, 0) / 2;
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putShort(place, (short) half);
    assertTrue(refusal(file).startsWith("the TIFF file is "), refusal(file));
  }

  @Test
  void namesWhatItDoesNotRead() {
    assertEquals("the file is empty", refusal(new byte[0]));
    assertTrue(refusal(latin1("BMW 320i, one owner, red")).startsWith("not a picture"));
    assertTrue(refusal(latin1("\0\0\0\30ftypheic")).startsWith("HEIF is not supported"));
    assertTrue(
        refusal(latin1("\377\330\377\311\0\13\10\0\1\0\1\1\1\21\0")).contains("arithmetic coding"));
    assertTrue(
        refusal(latin1("\377\330\377\301\0\13\14\0\1\0\1\1\1\21\0")).contains("12-bit samples"));
  }
}
