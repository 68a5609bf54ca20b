package dev.trigon.lab.rd;

import dev.trigon.Picture;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.lab.coders.Coder;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.metrics.Butteraugli;
import dev.trigon.lab.metrics.Metric;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures points on one picture, from any number of threads. */
final class PointMeasurer {
  /** Stands for the infinite PSNR of an exact copy: a mean squared error of 1e-10 in 8 bits. */
  private static final double HIGHEST_PSNR = 148.1308;

  private final Picture original;
  private final @Nullable Butteraugli butteraugli;
  private @Nullable Ssimulacra2 prepared;

  PointMeasurer(Picture original, @Nullable Butteraugli butteraugli) {
    this.butteraugli = butteraugli;
    this.original = original;
  }

  Point measure(Coder coder, double level, boolean withEntropy) throws IOException {
    Coder.Trial trial = coder.run(original, level);
    Picture decoded = trial.decoded();
    if (decoded.width() != original.width() || decoded.height() != original.height()) {
      throw new IOException("the decoded picture has another size");
    }
    Map<Metric, Double> scores = Metric.scoreAll(original, prepared(), decoded);
    scores.replaceAll((metric, score) -> metric.isPsnr() ? Math.min(score, HIGHEST_PSNR) : score);
    if (butteraugli != null) {
      scores.put(Metric.BUTTERAUGLI, butteraugli.score(original, decoded));
    }
    return new Point(
        level,
        trial.file().length,
        8.0 * trial.file().length / original.width() / original.height(),
        scores,
        Math.max(1, trial.encodeNanos()) / 1e6,
        Math.max(1, trial.decodeNanos()) / 1e6,
        withEntropy && coder instanceof TrigonCoder trigon
            ? entropySizes(trigon, trial.file())
            : null);
  }

  private synchronized Ssimulacra2 prepared() {
    if (prepared == null) {
      prepared = new Ssimulacra2(original);
    }
    return prepared;
  }

  private static EntropySizes entropySizes(TrigonCoder coder, byte[] file) throws IOException {
    EntropyComparison comparison = new EntropyComparison();
    coder.inspect(file, comparison);
    return comparison.sizes();
  }
}
