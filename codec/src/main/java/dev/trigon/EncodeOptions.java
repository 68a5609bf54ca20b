package dev.trigon;

import java.util.Objects;

/** How to encode. Immutable: each {@code with} method returns a changed copy. */
public final class EncodeOptions {
  /** Lossy at quality 80 and effort 5, triangles only, tuned for the eye, on all cores. */
  public static final EncodeOptions DEFAULT =
      new EncodeOptions(80, 5, Transform.B2, Tune.PERCEPTUAL, false, true, 0);

  private final int quality;
  private final int effort;
  private final Transform transform;
  private final Tune tune;
  private final boolean lossless;
  private final boolean losslessFallback;
  private final int threads;

  private EncodeOptions(
      int quality,
      int effort,
      Transform transform,
      Tune tune,
      boolean lossless,
      boolean losslessFallback,
      int threads) {
    this.quality = Ranges.check("quality", quality, 1, 100);
    this.effort = Ranges.check("effort", effort, 1, 9);
    this.transform = Objects.requireNonNull(transform, "transform");
    this.tune = Objects.requireNonNull(tune, "tune");
    this.lossless = lossless;
    this.losslessFallback = losslessFallback;
    this.threads = Ranges.check("threads", threads, 0, Integer.MAX_VALUE);
  }

  /** Returns the quality, 1 to 100. */
  public int quality() {
    return quality;
  }

  /** Sets the quality, 1 to 100. A number looks about as it does in libjpeg. */
  public EncodeOptions withQuality(int quality) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }

  /** Returns the effort, 1 to 9. */
  public int effort() {
    return effort;
  }

  /** Sets the effort, from 1 (fastest) to 9 (smallest). */
  public EncodeOptions withEffort(int effort) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }

  /** Returns the shapes that lossy coding may use. */
  public Transform transform() {
    return transform;
  }

  /** Sets the shapes that lossy coding may use. */
  public EncodeOptions withTransform(Transform transform) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }

  /** Returns what lossy coding aims at. */
  public Tune tune() {
    return tune;
  }

  /** Sets what lossy coding aims at. */
  public EncodeOptions withTune(Tune tune) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }

  /** Returns whether every sample is kept exactly. */
  public boolean lossless() {
    return lossless;
  }

  /** Sets whether every sample is kept exactly. Quality, transform and tune then have no effect. */
  public EncodeOptions withLossless(boolean lossless) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }

  /** Returns whether a lossy request may give a lossless file. */
  public boolean losslessFallback() {
    return losslessFallback;
  }

  /**
   * Sets whether a lossy request on a screenshot or a diagram gives a lossless file when that is
   * smaller.
   */
  public EncodeOptions withLosslessFallback(boolean losslessFallback) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }

  /** Returns the most threads that one call uses; 0 means one for each core. */
  public int threads() {
    return threads;
  }

  /**
   * Sets the most threads that one call uses; 0 means one for each core. The result is the same for
   * any number.
   */
  public EncodeOptions withThreads(int threads) {
    return new EncodeOptions(quality, effort, transform, tune, lossless, losslessFallback, threads);
  }
}
