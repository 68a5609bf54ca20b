package dev.trigon.lab.curves;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapTest {
  @Test
  void manyValuesGiveTheNormalInterval() {
    List<Double> values = IntStream.range(0, 400).mapToObj(n -> (double) n).toList();
    double error = Math.sqrt((400.0 * 400 - 1) / 12 / 400);
    Range interval = new Bootstrap(1).interval(values).orElseThrow();
    assertEquals(199.5 - 1.96 * error, interval.low(), 0.08 * error);
    assertEquals(199.5 + 1.96 * error, interval.high(), 0.08 * error);
    assertEquals(Optional.empty(), new Bootstrap(1).interval(List.of(3.0)));
  }
}
