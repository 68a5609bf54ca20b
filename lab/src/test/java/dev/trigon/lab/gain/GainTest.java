package dev.trigon.lab.gain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.rotation.Rotation;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.rotation.Rotator;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.matrices.Matrices;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GainTest {
  private static final Support TRIANGLE = new Support(8, Cut.RISING, 0);
  private static final Support SQUARE = new Support(8, Cut.SQUARE, 0);

  private static Model model(Model.Kind kind, double angle) {
    return new Model(kind, 0.95, angle, 5);
  }

  private static List<Gain> rows(Source source, Support support, LinearTransform... own) {
    return new GainMeter(
            List.of(support.size()), Cut.RISING, RotationTable.standard(), List.of(own))
        .measure(source, support);
  }

  private static Gain cosine(Source source, Support support) {
    return rows(source, support).get(0);
  }

  @Test
  void aSeparableFieldHasThePublishedFiguresOfTheDctOnEachAxis() {
    Gain dct = cosine(model(Model.Kind.SEPARABLE, 0), SQUARE);
    assertEquals(8.8259, dct.gain() / 2, 5e-5);
    assertEquals(8.8462, dct.klt() / 2, 5e-5);
    assertEquals(93.9912, 10 * Math.sqrt(dct.efficiency()), 1e-4);
  }

  @Test
  void atEqualAreaTheBasisLosesMoreThanTheShape() {
    Gain b2 = cosine(model(Model.Kind.ISOTROPIC, 0), TRIANGLE);
    Gain dct = cosine(model(Model.Kind.ISOTROPIC, 0), new Support(6, Cut.SQUARE, 0));
    assertArrayEquals(
        new double[] {10.38, 11.29, 11.40, 11.46},
        new double[] {b2.gain(), b2.klt(), dct.gain(), dct.klt()},
        0.005);
  }

  @Test
  void anAngleOf45RunsAlongTheRisingCut() {
    double along = cosine(model(Model.Kind.DIRECTIONAL, 45), TRIANGLE).gain();
    assertTrue(along > 0.3 + cosine(model(Model.Kind.DIRECTIONAL, 135), TRIANGLE).gain());
    assertEquals(
        along,
        cosine(model(Model.Kind.DIRECTIONAL, 135), new Support(8, Cut.FALLING_UPPER, 0)).gain(),
        1e-9);
  }

  /** Differences have the variance 2(1 − ρ), and the synthesis functions (1, 1) and (0, 1). */
  @Test
  void aBasisThatIsNotOrthogonalPaysForItsSynthesisFunctionsAtAnyScale() throws IOException {
    double[][] covariance = {{1, 0.9}, {0.9, 1}};
    Spectrum differences =
        Spectrum.of(LinearTransform.of("d", new double[][] {{1e-9, 0}, {-70, 70}}), covariance);
    assertEquals(5 * Math.log10(2 * 0.2), differences.level(), 1e-9);
    assertArrayEquals(new double[] {100 * (1 - 0.2 / 2), 100}, differences.compaction(), 1e-9);
    assertEquals(100 * 2.2 / (2.2 + 2 * 0.1 * Math.sqrt(2)), differences.efficiency(), 1e-9);
  }

  @Test
  void theWeightedTransformMeasuresAsItsMatrixDoes() throws IOException {
    LinearTransform own = LinearTransform.of("own", LinearTransform.weighted(TRIANGLE).analysis());
    List<Gain> rows = rows(model(Model.Kind.DIRECTIONAL, 20), TRIANGLE, own);
    assertEquals(
        List.of("b2", "b2-weighted", "b2-rotated", "own"),
        rows.stream().map(Gain::transform).toList());
    assertEquals(rows.get(1).gain(), rows.get(3).gain(), 1e-9);
    assertTrue(rows.stream().allMatch(row -> row.gain() < row.klt()));
  }

  @Test
  void aSingularMatrixIsRefusedAlsoWhenItIsRounded() {
    double[][] rounded = {
      {0.3333, 0.6667, 0.6667}, {0.7071, -0.7071, 0}, {0.8421, -0.0327, 0.5397}
    };
    for (double[][] matrix : List.of(rounded, new double[][] {{1, 0}, {0, 0}})) {
      assertTrue(
          assertThrows(IOException.class, () -> LinearTransform.of("x", matrix))
              .getMessage()
              .contains("singular"));
    }
  }

  /** With flat weights, the codec's rotated coefficients are the matrix's times one step. */
  @ParameterizedTest
  @ValueSource(strings = {"4", "8", "16"})
  void theRotatedTransformsAreTheCodecs(String block) {
    Set<Integer> seen = new HashSet<>();
    for (String transform : List.of("b2", "dct")) {
      TrigonCoder coder =
          TrigonCoder.FULL.with("transform", transform).with("tune", "psnr").with("block", block);
      int side = 5 * Integer.parseInt(block);
      coder.observe(
          Fixtures.noisy(Fixtures.scene(side, side, PixelFormat.GREY8, 1), 0.1),
          60,
          (shape, mode, residual, cosines) -> {
            seen.add(shape.kind);
            float[] outputs = new float[Rotator.OUTPUTS];
            Rotation turn = RotationTable.standard().of(shape, mode, Kernels.ROTATED + 1);
            Rotator rotator = Rotator.create();
            rotator.load(turn, cosines);
            rotator.analyse(turn, 0, outputs);
            float[] coded = Arrays.copyOf(outputs, shape.scan.rotatedCount);
            Support support = new Support(shape.size, shape.cut, shape.piece);
            Secondary rotation = new Secondary(RotationTable.standard(), support, mode, 1);
            double[][] samples = {
              Arrays.stream(residual, 0, shape.count).asDoubleStream().toArray()
            };
            double[][] ours =
                Matrices.multiply(
                    LinearTransform.rotated(support, rotation).analysis(),
                    Matrices.transpose(samples));
            double[][] products =
                Matrices.gram(
                    new double[][] {
                      IntStream.range(0, coded.length).mapToDouble(n -> coded[n]).toArray(),
                      Arrays.stream(rotation.positions).mapToDouble(n -> ours[n][0]).toArray()
                    });
            assertEquals(
                1,
                products[0][1] / Math.sqrt(products[0][0] * products[1][1]),
                2e-4,
                support.toString());
          });
    }
    assertEquals(Set.of(0, 1, 2), seen);
  }

  @Test
  void aPictureOfAKnownFieldGivesItsModelsGain() {
    Random random = new Random(1);
    double[][] field = new double[321][321];
    Picture picture = Picture.blank(320, 320, PixelFormat.GREY8);
    for (int y = 1; y <= 320; y++) {
      for (int x = 1; x <= 320; x++) {
        field[y][x] =
            0.6 * (field[y - 1][x] + field[y][x - 1])
                - 0.36 * field[y - 1][x - 1]
                + 0.64 * 25 * random.nextGaussian();
        picture.bytes()[320 * (y - 1) + x - 1] = (byte) Math.round(140 + field[y][x]);
      }
    }
    PictureSamples samples = new PictureSamples(List.of(8));
    samples.add(picture);
    for (Support support : Support.of(8, Cut.RISING)) {
      Gain measured = cosine(samples, support);
      assertEquals(
          cosine(new Model(Model.Kind.SEPARABLE, 0.6, 0, 1), support).gain(), measured.gain(), 0.1);
      assertEquals(20 * Math.log10(25), measured.variance(), 0.15);
    }
  }

  @Test
  void residualsGoToTheModeThatLeftThem() {
    Random random = new Random(1);
    Picture stripes = Picture.blank(96, 96, PixelFormat.GREY8);
    Arrays.setAll(
        new int[96 * 96],
        n -> stripes.bytes()[n] = (byte) (128 + 80 * Math.sin(n % 96) + 3 * random.nextGaussian()));
    PictureResiduals residuals = new PictureResiduals(List.of(4), Cut.RISING, 80);
    residuals.add(stripes);
    Support square = new Support(4, Cut.SQUARE, 0);
    Source.Group commonest = residuals.groups(square).get(0);
    assertEquals("90", commonest.name());
    assertEquals(List.of(Modes.VERTICAL), commonest.modes());
    List<Gain> rows =
        rows(residuals, square).stream().filter(row -> row.transform().equals("dct")).toList();
    Gain all = rows.getLast();
    assertEquals(24 * 24, all.pieces(), 16);
    // Above the noise's 9.5 dB, and far below the stripes' 35.
    assertEquals(14, rows.get(0).variance(), 4.5);
    assertEquals(
        rows.stream()
                .filter(row -> !row.isOverall())
                .mapToDouble(row -> row.pieces() * row.gain())
                .sum()
            / all.pieces(),
        all.gain(),
        1e-9);
  }
}
