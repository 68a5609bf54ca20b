package dev.trigon.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.conformance.Usage.Coding;
import dev.trigon.conformance.Usage.Part;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.restoration.TapPair;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What the conformance files of versions 2 and 3 must each cover: the tools that both have. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LossyCoverage {
  final Usage usage;

  LossyCoverage(int version) throws IOException {
    usage = new Usage(version);
  }

  /** Returns the values that a property takes among some items. */
  static <T, V> Set<V> seen(List<T> items, Function<T, V> property) {
    return items.stream().map(property).collect(Collectors.toSet());
  }

  List<Part> parts(Predicate<Part> condition) {
    return usage.parts.stream().filter(condition).toList();
  }

  List<Parameters> parameters() {
    return usage.codings.stream().map(Coding::parameters).toList();
  }

  static Set<Integer> halfSteps(List<Part> parts) {
    return parts.stream()
        .map(Part::residual)
        .flatMap(residual -> Arrays.stream(residual.halfSteps, 0, residual.nonzeros).boxed())
        .collect(Collectors.toSet());
  }

  private List<TapPair> tapPairs() {
    return parameters().stream()
        .flatMap(parameters -> parameters.tapPairs().stream())
        .flatMap(List::stream)
        .toList();
  }

  @Test
  void theyUseEveryIntraModeAndAlphaAndCopyEveryPlane() {
    assertEquals(Modes.COPY, seen(parts(part -> part.mode() < Modes.COPY), Part::mode).size());
    assertEquals(33, seen(usage.parts, part -> part.residual().cflAlpha).size());
    assertEquals(Set.of(0, 1, 2), seen(parts(part -> part.mode() == Modes.COPY), Part::plane));
  }

  @Test
  void theyUseEveryChoiceOfShapesQuantizerWeightingAndTap() {
    assertEquals(Set.of(1, 2, 3), seen(parameters(), each -> each.switches().shapes()));
    assertEquals(Set.of(false, true), seen(parameters(), each -> each.switches().trellis()));
    assertEquals(Shape.SIZES + 1, seen(parameters(), Parameters::orthogonalSizes).size());
    assertEquals(24, seen(tapPairs(), pair -> List.of(pair.dx(), pair.dy())).size());
  }

  @Test
  void theyReachTheExtremeValues() {
    int most = 2 * StreamForger.MAX_LEVEL;
    assertTrue(halfSteps(usage.parts).containsAll(Set.of(most, -most)));
    assertTrue(
        seen(usage.parts, part -> part.quantizer().base())
            .containsAll(Set.of(1, Quantizer.MAX_BASE)));
    for (int weight : new int[] {-TapPair.MAX_WEIGHT, TapPair.MAX_WEIGHT}) {
      assertTrue(
          tapPairs().stream()
              .anyMatch(pair -> pair.limit() == TapPair.MAX_LIMIT && pair.inside() == weight));
    }
  }

  @Test
  void theyHaveAStreamThatIsEmpty() {
    assertTrue(usage.streams.stream().anyMatch(stream -> stream.length() == 0));
  }
}
