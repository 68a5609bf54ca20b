package dev.trigon.lab.rd;

import dev.trigon.lab.metrics.Metric;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file that one variant made of one picture.
 *
 * @param entropy what other compressors make of its coefficients, where that was measured
 */
public record Point(
    double level,
    long bytes,
    double bitsPerPixel,
    Map<Metric, Double> scores,
    double encodeMillis,
    double decodeMillis,
    @Nullable EntropySizes entropy) {
  public double score(Metric metric) {
    return Objects.requireNonNull(scores.get(metric));
  }
}
