package dev.trigon.lab.curves;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.lab.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class CurveTest {
  private static final String YARDSTICK =
      """
      import runpy, sys
      rd = runpy.run_path(sys.argv[1])
      for metric, window in rd["WINDOWS"].items():
          curves = rd["load"](sys.argv[2], metric)
          for codec in curves:
              for image, points in curves[codec].items():
                  print(metric, *window, codec, image, rd["bd_rate"](curves["webp"][image], points, window))
      """;

  @Test
  void bdRatesAgreeWithTheYardstickOnEveryPeerAndPicture() throws Exception {
    Path table = Fixtures.shared("reference/kodak-peers.csv");
    Path tool = Fixtures.shared("tools/rd");
    assumeTrue(
        Files.isExecutable(Path.of("/usr/bin/python3"))
            && new ProcessBuilder("/usr/bin/python3", "-c", "import scipy, PIL").start().waitFor()
                == 0,
        "the yardstick needs Python with SciPy and Pillow");
    List<String[]> rows =
        Files.readAllLines(table).stream().map(line -> line.split(",", -1)).toList();
    List<String> expected =
        Fixtures.run("/usr/bin/python3", "-c", YARDSTICK, tool, table).lines().toList();
    assertTrue(expected.size() > 200);
    for (String line : expected) {
      String[] words = line.split(" ", -1);
      int column = List.of(rows.get(0)).indexOf(words[0]);
      Range window = new Range(Double.parseDouble(words[1]), Double.parseDouble(words[2]));
      double rate =
          curve(rows, words[3], words[4], column)
              .rateAgainst(curve(rows, "webp", words[4], column), window)
              .orElseThrow();
      assertEquals(Double.parseDouble(words[5]), rate, 1e-6, line);
    }
  }

  private static Curve curve(List<String[]> rows, String codec, String image, int column) {
    return new Curve(
        rows.stream()
            .filter(row -> row[0].equals(codec) && row[1].equals(image))
            .map(row ->
                new Curve.Sample(Double.parseDouble(row[3]), Double.parseDouble(row[column])))
            .toList());
  }

  /** Returns a curve that gains 6 dB with each doubling of the rate. */
  private static Curve line(double rateAt30, double... qualities) {
    return new Curve(
        DoubleStream.of(qualities)
            .mapToObj(
                quality -> new Curve.Sample(rateAt30 * Math.pow(2, (quality - 30) / 6), quality))
            .toList());
  }

  @Test
  void halfTheRateIsMinusFiftyPerCentAndSixDecibels() {
    Curve anchor = line(1, 28, 33, 37, 45);
    Curve better = line(0.5, 31, 44);
    assertEquals(-50, better.rateAgainst(anchor, Range.ALL).orElseThrow(), 1e-9);
    assertEquals(6, better.qualityAgainst(anchor, new Range(30, 42)).orElseThrow(), 1e-9);
  }

  @Test
  void curvesThatDoNotOverlapGiveNoFigure() {
    Curve anchor = line(1, 30, 35);
    for (Curve other : List.of(line(1, 36, 40), line(1, 35, 40), line(1, 32), line(1))) {
      assertTrue(other.rateAgainst(anchor, Range.ALL).isEmpty());
      assertTrue(other.qualityAgainst(anchor, Range.ALL).isEmpty());
      assertTrue(anchor.qualityAgainst(other, Range.ALL).isEmpty());
    }
    assertTrue(anchor.rateAgainst(anchor, new Range(40, 50)).isEmpty());
  }

  @Test
  void beatenAndEquallyDearSamplesAreLeftOut() {
    Curve bumpy =
        new Curve(
            List.of(
                new Curve.Sample(1, 29),
                new Curve.Sample(1, 30),
                new Curve.Sample(3, 35),
                new Curve.Sample(2, 36),
                new Curve.Sample(4, 42)));
    assertEquals(0, bumpy.rateAgainst(line(1, 20, 50), Range.ALL).orElseThrow(), 1e-9);
  }
}
