package dev.trigon.commandline;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Preview;
import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.Encoding;
import dev.trigon.convert.internal.coding.GuardedConversion;
import dev.trigon.convert.internal.coding.RateControl;
import dev.trigon.convert.internal.coding.ReversibleEncoding;
import dev.trigon.convert.internal.coding.ScoreTarget;
import dev.trigon.convert.internal.coding.SizeTarget;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to encode; a command takes them as a picocli mixin. */
public final class EncodingOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"-q", "--quality"},
      paramLabel = "1..100",
      order = 1,
      description = "Looks about like the same number in JPEG (default: 80).")
  private int quality = EncodeOptions.DEFAULT.quality();

  @Option(
      names = "--target-size",
      paramLabel = "BYTES",
      converter = Amount.class,
      order = 2,
      description = "The best picture that fits, as in 50000 or 200k.")
  private @Nullable Long targetSize;

  @Option(
      names = "--target-score",
      paramLabel = "S",
      order = 3,
      description =
          "The smallest file that reaches this SSIMULACRA 2 score: 70 is good, 90 looks flawless.")
  private @Nullable Double targetScore;

  @Option(
      names = "--alpha-quality",
      paramLabel = "1..100|auto",
      order = 4,
      description = "Code alpha lossily; auto follows the picture's quality (default: exact).")
  private String alphaQuality = AlphaQuality.EXACT.toString();

  @Option(names = "--lossless", order = 4, description = "Keep every sample exact.")
  private boolean lossless;

  @Option(
      names = "--reversible",
      order = 4,
      description =
          "Shrink a JPEG so that decode gives back the same bytes; take any other picture as"
              + " --lossless --strict.")
  private boolean reversible;

  @Option(
      names = {"-e", "--effort"},
      paramLabel = "1..9",
      order = 5,
      description = "From fastest to smallest (default: ${DEFAULT-VALUE}).")
  private int effort = EncodeOptions.DEFAULT.effort();

  @Option(
      names = "--transform",
      paramLabel = "NAME",
      completionCandidates = Choices.Transforms.class,
      order = 6,
      description = "b2 for triangles (default), dct for squares, or mixed.")
  private Transform transform = EncodeOptions.DEFAULT.transform();

  @Option(
      names = "--tune",
      paramLabel = "NAME",
      completionCandidates = Choices.Tunes.class,
      order = 7,
      description = "perceptual (default) or psnr.")
  private Tune tune = EncodeOptions.DEFAULT.tune();

  @Option(
      names = "--no-lossless-fallback",
      order = 8,
      description = "Stay lossy even where lossless is smaller, as on screenshots.")
  private boolean noFallback;

  @Option(
      names = "--strip",
      order = 9,
      description = "Drop Exif, XMP, IPTC and texts; the picture looks the same.")
  private boolean strip;

  @Option(
      names = "--preview",
      order = 10,
      description = "Store a small copy for thumbnails (default: from 4 megapixels).")
  private boolean preview;

  @Option(names = "--no-preview", order = 11, description = "Store none.")
  private boolean noPreview;

  @Option(
      names = "--overviews",
      order = 12,
      description = "Store copies at 1/4, 1/16... of the side, for quick smaller sizes.")
  private boolean overviews;

  @Option(
      names = "--max-size",
      paramLabel = "N",
      order = 13,
      description = "Shrink to fit N by N pixels first.")
  private int maxSize = Integer.MAX_VALUE;

  @Option(
      names = "--strict",
      order = 20,
      description = "Fail a file rather than lose frames, depth, range, colour or metadata.")
  private boolean strict;

  @Option(
      names = "--only-smaller",
      order = 21,
      description = "Write nothing for a source that would not shrink.")
  private boolean onlySmaller;

  /** Checks the options, and returns the conversion that they describe. */
  public Conversion encoding(LimitOptions limits) {
    Usage.atMostOne(command, "--quality", "--target-size", "--target-score", "--lossless");
    Usage.atMostOne(command, "--alpha-quality", "--lossless");
    Usage.atMostOne(command, "--preview", "--no-preview");
    for (String lossy :
        List.of(
            "--quality",
            "--target-size",
            "--target-score",
            "--alpha-quality",
            "--strip",
            "--max-size")) {
      Usage.atMostOne(command, lossy, "--reversible");
    }
    EncodeOptions options =
        EncodeOptions.DEFAULT
            .withQuality((int) Usage.inRange(command, "--quality", quality, 1, 100))
            .withEffort((int) Usage.inRange(command, "--effort", effort, 1, 9))
            .withAlphaQuality(alphaQuality())
            .withTransform(transform)
            .withTune(tune)
            .withLossless(lossless)
            .withOverviews(overviews)
            .withLosslessFallback(!noFallback)
            .withPreview(preview ? Preview.ALWAYS : noPreview ? Preview.NEVER : Preview.AUTO);
    if (reversible) {
      return ReversibleEncoding.of(options, limits.decodeOptions(), onlySmaller);
    }
    int side = (int) Usage.inRange(command, "--max-size", maxSize, 1, Long.MAX_VALUE);
    Encoding encoding = new Encoding(options, goal(), strip, side, limits.decodeOptions());
    return GuardedConversion.of(encoding, strict, onlySmaller);
  }

  private AlphaQuality alphaQuality() {
    try {
      return AlphaQuality.parse(alphaQuality);
    } catch (IllegalArgumentException e) {
      throw Usage.error(
          command, "--alpha-quality must be 1 to 100, auto or exact, not '" + alphaQuality + "'");
    }
  }

  private RateControl goal() {
    if (targetSize != null) {
      return new SizeTarget(Usage.inRange(command, "--target-size", targetSize, 1, Long.MAX_VALUE));
    } else if (targetScore == null) {
      return RateControl.AS_GIVEN;
    } else if (targetScore >= 0 && targetScore <= 100) {
      return new ScoreTarget(targetScore, /* collectsGarbage= */ true);
    }
    throw Usage.error(command, "--target-score must be 0 to 100, not " + targetScore);
  }
}
