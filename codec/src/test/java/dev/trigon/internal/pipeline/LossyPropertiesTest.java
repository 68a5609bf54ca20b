package dev.trigon.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import java.io.IOException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class LossyPropertiesTest {
  @Provide
  Arbitrary<Picture> pictures() {
    Arbitrary<Integer> brief = Arbitraries.integers().between(1, 75);
    Arbitrary<Integer> lengthy = Arbitraries.integers().between(510, 1100);
    return Arbitraries.oneOf(
        pictures(brief, brief), pictures(lengthy, brief), pictures(brief, lengthy));
  }

  private static Arbitrary<Picture> pictures(
      Arbitrary<Integer> widths, Arbitrary<Integer> heights) {
    return Combinators.combine(
            widths, heights, Arbitraries.of(PixelFormat.class), Arbitraries.longs())
        .as(Scenes::busy);
  }

  @Provide
  Arbitrary<EncodeOptions> options() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 100),
            Arbitraries.integers().between(1, 9),
            Arbitraries.of(Transform.class),
            Arbitraries.of(Tune.class))
        .as((quality, effort, transform, tune) ->
            EncodeOptions.DEFAULT
                .withLosslessFallback(false)
                .withQuality(quality)
                .withEffort(effort)
                .withTransform(transform)
                .withTune(tune));
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void decodingGivesTheEncodersOwnReconstruction(
      @ForAll("pictures") Picture picture, @ForAll("options") EncodeOptions options)
      throws IOException {
    assertDecodesAsReconstructed(picture, options);
  }

  @Property(tries = 3, seed = "2", shrinking = ShrinkingMode.OFF)
  void restorationRunsWhereFourTilesMeet(@ForAll("options") EncodeOptions options)
      throws IOException {
    assertDecodesAsReconstructed(
        Scenes.busy(530, 515, PixelFormat.RGBA8, 1), options.withEffort(2));
  }

  @Property(tries = 12, seed = "6", shrinking = ShrinkingMode.OFF)
  void screenContentDecodesAsReconstructedToo(
      @ForAll("pictures") Picture like, @ForAll("options") EncodeOptions options)
      throws IOException {
    Picture page = Scenes.page(like.width(), like.height(), like.format(), options.quality());
    double psnr = Scenes.psnr(page, CodedFile.decodeAsReconstructed(page, options));
    // One flat colour scores about 9 dB on a page.
    assertTrue(psnr > 12, psnr + " dB at quality " + options.quality());
  }

  private static void assertDecodesAsReconstructed(Picture picture, EncodeOptions options)
      throws IOException {
    Picture decoded = CodedFile.decodeAsReconstructed(picture, options);
    // From 23 dB at quality 1 to 38 dB at 100. Plain grey scores about 16 dB on these pictures.
    double floor = 23 + 15 * Math.pow(options.quality() / 100.0, 3);
    double psnr = Scenes.psnr(picture, decoded);
    assertTrue(psnr > floor, psnr + " dB at quality " + options.quality());
  }

  @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
  void threadsDoNotChangeTheBytes(
      @ForAll("pictures") Picture picture, @ForAll("options") EncodeOptions options) {
    assertArrayEquals(
        Trigon.encode(picture, options.withThreads(1)),
        Trigon.encode(picture, options.withThreads(4)));
  }

  @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
  void aFlatPictureDecodesToItself(
      @ForAll("options") EncodeOptions options,
      @ForAll int colour,
      @ForAll @IntRange(min = 1, max = 600) int width)
      throws IOException {
    Picture flat =
        Scenes.paint(
            width,
            45,
            PixelFormat.RGB8,
            (x, y, c) -> (((colour * 0x9E3779B1) >>> (8 * c)) & 0xFF) / 255.0);
    assertArrayEquals(flat.bytes(), Trigon.decode(Trigon.encode(flat, options)).bytes());
  }

  @Property(tries = 20, seed = "5", shrinking = ShrinkingMode.OFF)
  void theHarshestPicturesKeepTheirLook(
      @ForAll("options") EncodeOptions options, @ForAll @IntRange(min = 1, max = 40) int period)
      throws IOException {
    Picture checks =
        Scenes.paint(70, 70, PixelFormat.RGB8, (x, y, c) -> (x / period + y / period + c) % 2);
    assertTrue(
        Scenes.psnr(checks, Trigon.decode(Trigon.encode(checks, options.withQuality(100)))) > 45);
    // Plain grey scores 6.0 dB. A low quality may drop the chroma of the finest checks.
    double floor = options.quality() >= 30 ? 20 : period > 2 ? 15 : 7;
    double psnr = Scenes.psnr(checks, Trigon.decode(Trigon.encode(checks, options)));
    assertTrue(psnr > floor, psnr + " dB at quality " + options.quality());
  }
}
