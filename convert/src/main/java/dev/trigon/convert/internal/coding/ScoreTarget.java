package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.convert.internal.coding.QualitySearch.Estimate;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.pixels.BandSources;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the smallest file that reaches a SSIMULACRA 2 score.
 *
 * @param collectsGarbage whether a full collection runs between the trials of a large picture,
 *     which keeps a process small but would pause a server
 */
public record ScoreTarget(double score, boolean collectsGarbage) implements RateControl {
  /** The points above the target at which the search ends: about half a percent in size. */
  private static final double CLOSE_ENOUGH = 0.1;

  /** The same for a large picture, whose trials are slow: about five percent in size. */
  private static final double CLOSE_ENOUGH_IF_LARGE = 0.8;

  /** The points by which a sample usually outscores its picture, on mosaics of photographs. */
  private static final double SEAM_MASKING = 2;

  /** From this many pixels, a full collection costs little beside an encoding. */
  private static final long COLLECTED_PIXELS = 4_000_000;

  private static final int SMALLEST_SIDE = 8;

  @Override
  public int bytesPerPixel() {
    // The decoded trial, and the files.
    return 10;
  }

  @Override
  public boolean needsWholePicture() {
    return true;
  }

  @Override
  public Outcome reach(BandSource source, EncodeOptions options, Conversion.Listener listener)
      throws IOException {
    Picture picture = BandSources.toPicture(source);
    String obstacle = "SSIMULACRA 2 needs a picture of 8x8 or more";
    if (Math.min(picture.width(), picture.height()) >= SMALLEST_SIDE) {
      Trials trials = new Trials(picture, options);
      search(picture, options, listener.monitor(), trials);
      if (trials.best != null) {
        AlphaAdvice.giveIfLarge(Trigon.info(trials.best, UNLIMITED), listener);
        return Outcome.of(trials.best, trials.remark);
      }
      obstacle =
          "lossy coding cannot reach a score of "
              + Units.fixed(score, 2)
              + ", only "
              + Units.fixed(trials.highestScore, 2);
    }
    if (!options.losslessFallback()) {
      throw new IOException(obstacle);
    }
    listener.notices().accept(new Notice(Notice.Kind.TARGET, obstacle + "; coded losslessly"));
    return Outcome.of(Trigon.encode(picture, options.withLossless(true)), "lossless");
  }

  private void search(Picture picture, EncodeOptions options, Monitor monitor, Trials trials)
      throws IOException {
    double margin = CLOSE_ENOUGH_IF_LARGE / 2;
    Optional<Estimate> start =
        QualityPredictor.of(
            picture,
            options,
            (coded, settings) ->
                scoreOf(coded, Trigon.encode(coded, settings), settings) - score - margin,
            margin,
            SEAM_MASKING,
            monitor.part(0, QualityPredictor.SHARE));
    if (start.isPresent()) {
      QualitySearch.run(
          0, CLOSE_ENOUGH_IF_LARGE, start.get(), monitor.part(QualityPredictor.SHARE, 1), trials);
    } else {
      QualitySearch.run(0, CLOSE_ENOUGH, Estimate.NONE, monitor, trials);
    }
  }

  private double scoreOf(Picture picture, byte[] file, EncodeOptions options) throws IOException {
    if (collectsGarbage && (long) picture.width() * picture.height() >= COLLECTED_PIXELS) {
      // The heap may grow to gigabytes, so the JVM would otherwise keep every decoded trial.
      System.gc();
    }
    return Ssimulacra2.score(
        picture, Trigon.decode(file, UNLIMITED.withThreads(options.threads())));
  }

  private final class Trials implements QualitySearch.Trial {
    private final Picture picture;
    private EncodeOptions options;
    private byte @Nullable [] best;
    private String remark = "";
    private double highestScore = Double.NEGATIVE_INFINITY;

    Trials(Picture picture, EncodeOptions options) {
      this.picture = picture;
      this.options = options;
    }

    @Override
    public double excessAt(double quality, Monitor monitor) throws IOException {
      byte[] file = Trigon.encode(picture, options.withFineQuality(quality).withMonitor(monitor));
      double reached = scoreOf(picture, file, options);
      highestScore = Math.max(highestScore, reached);
      if (reached >= score && (best == null || file.length < best.length)) {
        best = file;
        remark = "quality " + Units.fixed(quality, 1) + ", score " + Units.fixed(reached, 2);
      }
      if (options.losslessFallback() && Trigon.info(file, UNLIMITED).lossless()) {
        // The encoder fell back to lossless, whose score cannot steer the search: repeat it lossy.
        options = options.withLosslessFallback(false);
        return excessAt(quality, monitor.part(1, 1));
      }
      return reached - score;
    }
  }
}
