package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.AlphaQuality;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossyAlphaTest {
  private static final EncodeOptions AUTO = LOSSY.withAlphaQuality(AlphaQuality.AUTO);
  private static final Picture CUT_OUT = cutOut(PixelFormat.RGBA8);

  /** Returns how far inside a disc's edge a pixel lies; the disc crosses a border of tiles. */
  private static double depth(int x, int y) {
    return 80 - Math.hypot(x - 270, y - 100);
  }

  /** A disc with a soft and grainy edge. */
  private static Picture cutOut(PixelFormat format) {
    Random random = new Random(1);
    return Scenes.paint(
        540,
        200,
        format,
        (x, y, c) ->
            c < format.colourChannels()
                ? 0.5 + 0.3 * Math.sin(x / 19.0 + c) * Math.cos(y / 13.0)
                : 0.5 + depth(x, y) / 8 + (random.nextDouble() - 0.5) / 30);
  }

  private static double alphaError(Picture source, Picture decoded, int x, int y) {
    int alpha = source.format().colourChannels();
    return 255.0
        * Math.abs(source.sample(x, y, alpha) - decoded.sample(x, y, alpha))
        / source.format().maxSample();
  }

  private static double alphaRms(Picture decoded) {
    double squares = 0;
    for (int n = 0; n < CUT_OUT.width() * CUT_OUT.height(); n++) {
      squares += Math.pow(alphaError(CUT_OUT, decoded, n % 540, n / 540), 2);
    }
    return Math.sqrt(squares / CUT_OUT.width() / CUT_OUT.height());
  }

  @Test
  void alphaIsExactUnlessAskedAndThenMuchSmaller() throws IOException {
    byte[] exact = Trigon.encode(CUT_OUT, LOSSY);
    byte[] lossy = Trigon.encode(CUT_OUT, AUTO);
    assertEquals(0, alphaRms(Trigon.decode(exact)));
    FileInfo exactInfo = Trigon.info(exact, DecodeOptions.DEFAULT);
    FileInfo lossyInfo = Trigon.info(lossy, DecodeOptions.DEFAULT);
    assertFalse(exactInfo.lossyAlpha());
    assertTrue(lossyInfo.lossyAlpha());
    assertTrue(exactInfo.alphaPercent() > 50, exactInfo.alphaPercent() + " %");
    assertTrue(lossy.length < exact.length / 2, lossy.length + " of " + exact.length);
  }

  @ParameterizedTest
  @CsvSource({"RGBA8, 30, 5", "RGBA8, 80, 1", "GREY_ALPHA16, 80, 5", "RGBA16, 5, 7"})
  void wideAreasStayExactAndTheEdgeStaysClose(PixelFormat format, int quality, int effort)
      throws IOException {
    Picture source = cutOut(format);
    Picture decoded =
        Trigon.decode(Trigon.encode(source, AUTO.withQuality(quality).withEffort(effort)));
    for (int y = 0; y < source.height(); y++) {
      for (int x = 0; x < source.width(); x++) {
        double allowed = Math.abs(depth(x, y)) > 29 ? 0 : 90 - 0.75 * quality;
        assertEquals(0, alphaError(source, decoded, x, y), allowed, x + "," + y);
      }
    }
  }

  @Test
  void aNumberSetsAlphasQualityAndAutoFollowsThePictures() throws IOException {
    EncodeOptions coarse = LOSSY.withQuality(30);
    assertArrayEquals(
        Trigon.encode(CUT_OUT, coarse.withAlphaQuality(AlphaQuality.of(30))),
        Trigon.encode(CUT_OUT, coarse.withAlphaQuality(AlphaQuality.AUTO)));
    double[] errors = new double[2];
    for (int n = 0; n < 2; n++) {
      EncodeOptions options = coarse.withAlphaQuality(AlphaQuality.of(20 + 75 * n));
      errors[n] = alphaRms(Trigon.decode(Trigon.encode(CUT_OUT, options)));
    }
    assertTrue(errors[1] < errors[0] / 1.5, Arrays.toString(errors));
  }

  @Test
  void aRegionIsTheCrop() throws IOException {
    byte[] file = Trigon.encode(CUT_OUT, AUTO);
    Region region = new Region(281, 15, 77, 30);
    assertArrayEquals(
        Scenes.crop(Trigon.decode(file), region).bytes(),
        Trigon.decode(file, DecodeOptions.DEFAULT.withRegion(region)).bytes());
  }

  @Test
  void aHardMaskStaysExactWhereThatIsSmaller() throws IOException {
    Picture mask =
        Scenes.paint(
            200, 200, PixelFormat.RGBA8, (x, y, c) -> c < 3 || depth(x + 170, y) > 0 ? 1 : 0);
    Picture decoded = Trigon.decode(Trigon.encode(mask, AUTO));
    for (int n = 0; n < 200 * 200; n++) {
      assertEquals(0, alphaError(mask, decoded, n % 200, n / 200));
    }
  }

  @Test
  void aPictureWithoutAlphaIgnoresTheOption() {
    Picture opaque = Scenes.busy(40, 30, PixelFormat.RGB8, 1);
    assertArrayEquals(Trigon.encode(opaque, LOSSY), Trigon.encode(opaque, AUTO));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aTileThatDoesNotSayHowItsAlphaIsCodedIsDamaged(int length) throws IOException {
    TriFile sound = CodedFile.open(Trigon.encode(Scenes.busy(8, 8, PixelFormat.RGBA8, 1), AUTO));
    FieldReader fields = sound.parameters();
    byte[] parameters = new byte[fields.remaining()];
    for (int n = 0; n < parameters.length; n++) {
      parameters[n] = (byte) fields.fixed("parameters", 1);
    }
    byte[] tile = Arrays.copyOf(new byte[] {0, 2}, length);
    byte[] file =
        new TriWriter(sound.header(), parameters, Metadata.NONE, List.of(tile)).toByteArray();
    TrigonException fault = assertThrows(TrigonException.class, () -> Trigon.decode(file));
    assertEquals(TrigonException.Reason.DAMAGED, fault.reason());
  }

  @Test
  void aQualityIsReadFromItsText() {
    for (AlphaQuality quality :
        List.of(AlphaQuality.EXACT, AlphaQuality.AUTO, AlphaQuality.of(1), AlphaQuality.of(100))) {
      assertEquals(quality, AlphaQuality.parse(quality.toString()));
    }
    assertEquals(AlphaQuality.AUTO, AlphaQuality.parse(" Auto"));
    for (String wrong : List.of("0", "-1", "101", "", "7.5")) {
      assertThrows(IllegalArgumentException.class, () -> AlphaQuality.parse(wrong));
    }
  }
}
