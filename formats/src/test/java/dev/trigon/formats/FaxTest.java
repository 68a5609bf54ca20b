package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffTags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaxTest {
  private static final String EOL = "000000000001";
  private static final String DAMAGED =
      "some lines of the fax are damaged or missing, and are completed with white";

  @TempDir Path folder;

  /** Returns a fax of 8x3 pixels. */
  private static byte[] fax(int compression, int options, String codes) {
    String bits = codes.replace("|", EOL).replace(" ", "");
    byte[] strip = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bits.length(); i++) {
      strip[i / 8] |= (byte) ((bits.charAt(i) - '0') << (7 - i % 8));
    }
    TiffBuilder directory = new TiffBuilder(false);
    directory.putLongs(TiffTags.WIDTH, 8);
    directory.putLongs(TiffTags.HEIGHT, 3);
    directory.putShorts(TiffTags.COMPRESSION, compression);
    directory.putLongs(TiffTags.T4_OPTIONS, options);
    directory.putLongs(TiffTags.STRIP_OFFSETS, 0);
    directory.putLongs(TiffTags.STRIP_OFFSETS, directory.length());
    return Fixtures.concat(directory.toBytes(), strip);
  }

  /** White runs of 2, 4 and 6 are 0111, 1011 and 1110; black ones are 11, 011 and 0010. */
  @ParameterizedTest
  @CsvSource({
    "3, 0, |0111 0010 |1011 011 |1110 11,              3f0f03, false",
    "3, 0, 0111 0010 |1011 011 |1110 11,               3f0f03, false",
    "3, 0, 0111 0010 1011 011 1110 11,                 3f0f03, false",
    "2, 0, 0111 0010 1011 011 0 1110 11,               3f0f03, false",
    "3, 0, |0111 11 |1011 011 |1110 11,                300f03, true",
    "3, 0, |0111 0010 ||1110 11,                       3f0003, true",
    "3, 0, |0111 0010 |1011 0010 |1110 11,             3f0003, true",
    "3, 0, |0111 0010 1011 |1011 011 |1110 11,         3f0f03, true",
    "3, 0, |0111 0010 |1011 011,                       3f0f00, true",
    "3, 1, |1 0111 0010 |0 000011 1 |1 1110 11,        3f0f03, false",
    "3, 1, |1 0111 0010 |0 000011 |1 1110 11,          3f0003, true",
    "4, 0, 001 0111 0010 000011 1 000011 1,            3f0f03, false",
    "4, 0, 001 0111 0010 000011 1 ||,                  3f0f00, true"
  })
  void aDamagedLineIsNamedAndMovesNoOther(
      int compression, int options, String codes, String rows, boolean damaged) throws IOException {
    Picture expected = Picture.blank(8, 3, PixelFormat.GREY8);
    for (int i = 0; i < 24; i++) {
      expected.bytes()[i] = (byte) (((Integer.parseInt(rows, 16) >> (23 - i)) & 1) - 1);
    }
    assertEquals(
        damaged ? List.of(DAMAGED) : List.of(),
        Fixtures.noticesOf(fax(compression, options, codes), expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"g3:1d", "g3:1d:fill", "g3:2d", "g3:2d:fill -f lsb2msb", "g4", "g4 -t"})
  void readsEveryRunAndModeThatLibtiffWrites(String coding) throws Exception {
    int side = 2700;
    Picture picture = Picture.blank(side, side + 300, PixelFormat.GREY8);
    Random random = new Random(1);
    for (int y = 0; y < side; y++) {
      // Each length once, in an order that needs the horizontal mode.
      Arrays.fill(picture.bytes(), y * side, y * side + y * 7 % side, (byte) -1);
    }
    for (int i = side * side; i < picture.bytes().length; i++) {
      int from = random.nextBoolean() ? i - 1 : i - side + random.nextInt(3) - 1;
      picture.bytes()[i] =
          (byte) (random.nextInt(20) == 0 ? ~picture.bytes()[from] : picture.bytes()[from]);
    }
    Tools tools = new Tools(folder);
    tools.save("a.pgm", Fixtures.write(picture, OutputFormat.PNM));
    tools.line("convert a.pgm -depth 1 -compress none a.tif");
    tools.line("tiffcp -r 500 -c " + coding + " a.tif b.tif");
    assertEquals(List.of(), Fixtures.noticesOf(tools.load("b.tif"), picture));
  }
}
