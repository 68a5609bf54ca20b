package dev.trigon.internal.lossless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.fuzz.LosslessFuzzer;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.pixels.PictureRows;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LosslessCoderTest {
  private static final EncodeOptions LOSSLESS = EncodeOptions.DEFAULT.withLossless(true);

  @Property(tries = 400, seed = "1")
  void smallPicturesComeBackExactly(
      @ForAll Drawings drawing,
      @ForAll PixelFormat format,
      @ForAll @IntRange(min = 1, max = 80) int width,
      @ForAll @IntRange(min = 1, max = 80) int height,
      @ForAll @IntRange(min = 1, max = 9) int effort,
      @ForAll long seed)
      throws IOException {
    assertComesBack(drawing.draw(width, height, format, seed), effort);
  }

  @Property(tries = 20, seed = "2")
  void picturesOfSeveralTilesAndWeightSetsComeBackExactly(
      @ForAll Drawings drawing,
      @ForAll PixelFormat format,
      @ForAll @IntRange(min = 500, max = 560) int width,
      @ForAll @IntRange(min = 65, max = 130) int height,
      @ForAll @IntRange(min = 1, max = 9) int effort)
      throws IOException {
    assertComesBack(drawing.draw(width, height, format, 0), effort);
  }

  @Property
  void bothWaysOfCodingALayerTakeAnyContent(@ForAll Drawings drawing, @ForAll PixelFormat format) {
    Picture picture = drawing.draw(41, 23, format, 3);
    int[][] planes = new int[format.colourChannels()][41 * 23];
    for (int c = 0; c < planes.length; c++) {
      int channel = c;
      Arrays.setAll(planes[c], i -> picture.sample(i % 41, i / 41, channel));
    }
    Layer layer = new Layer(planes, 41, 23, format.maxSample());
    TokenWriter out = new TokenWriter();
    new ScreenContentCoder(out, layer).encode();
    PredictiveCoder.encode(out, layer, 5);
    byte[] bytes = out.finish();

    TokenReader in = new TokenReader(new Section(bytes, 0, bytes.length));
    Layer screen = new Layer(new int[planes.length][41 * 23], 41, 23, format.maxSample());
    Layer predictive = new Layer(new int[planes.length][41 * 23], 41, 23, format.maxSample());
    new ScreenContentCoder(in, screen).decode();
    PredictiveCoder.decode(in, predictive);
    assertArrayEquals(planes, screen.planes());
    assertArrayEquals(planes, predictive.planes());
  }

  @Example
  void palettesAtAndJustPastTheirCapacityComeBackExactly() throws IOException {
    for (int colours : new int[] {255, 256, 257}) {
      Picture picture =
          Drawings.paint(
              300, 230, PixelFormat.RGBA8, (x, y, c) -> (x * y + x) % colours >> (2 * c));
      assertComesBack(picture, 1);
    }
  }

  @Example
  void threadsAndRegionsChangeNothing() throws IOException {
    Picture picture = Drawings.COLLAGE.draw(1100, 40, PixelFormat.RGBA8, 4);
    byte[] file = Trigon.encode(picture, LOSSLESS.withThreads(1));
    assertArrayEquals(file, Trigon.encode(picture, LOSSLESS.withThreads(4)));
    Picture crop =
        Drawings.paint(500, 9, picture.format(), (x, y, c) -> picture.sample(x + 333, y + 7, c));
    DecodeOptions region = DecodeOptions.DEFAULT.withRegion(new Region(333, 7, 500, 9));
    assertArrayEquals(crop.bytes(), Trigon.decode(file, region).bytes());
  }

  @Property
  void alphaComesBackFromTheMiddleOfAnArrayIntoAUsedPlane(
      @ForAll Drawings drawing, @ForAll boolean deep) {
    PixelFormat format = deep ? PixelFormat.GREY16 : PixelFormat.GREY8;
    Picture picture = drawing.draw(50, 30, format, 5);
    int[] plane = new int[64 * 64];
    Arrays.setAll(plane, i -> i < 50 * 30 ? picture.sample(i % 50, i / 50, 0) : -1);
    LosslessCoder coder = LosslessCoder.forAlpha(format.bits());
    byte[] coded = coder.encodeTile(new int[][] {plane.clone()}, 50, 30, 5);

    byte[] around = new byte[coded.length + 20];
    Arrays.fill(around, (byte) -1);
    System.arraycopy(coded, 0, around, 10, coded.length);
    int[] decoded = new int[plane.length];
    Arrays.fill(decoded, -1);
    coder.decodeTile(around, 10, coded.length, new int[][] {decoded}, 50, 30);
    assertArrayEquals(plane, decoded);
  }

  @Property(tries = 1500, seed = "6")
  void anyBytesDecodeToSamplesInRange(@ForAll long seed, @ForAll @IntRange(max = 300) int length) {
    Random random = new Random(seed);
    byte[] input = new byte[LosslessFuzzer.PREFIX + 1 + length];
    random.nextBytes(input);
    // Most random lengths would leave the arithmetic coder nothing.
    input[LosslessFuzzer.PREFIX] = (byte) random.nextInt(length / 2 + 1);
    if (random.nextInt(4) == 0) {
      Arrays.fill(input, input.length - random.nextInt(length + 1), input.length, (byte) -1);
    }
    assertTrue(LosslessFuzzer.decodes(input));
  }

  @Example
  void impossiblePalettesAreRefused() {
    assertEquals(
        "damaged file: the palette size is 257, outside 0 to 256 (at byte 22)",
        refusalOf(new byte[] {(byte) 0x81, 2}));
    assertEquals(
        "damaged file: the end of the palette is missing (at byte 25)",
        refusalOf(new byte[] {2, 9, 9, 9, 9}));
  }

  private static String refusalOf(byte[] parameters) {
    FieldReader in = new FieldReader(parameters, 20);
    return assertThrows(TrigonException.class, () -> LosslessCoder.read(in, PixelFormat.RGB8))
        .getMessage();
  }

  @Property
  void screenContentIsToldFromPhotographs(@ForAll Drawings drawing, @ForAll PixelFormat format) {
    boolean photographic =
        drawing == Drawings.NOISE || drawing == Drawings.WAVES || drawing == Drawings.SPARSE;
    assertEquals(
        !photographic,
        LosslessCoder.looksLikeScreenContent(new PictureRows(drawing.draw(200, 90, format, 7))));
    assertTrue(
        LosslessCoder.looksLikeScreenContent(new PictureRows(drawing.draw(16, 16, format, 7))));
  }

  private static void assertComesBack(Picture picture, int effort) throws IOException {
    Picture decoded = Trigon.decode(Trigon.encode(picture, LOSSLESS.withEffort(effort)));
    assertEquals(picture.format(), decoded.format());
    assertEquals(picture.width(), decoded.width());
    if (picture.format().bits() == 8) {
      assertArrayEquals(picture.bytes(), decoded.bytes());
    } else {
      assertArrayEquals(picture.shorts(), decoded.shorts());
    }
  }
}
