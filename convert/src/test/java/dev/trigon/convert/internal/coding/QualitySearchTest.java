package dev.trigon.convert.internal.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Monitor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class QualitySearchTest {
  private static List<Double> qualitiesTried(DoubleUnaryOperator excess) throws IOException {
    return qualitiesTried(QualitySearch.Estimate.NONE, excess);
  }

  private static List<Double> qualitiesTried(
      QualitySearch.Estimate start, DoubleUnaryOperator excess) throws IOException {
    List<Double> tried = new ArrayList<>();
    QualitySearch.run(
        -0.01,
        0,
        start,
        Monitor.NONE,
        (quality, monitor) -> {
          tried.add(quality);
          return excess.applyAsDouble(quality);
        });
    return tried;
  }

  @Test
  void findsAnyPointOfABentCurveInFewTrials() throws IOException {
    DoubleUnaryOperator logSize = quality -> quality / 50 - Math.log(103 - quality);
    for (int answer = 1; answer < 100; answer++) {
      double target = logSize.applyAsDouble(answer);
      List<Double> tried = qualitiesTried(quality -> logSize.applyAsDouble(quality) - target);
      assertEquals(target - 0.005, logSize.applyAsDouble(tried.getLast()), 0.00501);
      assertTrue(tried.size() <= 8, tried.toString());
    }
  }

  @Test
  void triesTheEndOfTheScaleBeforeGivingUp() throws IOException {
    assertTrue(qualitiesTried(quality -> 1).contains(0.0));
    assertTrue(qualitiesTried(quality -> -1).contains(100.0));
  }

  @Test
  void recoversFromAWrongEstimate() throws IOException {
    for (double slope : new double[] {1e-5, 0.02, 5}) {
      QualitySearch.Estimate start = new QualitySearch.Estimate(30, slope);
      List<Double> tried = qualitiesTried(start, quality -> (quality - 70) / 50);
      assertEquals(69.75, tried.getLast(), 0.25);
      assertTrue(qualitiesTried(start, quality -> -1).contains(100.0));
    }
  }

  @Test
  void closesInOnAJump() throws IOException {
    List<Double> tried = qualitiesTried(quality -> quality < 61 ? -1 : 1);
    assertTrue(
        tried.stream().anyMatch(quality -> quality < 61 && quality > 60.9), tried.toString());
  }
}
