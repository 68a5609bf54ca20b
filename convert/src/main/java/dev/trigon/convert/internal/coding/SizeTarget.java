package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.EncodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.convert.internal.coding.QualitySearch.Estimate;
import dev.trigon.convert.internal.messages.AdvisedException;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.pixels.BandSources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Searches for the best picture that fits into a number of bytes. */
public record SizeTarget(long bytes) implements RateControl {
  /** The fraction of the target size from which the search ends, on a small picture. */
  private static final double CLOSE_ENOUGH = 0.99;

  /** The fraction of the target size below which a file gets a notice. */
  private static final double PROMISED = 0.95;

  private static final double AIM = (1 + PROMISED) / 2;
  private static final int MOST_NEIGHBOURS = 40;
  private static final double NEIGHBOUR_STEP = 0.15;

  /**
   * The usual logarithm of a sample's bits a pixel over its picture's, on mosaics of photographs.
   */
  private static final double SEAM_COST = 0.15;

  @Override
  public boolean needsWholePicture() {
    return true;
  }

  @Override
  public RateControl forPage(double share, long spent) {
    return new SizeTarget(Math.max(1, (long) (share * (bytes - spent))));
  }

  @Override
  public Outcome reach(BandSource source, EncodeOptions options, Conversion.Listener listener)
      throws IOException {
    Picture picture = BandSources.toPicture(source);
    Trials trials = new Trials(picture, options);
    Monitor monitor = listener.monitor();
    Optional<Estimate> start = predict(picture, options, monitor.part(0, QualityPredictor.SHARE));
    if (start.isPresent()) {
      // A large picture's trials are slow, so the search ends at the promised bound.
      QualitySearch.run(
          Math.log(PROMISED), 0, start.get(), monitor.part(QualityPredictor.SHARE, 1), trials);
    } else {
      QualitySearch.run(Math.log(CLOSE_ENOUGH), 0, Estimate.NONE, monitor, trials);
    }
    trials.tryNearbyQualities();
    byte[] best = trials.best;
    if (best != null && trials.bestIsExact) {
      noteShortfall(best, "even the lossless file", listener);
      return Outcome.of(best, "lossless");
    }
    // A drawing's lossless file may fit where its lossy ones are all too large or all too small.
    if (options.losslessFallback() && (best == null || best.length < PROMISED * bytes)) {
      byte[] exact = Trigon.encode(picture, options.withLossless(true));
      if (exact.length <= bytes) {
        noteShortfall(exact, "even the lossless file", listener);
        return Outcome.of(exact, "lossless");
      }
      trials.smallest = Math.min(trials.smallest, exact.length);
    }
    if (best == null) {
      List<String> advice = new ArrayList<>();
      if (!Encoding.stripped(picture.metadata()).equals(picture.metadata())) {
        advice.add("--strip drops Exif, XMP, IPTC and texts");
      }
      if (trials.alphaMayHelp) {
        advice.add("alpha is exact, and " + AlphaAdvice.OPTION);
      }
      IOException fault =
          new IOException(
              "cannot fit into "
                  + Units.count(bytes, "byte")
                  + ": the smallest file has "
                  + trials.smallest);
      throw advice.isEmpty() ? fault : new AdvisedException(fault, String.join("; ", advice));
    }
    noteShortfall(best, "the best file that fits", listener);
    AlphaAdvice.giveIfLarge(Trigon.info(best, UNLIMITED), listener);
    return Outcome.of(best, "quality " + Units.fixed(trials.bestQuality, 1));
  }

  /** The measure is the logarithm of the bytes for each pixel, with the metadata left aside. */
  private Optional<Estimate> predict(Picture picture, EncodeOptions options, Monitor monitor)
      throws IOException {
    Picture dot = Picture.blank(1, 1, picture.format());
    EncodeOptions exact = EncodeOptions.DEFAULT.withLossless(true);
    int metadata =
        Trigon.encode(dot.withMetadata(picture.metadata()), exact).length
            - Trigon.encode(dot, exact).length;
    double aim = Math.max(1, AIM * bytes - metadata) / picture.width() / picture.height();
    return QualityPredictor.of(
        picture,
        options,
        (coded, settings) -> {
          double size = (double) Trigon.encode(coded, settings).length - metadata;
          return Math.log(size / coded.width() / coded.height() / aim);
        },
        -Math.log(AIM),
        SEAM_COST,
        monitor);
  }

  private void noteShortfall(byte[] file, String which, Conversion.Listener listener) {
    if (file.length < PROMISED * bytes) {
      listener
          .notices()
          .accept(
              new Notice(
                  Notice.Kind.TARGET,
                  "cannot come within 5 % of "
                      + bytes
                      + " bytes: "
                      + which
                      + " has "
                      + file.length));
    }
  }

  private final class Trials implements QualitySearch.Trial {
    private final Picture picture;
    private final EncodeOptions options;
    private byte @Nullable [] best;
    private double bestQuality;
    private boolean bestIsExact;
    private boolean overshot;
    private boolean alphaMayHelp;
    private long smallest = Long.MAX_VALUE;

    Trials(Picture picture, EncodeOptions options) {
      this.picture = picture;
      this.options = options;
    }

    /**
     * A small picture's size is not monotonic in the quality, so a nearby quality may fit better.
     */
    void tryNearbyQualities() throws IOException {
      double centre = bestQuality;
      for (int i = 1; i <= MOST_NEIGHBOURS && fallsShort(); i++) {
        double quality = centre + (i % 2 == 0 ? -i : i) * NEIGHBOUR_STEP;
        excessAt(Math.max(0, Math.min(100, quality)), Monitor.NONE);
      }
    }

    private boolean fallsShort() {
      return best != null && best.length < PROMISED * bytes && overshot && !bestIsExact;
    }

    @Override
    public double excessAt(double quality, Monitor monitor) throws IOException {
      byte[] file = Trigon.encode(picture, options.withFineQuality(quality).withMonitor(monitor));
      smallest = Math.min(smallest, file.length);
      overshot |= file.length > bytes;
      FileInfo info = Trigon.info(file, UNLIMITED);
      alphaMayHelp |= AlphaAdvice.mayHelp(info);
      if (file.length <= bytes && info.lossless()) {
        // No picture is better, so the search ends.
        best = file;
        bestIsExact = true;
        return 0;
      } else if (file.length <= bytes && (best == null || file.length >= best.length)) {
        best = file;
        bestQuality = quality;
      }
      return Math.log((double) file.length / bytes);
    }
  }
}
