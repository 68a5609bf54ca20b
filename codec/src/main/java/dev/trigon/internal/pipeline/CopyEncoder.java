package dev.trigon.internal.pipeline;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Preview;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Adds a preview and overviews to a coded picture, each as good as its share of the file allows.
 */
final class CopyEncoder {
  private static final long LEAST_PREVIEW_PIXELS = 4_000_000;
  private static final int PREVIEW_SIDE = 320;

  /** The bound on the preview, as a share of the rest of the file, from the default quality up. */
  private static final double PREVIEW_SHARE = 0.02;

  private static final double BEST_PREVIEW = 80;
  private static final double WORST_QUALITY = 10;

  /** A page shows a preview before it has loaded the rotations, which outweigh the decoder. */
  private static final Experiment PREVIEW_TOOLS =
      new Experiment(0, Experiment.NONE.triangleCuts(), Set.of(Tool.ROTATION));

  /** The ratio of the sides of one overview and the next. */
  private static final int FACTOR = 4;

  /** The bound on all overviews, as a share of the rest of the file: a little under 13 %. */
  private static final double OVERVIEW_SHARE = 0.129;

  /** The length of their list in a small file. In a large one, that margin holds the rest. */
  private static final int LIST_BYTES = 20;

  /** How much further than to half an overview's quality may fall if it then fits. */
  private static final double LAST_FALL = 30;

  /** The part of an overview's room that the smaller ones may take. */
  private static final double SMALLER_SHARE = 0.15;

  /** Where an overview of a lossless picture starts if it is too large to be lossless itself. */
  private static final double NEAR_LOSSLESS = 90;

  private static final double LEAST_STEP = 3;

  private final Metadata metadata;
  private final EncodeOptions options;
  private final DoubleUnaryOperator toLight;

  /** The encoder needs the metadata for its transfer curve, but the file holds it only once. */
  CopyEncoder(RowSource source, Metadata metadata, EncodeOptions options) {
    this.metadata = metadata;
    this.options = options;
    toLight = TransferCurve.of(metadata, source.format())::toLinear;
  }

  static boolean wantsPreview(RowSource source, EncodeOptions options) {
    return options.preview() == Preview.AUTO
        ? (long) source.width() * source.height() >= LEAST_PREVIEW_PIXELS
        : options.preview() == Preview.ALWAYS;
  }

  /** Returns the file with a preview, or as it is if none fits and the options do not insist. */
  TriWriter addPreview(TriWriter file, RowSource source, Monitor monitor) {
    RowSource small =
        new PictureRows(
            Downscaler.shrink(
                source,
                toLight,
                Downscaler.fitted(source.width(), source.height(), PREVIEW_SIDE),
                Downscaler.fitted(source.height(), source.width(), PREVIEW_SIDE),
                options.threads(),
                monitor));
    double start =
        options.lossless() ? BEST_PREVIEW : Math.min(BEST_PREVIEW, options.fineQuality());
    // A coarser file is smaller, and would more often have no room for any preview.
    double room = file.size() * PREVIEW_SHARE * (2 - start / BEST_PREVIEW);
    double quality = Math.max(WORST_QUALITY, start);
    Monitor done = monitor.part(1, 1);
    DoubleFunction<TriWriter> coder = lower -> lossy(small, lower, PREVIEW_TOOLS, done);
    TriWriter first = coder.apply(quality);
    TriWriter fitted = lowered(first, coder, quality, WORST_QUALITY, room);
    if (fitted.nestedSize() <= room) {
      return file.withPreview(fitted);
    }
    return options.preview() == Preview.ALWAYS ? file.withPreview(first) : file;
  }

  /** Returns the file with overviews down to the size of a preview, which stands for the last. */
  TriWriter addOverviews(TriWriter file, RowSource source, boolean hasPreview, Monitor monitor) {
    List<TriWriter> overviews = new ArrayList<>();
    int least = hasPreview ? FACTOR * PREVIEW_SIDE : PREVIEW_SIDE;
    collect(
        source,
        least,
        file.header().lossless(),
        file.size() * OVERVIEW_SHARE - LIST_BYTES,
        overviews,
        monitor);
    return overviews.isEmpty() ? file : file.withOverviews(overviews);
  }

  /** Codes the overviews of a picture whose longer side exceeds {@code least}, smallest first. */
  private void collect(
      RowSource larger,
      int least,
      boolean lossless,
      double room,
      List<TriWriter> overviews,
      Monitor monitor) {
    if (Math.max(larger.width(), larger.height()) <= least) {
      return;
    }
    RowSource copy =
        larger.shrunk(
            toLight,
            (larger.width() - 1) / FACTOR + 1,
            (larger.height() - 1) / FACTOR + 1,
            options.threads(),
            monitor.part(0, 0.2));
    collect(copy, least, lossless, room * SMALLER_SHARE, overviews, monitor.part(0.2, 0.3));
    double left = room;
    for (TriWriter smaller : overviews) {
      left -= smaller.nestedSize();
    }
    overviews.add(overview(copy, lossless, Math.max(1, left), monitor.part(0.3, 1)));
  }

  /**
   * An overview is coded like its picture if that fits. It falls below half of that quality only if
   * it then fits, which that of a drawing seldom does.
   */
  private TriWriter overview(RowSource copy, boolean lossless, double room, Monitor monitor) {
    Monitor done = monitor.part(1, 1);
    TriWriter exact =
        lossless ? LosslessPipeline.encode(copy, Metadata.NONE, options, monitor) : null;
    if (exact != null && exact.nestedSize() <= room) {
      return exact;
    }
    double quality = options.lossless() ? NEAR_LOSSLESS : options.fineQuality();
    DoubleFunction<TriWriter> coder = lower -> lossy(copy, lower, Experiment.NONE, done);
    TriWriter first = lossy(copy, quality, Experiment.NONE, lossless ? done : monitor);
    TriWriter close = lowered(first, coder, quality, quality / 2, room);
    TriWriter coarse =
        lowered(close, coder, quality / 2, Math.max(0, quality / 2 - LAST_FALL), room);
    if (coarse.nestedSize() <= room) {
      return coarse;
    }
    return exact != null && exact.nestedSize() <= close.nestedSize() ? exact : close;
  }

  /** Lowers the quality of an attempt until it fits, or has reached the worst quality. */
  private static TriWriter lowered(
      TriWriter attempt, DoubleFunction<TriWriter> coder, double start, double worst, double room) {
    TriWriter latest = attempt;
    for (double quality = start; latest.nestedSize() > room && quality > worst; ) {
      double excess = StrictMath.log(latest.nestedSize() / room);
      quality = Math.max(worst, quality - LEAST_STEP - qualityPerLogSize(quality) * excess);
      latest = coder.apply(quality);
    }
    return latest;
  }

  /** Roughly the fall in quality that divides a size by e. Sizes rise steeply towards 100. */
  private static double qualityPerLogSize(double quality) {
    return Math.min(55, 5 + 2.5 * (100 - quality));
  }

  private TriWriter lossy(RowSource copy, double quality, Experiment tools, Monitor monitor) {
    EncodeOptions lossy =
        options.withLossless(false).withLosslessFallback(false).withAlphaQuality(AlphaQuality.AUTO);
    return Encoder.encode(copy, metadata, lossy, quality, tools, monitor);
  }
}
