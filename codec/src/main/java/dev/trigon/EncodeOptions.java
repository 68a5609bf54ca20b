package dev.trigon;

import java.util.Objects;

/** How to encode. Immutable: each {@code with} method returns a changed copy. */
public final class EncodeOptions {
  /** Lossy at quality 80 and effort 5, triangles only, tuned for the eye, on all cores. */
  public static final EncodeOptions DEFAULT =
      new EncodeOptions(
          80,
          AlphaQuality.EXACT,
          5,
          Transform.B2,
          Tune.PERCEPTUAL,
          false,
          true,
          Preview.AUTO,
          false,
          0,
          Monitor.NONE);

  private final double quality;
  private final AlphaQuality alphaQuality;
  private final int effort;
  private final Transform transform;
  private final Tune tune;
  private final boolean lossless;
  private final boolean losslessFallback;
  private final Preview preview;
  private final boolean overviews;
  private final int threads;
  private final Monitor monitor;

  private EncodeOptions(
      double quality,
      AlphaQuality alphaQuality,
      int effort,
      Transform transform,
      Tune tune,
      boolean lossless,
      boolean losslessFallback,
      Preview preview,
      boolean overviews,
      int threads,
      Monitor monitor) {
    this.quality = quality;
    this.alphaQuality = Objects.requireNonNull(alphaQuality, "alphaQuality");
    this.effort = Ranges.check("effort", effort, 1, 9);
    this.transform = Objects.requireNonNull(transform, "transform");
    this.tune = Objects.requireNonNull(tune, "tune");
    this.lossless = lossless;
    this.losslessFallback = losslessFallback;
    this.preview = Objects.requireNonNull(preview, "preview");
    this.overviews = overviews;
    this.threads = Ranges.check("threads", threads, 0, Integer.MAX_VALUE);
    this.monitor = Objects.requireNonNull(monitor, "monitor");
  }

  /** Returns the quality as a whole number, 1 to 100. */
  public int quality() {
    return (int) Math.max(1, Math.round(quality));
  }

  /** Sets the quality, 1 to 100. From 55 up, a number looks about as it does in libjpeg. */
  public EncodeOptions withQuality(int quality) {
    return withFineQuality(Ranges.check("quality", quality, 1, 100));
  }

  /** Returns the quality with its fraction, 0 to 100. */
  public double fineQuality() {
    return quality;
  }

  /**
   * Sets the quality on the scale of {@link #withQuality}, but with a fraction and from 0, as a
   * search for a size or a score needs. The file records it rounded.
   */
  public EncodeOptions withFineQuality(double quality) {
    if (!(quality >= 0 && quality <= 100)) {
      throw new IllegalArgumentException("quality must be 0 to 100, not " + quality);
    }
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns how lossy coding treats alpha. */
  public AlphaQuality alphaQuality() {
    return alphaQuality;
  }

  /** Sets how lossy coding treats alpha. By default it is exact, which is large for soft edges. */
  public EncodeOptions withAlphaQuality(AlphaQuality alphaQuality) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns the effort, 1 to 9. */
  public int effort() {
    return effort;
  }

  /** Sets the effort, from 1 (fastest) to 9 (smallest). */
  public EncodeOptions withEffort(int effort) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns the shapes that lossy coding may use. */
  public Transform transform() {
    return transform;
  }

  /** Sets the shapes that lossy coding may use. */
  public EncodeOptions withTransform(Transform transform) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns what lossy coding aims at. */
  public Tune tune() {
    return tune;
  }

  /** Sets what lossy coding aims at. */
  public EncodeOptions withTune(Tune tune) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns whether every sample is kept exactly. */
  public boolean lossless() {
    return lossless;
  }

  /**
   * Sets whether every sample is kept exactly. Qualities, transform and tune then have no effect.
   */
  public EncodeOptions withLossless(boolean lossless) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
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
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns whether the file carries a preview. */
  public Preview preview() {
    return preview;
  }

  /** Sets whether the file carries a preview. */
  public EncodeOptions withPreview(Preview preview) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns whether the file carries overviews. */
  public boolean overviews() {
    return overviews;
  }

  /**
   * Sets whether the file carries overviews: copies at a quarter, a sixteenth and so on of the
   * side, down to the size of a preview. They add at most 13 % to a photograph.
   */
  public EncodeOptions withOverviews(boolean overviews) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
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
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }

  /** Returns what follows the progress of each call. */
  public Monitor monitor() {
    return monitor;
  }

  /** Sets what follows the progress of each call, and may cancel it. */
  public EncodeOptions withMonitor(Monitor monitor) {
    return new EncodeOptions(
        quality,
        alphaQuality,
        effort,
        transform,
        tune,
        lossless,
        losslessFallback,
        preview,
        overviews,
        threads,
        monitor);
  }
}
