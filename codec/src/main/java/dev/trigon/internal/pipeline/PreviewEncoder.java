package dev.trigon.internal.pipeline;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Preview;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.RowSource;

/** Adds a preview to a coded picture, as good as its share of the file allows. */
final class PreviewEncoder {
  private static final long LEAST_PIXELS = 4_000_000;
  private static final int SIDE = 320;

  /** The bound on the preview, as a share of the rest of the file, from the default quality up. */
  private static final double SHARE = 0.02;

  private static final double BEST_QUALITY = 80;
  private static final double WORST_QUALITY = 10;

  /** Roughly the fall in quality that divides a size by e. It only sets the number of attempts. */
  private static final double QUALITY_PER_LOG_SIZE = 55;

  private static final double LEAST_STEP = 3;

  private final TriWriter file;
  private final Metadata metadata;
  private final EncodeOptions options;
  private final Monitor monitor;

  private PreviewEncoder(
      TriWriter file, Metadata metadata, EncodeOptions options, Monitor monitor) {
    this.file = file;
    this.metadata = metadata;
    this.options =
        options.withLossless(false).withLosslessFallback(false).withAlphaQuality(AlphaQuality.AUTO);
    this.monitor = monitor;
  }

  static boolean isWanted(RowSource source, EncodeOptions options) {
    return options.preview() == Preview.AUTO
        ? (long) source.width() * source.height() >= LEAST_PIXELS
        : options.preview() == Preview.ALWAYS;
  }

  /** Returns the file with a preview, or as it is if none fits and the options do not insist. */
  static TriWriter addTo(
      TriWriter file, RowSource source, Metadata metadata, EncodeOptions options, Monitor monitor) {
    Picture small =
        Downscaler.shrink(
            source,
            TransferCurve.of(metadata, source.format())::toLinear,
            Downscaler.fitted(source.width(), source.height(), SIDE),
            Downscaler.fitted(source.height(), source.width(), SIDE),
            options.threads(),
            monitor);
    double quality =
        options.lossless() ? BEST_QUALITY : Math.min(BEST_QUALITY, options.fineQuality());
    return new PreviewEncoder(file, metadata, options, monitor.part(1, 1)).fit(small, quality);
  }

  private TriWriter fit(Picture small, double startQuality) {
    // A coarser file is smaller, and would more often have no room for any preview.
    double room = file.size() * SHARE * (2 - startQuality / BEST_QUALITY);
    double quality = Math.max(WORST_QUALITY, startQuality);
    TriWriter first = attempt(small, quality);
    TriWriter latest = first;
    while (latest.size() - file.size() > room) {
      if (quality > WORST_QUALITY) {
        double excess = StrictMath.log((latest.size() - file.size()) / room);
        quality = Math.max(WORST_QUALITY, quality - LEAST_STEP - QUALITY_PER_LOG_SIZE * excess);
      } else {
        return options.preview() == Preview.ALWAYS ? first : file;
      }
      latest = attempt(small, quality);
    }
    return latest;
  }

  /** The encoder needs the metadata for its transfer curve, but the file holds it only once. */
  private TriWriter attempt(Picture picture, double quality) {
    return file.withPreview(
        Encoder.encode(
            new PictureRows(picture), metadata, options, quality, Experiment.NONE, monitor));
  }
}
