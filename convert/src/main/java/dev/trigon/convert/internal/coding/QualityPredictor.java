package dev.trigon.convert.internal.coding;

import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Preview;
import dev.trigon.convert.internal.coding.QualitySearch.Estimate;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Predicts the quality at which a large picture meets a target, for a part of one encoding's work.
 *
 * <p>The search runs on drafts, encodings at effort 1, of a {@link PatchSample}. Two corrections
 * are added to what it measures. The gain of the real effort is measured on the sample. The
 * sample's bias, from its choice of patches and from their seams, is nearly the same at every
 * effort, so it is measured on a draft of the whole picture. Both drift with the quality, so each
 * is taken at the best estimate so far.
 */
final class QualityPredictor {
  /** The size or the score, on a scale where a sample and its picture differ by a constant. */
  @FunctionalInterface
  interface Measure {
    /** Encodes the picture or its sample, and returns by how much that exceeds the aim. */
    double excessOf(Picture picture, EncodeOptions options) throws IOException;
  }

  /** The fraction of a search's progress that the prediction takes. */
  static final double SHARE = 0.3;

  private static final int DRAFT_EFFORT = 1;

  /**
   * A bias that is this many margins from the expected one is measured again, at the new estimate.
   */
  private static final double REMEASURE_MARGINS = 4;

  private final Picture picture;
  private final Picture sample;
  private final EncodeOptions options;
  private final Measure measure;
  private final double margin;
  private final Monitor monitor;
  private final Map<Double, Double> drafts = new HashMap<>();
  private Estimate estimate = Estimate.NONE;
  private double gain;
  private double bias;

  private QualityPredictor(
      Picture picture,
      Picture sample,
      EncodeOptions options,
      Measure measure,
      double margin,
      Monitor monitor) {
    this.picture = picture;
    this.sample = sample;
    this.options = options.withLosslessFallback(false);
    this.measure = measure;
    this.margin = margin;
    this.monitor = monitor;
  }

  /**
   * Returns where to start the search on the whole picture, or nothing if that is small.
   *
   * @param margin the excess, either way, at which the whole picture's search ends
   * @param usualBias a first guess at how far a sample measures above its picture
   */
  static Optional<Estimate> of(
      Picture picture,
      EncodeOptions options,
      Measure measure,
      double margin,
      double usualBias,
      Monitor monitor)
      throws IOException {
    Picture sample = PatchSample.of(picture).orElse(null);
    return sample == null
        ? Optional.empty()
        : Optional.of(
            new QualityPredictor(picture, sample, options, measure, margin, monitor)
                .run(usualBias));
  }

  private Estimate run(double usualBias) throws IOException {
    bias = usualBias;
    solve();
    if (options.effort() > DRAFT_EFFORT) {
      measureGain(monitor.part(0, 0.2));
      measureBias(monitor.part(0.2, 0.7));
      if (Math.abs(bias - usualBias) > REMEASURE_MARGINS * margin) {
        measureBias(monitor.part(0.7, 0.8));
      }
      measureGain(monitor.part(0.8, 1));
    }
    return estimate;
  }

  private void measureGain(Monitor progress) throws IOException {
    EncodeOptions real = at(estimate.quality()).withPreview(Preview.NEVER).withMonitor(progress);
    gain = measure.excessOf(sample, real) - sampleDraft(estimate.quality());
    solve();
  }

  private void measureBias(Monitor progress) throws IOException {
    EncodeOptions draft = at(estimate.quality()).withEffort(DRAFT_EFFORT).withMonitor(progress);
    bias = sampleDraft(estimate.quality()) - measure.excessOf(picture, draft);
    solve();
  }

  private void solve() throws IOException {
    estimate =
        QualitySearch.run(
            -margin,
            margin,
            estimate,
            Monitor.NONE,
            (quality, _) -> sampleDraft(quality) + gain - bias);
  }

  private double sampleDraft(double quality) throws IOException {
    Double excess = drafts.get(quality);
    if (excess == null) {
      excess =
          measure.excessOf(sample, at(quality).withEffort(DRAFT_EFFORT).withPreview(Preview.NEVER));
      drafts.put(quality, excess);
    }
    return excess;
  }

  private EncodeOptions at(double quality) {
    return options.withFineQuality(quality);
  }
}
