package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.pixels.PictureRows;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LossyTest {
  private static final Picture SMALL = Scenes.busy(160, 128, PixelFormat.RGB8, 1);

  private static Set<Cut> cutsOf(byte[] file) throws IOException {
    return CodedFile.pieces(file).stream()
        .map(Inspector.CodedPiece::cut)
        .collect(Collectors.toSet());
  }

  @Test
  void eachTransformUsesItsShapesAndNoOthers() throws IOException {
    assertEquals(Experiment.NONE.triangleCuts(), cutsOf(Trigon.encode(SMALL, LOSSY)));
    assertEquals(
        Set.of(Cut.SQUARE), cutsOf(Trigon.encode(SMALL, LOSSY.withTransform(Transform.DCT))));
    assertEquals(
        Set.of(Cut.values()),
        cutsOf(Trigon.encode(SMALL, LOSSY.withTransform(Transform.MIXED).withEffort(9))));
  }

  @Test
  void anExperimentFixesTheSizeAndTheCut() throws IOException {
    Experiment experiment =
        new Experiment(8, Set.of(Cut.FALLING_LOWER), Set.of(Tool.PREDICTION, Tool.RESTORATION));
    byte[] file =
        Encoder.encode(new PictureRows(SMALL), Metadata.NONE, LOSSY, 70, experiment, Monitor.NONE)
            .toByteArray();
    assertEquals(Set.of(Cut.FALLING_LOWER), cutsOf(file));
    assertEquals(
        3 * 2 * (160 / 8) * (128 / 8),
        CodedFile.pieces(file).stream().filter(piece -> piece.size() == 8).count());
    assertTrue(Scenes.psnr(SMALL, Trigon.decode(file)) > 27);
  }

  @Test
  void thePiecesAccountForTheTilesBits() throws IOException {
    byte[] file = Trigon.encode(SMALL, LOSSY);
    double bits =
        CodedFile.pieces(file).stream()
            .mapToDouble(
                piece -> piece.partitionBits() + piece.predictionBits() + piece.coefficientBits())
            .sum();
    assertEquals((double) file.length - CodedFile.open(file).tileOffset(0), bits / 8, 3);
  }

  @ParameterizedTest
  @EnumSource(Tune.class)
  void sizeAndFidelityGrowWithQuality(Tune tune) throws IOException {
    int size = 0;
    double psnr = 0;
    for (int quality = 1; quality <= 100; quality += 9) {
      byte[] file = Trigon.encode(SMALL, LOSSY.withTune(tune).withQuality(quality));
      double reached = Scenes.psnr(SMALL, Trigon.decode(file));
      assertTrue(file.length > size && reached > psnr, "quality " + quality);
      size = file.length;
      psnr = reached;
    }
    assertTrue(psnr > 49, psnr + " dB at quality 100");
  }

  @Test
  void sixteenBitsKeepDetailBelowOneEightBitLevel() throws IOException {
    Picture ramp = Scenes.paint(256, 64, PixelFormat.GREY16, (x, y, c) -> 0.5 + (x + y) / 10_000.0);
    // Rounding to 8 bits would give 59 dB.
    assertTrue(Scenes.psnr(ramp, Trigon.decode(Trigon.encode(ramp, LOSSY.withQuality(100)))) > 62);
  }

  @Test
  void hiddenColourCostsNothing() {
    Picture calm =
        Scenes.paint(
            256,
            128,
            PixelFormat.RGBA8,
            (x, y, c) -> x >= 160 ? 0 : c == 3 ? 1 : SMALL.sample(x, y, c) / 255.0);
    Picture wild =
        Scenes.paint(
            256,
            128,
            PixelFormat.RGBA8,
            (x, y, c) ->
                x < 160 || c == 3 ? calm.sample(x, y, c) / 255.0 : x * y * (c + 3) % 7 / 7.0);
    byte[] file = Trigon.encode(wild, LOSSY);
    assertArrayEquals(Trigon.encode(calm, LOSSY), file);
    assertTrue(
        file.length < 1.03 * Trigon.encode(SMALL, LOSSY).length + 20,
        file.length + " vs " + Trigon.encode(SMALL, LOSSY).length);
  }

  @Test
  void aRegionIsTheCropOfTheWhole() throws IOException {
    byte[] file =
        Trigon.encode(
            Scenes.busy(570, 570, PixelFormat.RGBA8, 2), LOSSY.withEffort(2).withQuality(40));
    Picture whole = Trigon.decode(file);
    int border = Trigon.info(file, DecodeOptions.DEFAULT).tileWidth();
    for (int from = border - 7; from <= border + 4; from++) {
      for (Region region :
          List.of(
              new Region(from, from, 2, 1),
              new Region(3, from, 560, 5),
              new Region(from, 0, 1, 570))) {
        assertArrayEquals(
            Scenes.crop(whole, region).bytes(),
            Trigon.decode(file, DecodeOptions.DEFAULT.withRegion(region)).bytes());
      }
    }
  }

  @Test
  void sixteenCallersAtOnceGetTheBytesOfOne() throws Exception {
    Picture picture = Scenes.busy(1100, 40, PixelFormat.RGBA8, 3);
    Callable<List<byte[]>> job =
        () -> {
          byte[] lossy = Trigon.encode(picture, LOSSY);
          byte[] exact = Trigon.encode(picture, LOSSY.withLossless(true));
          return List.of(lossy, exact, Trigon.decode(lossy).bytes(), Trigon.decode(exact).bytes());
        };
    try (ExecutorService callers = Executors.newFixedThreadPool(16)) {
      List<Future<List<byte[]>>> results = callers.invokeAll(Collections.nCopies(16, job));
      Object[] alone = job.call().toArray();
      for (Future<List<byte[]>> result : results) {
        assertArrayEquals(alone, result.get().toArray());
      }
    }
  }
}
