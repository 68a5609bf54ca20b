package dev.trigon.internal.pipeline;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.pixels.RowSource;

/** Encodes a picture along the lossy or the lossless path. */
public final class Encoder {
  /** The part of the progress for the tiles; the rest is for the preview. */
  private static final double TILES_SHARE = 0.97;

  private Encoder() {}

  public static TriWriter encode(
      RowSource source, Metadata metadata, EncodeOptions options, Monitor monitor) {
    double quality = options.fineQuality();
    if (!PreviewEncoder.isWanted(source, options)) {
      return encode(source, metadata, options, quality, Experiment.NONE, monitor);
    }
    TriWriter file =
        encode(source, metadata, options, quality, Experiment.NONE, monitor.part(0, TILES_SHARE));
    return PreviewEncoder.addTo(file, source, metadata, options, monitor.part(TILES_SHARE, 1));
  }

  /**
   * Encodes with the controls that experiments need, and without a preview.
   *
   * @param quality replaces that of the options; 0 to 100, and may be fractional
   */
  public static TriWriter encode(
      RowSource source,
      Metadata metadata,
      EncodeOptions options,
      double quality,
      Experiment experiment,
      Monitor monitor) {
    if (options.lossless()) {
      return LosslessPipeline.encode(source, metadata, options, monitor);
    }
    EncodeOptions lossy = options.withFineQuality(quality);
    if (!options.losslessFallback() || !LosslessCoder.looksLikeScreenContent(source)) {
      return LossyEncoder.encode(source, metadata, lossy, experiment, monitor);
    }
    TriWriter close =
        LossyEncoder.encode(source, metadata, lossy, experiment, monitor.part(0, 0.8));
    TriWriter exact = LosslessPipeline.encode(source, metadata, options, monitor.part(0.8, 1));
    return exact.size() <= close.size() ? exact : close;
  }
}
