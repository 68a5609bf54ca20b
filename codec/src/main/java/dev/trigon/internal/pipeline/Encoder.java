package dev.trigon.internal.pipeline;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.pixels.RowSource;

/** Encodes a picture along the lossy or the lossless path. */
public final class Encoder {
  /** The parts of the progress for the preview and for the overviews. */
  private static final double PREVIEW_SHARE = 0.03;

  private static final double OVERVIEW_SHARE = 0.12;

  private Encoder() {}

  public static TriWriter encode(
      RowSource source, Metadata metadata, EncodeOptions options, Monitor monitor) {
    double copies =
        (CopyEncoder.wantsPreview(source, options) ? PREVIEW_SHARE : 0)
            + (options.overviews() ? OVERVIEW_SHARE : 0);
    TriWriter bare =
        encode(
            source,
            metadata,
            options,
            options.fineQuality(),
            Experiment.NONE,
            monitor.part(0, 1 - copies));
    return copies == 0
        ? bare
        : addCopies(bare, source, metadata, options, monitor.part(1 - copies, 1));
  }

  /** Returns a coded picture with the preview and the overviews that the options ask for. */
  static TriWriter addCopies(
      TriWriter bare, RowSource source, Metadata metadata, EncodeOptions options, Monitor monitor) {
    boolean preview = CopyEncoder.wantsPreview(source, options);
    double previewEnd = options.overviews() ? PREVIEW_SHARE / (PREVIEW_SHARE + OVERVIEW_SHARE) : 1;
    CopyEncoder copies = new CopyEncoder(source, metadata, options);
    TriWriter file = preview ? copies.addPreview(bare, source, monitor.part(0, previewEnd)) : bare;
    return options.overviews()
        ? copies.addOverviews(file, source, file.size() > bare.size(), monitor.part(previewEnd, 1))
        : file;
  }

  /**
   * Encodes with the controls that experiments need, and without a preview or overviews.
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
