package dev.trigon.convert;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.Encoding;
import dev.trigon.convert.internal.coding.GuardedConversion;
import dev.trigon.convert.internal.coding.RateControl;
import dev.trigon.convert.internal.coding.ReversibleEncoding;
import dev.trigon.convert.internal.coding.ScoreTarget;
import dev.trigon.convert.internal.coding.SizeTarget;

/**
 * Encodes a PNG, JPEG, TIFF, WebP, BMP, GIF, PNM or Trigon file as {@code trigon encode} does. The
 * format is told from the content. The picture is turned upright, and keeps its metadata and its
 * pages.
 *
 * <p>Start from {@link #DEFAULT}. Each {@code with} method returns a changed copy, or throws {@link
 * IllegalArgumentException} for a value out of range and for a target together with lossless
 * coding.
 */
public final class ToTrigon extends Converter {
  /** The default options and limits, with no target and all metadata. */
  public static final ToTrigon DEFAULT =
      new ToTrigon(
          EncodeOptions.DEFAULT,
          RateControl.AS_GIVEN,
          /* strip= */ false,
          /* strict= */ false,
          /* onlySmaller= */ false,
          /* reversible= */ false,
          Integer.MAX_VALUE,
          DecodeOptions.DEFAULT,
          DEFAULT_MAX_STREAM_BYTES);

  private final EncodeOptions options;
  private final RateControl target;
  private final boolean strip;
  private final boolean strict;
  private final boolean onlySmaller;
  private final boolean reversible;
  private final int maxSize;
  private final DecodeOptions limits;

  private ToTrigon(
      EncodeOptions options,
      RateControl target,
      boolean strip,
      boolean strict,
      boolean onlySmaller,
      boolean reversible,
      int maxSize,
      DecodeOptions limits,
      int maxStreamBytes) {
    super(maxStreamBytes);
    boolean hasTarget = !target.equals(RateControl.AS_GIVEN);
    if (options.lossless() && hasTarget) {
      throw new IllegalArgumentException("lossless coding cannot have a target");
    } else if (reversible && (hasTarget || strip || maxSize != Integer.MAX_VALUE)) {
      throw new IllegalArgumentException("reversible coding cannot have a target, strip or shrink");
    }
    this.options = options;
    this.target = target;
    this.strip = strip;
    this.strict = strict;
    this.onlySmaller = onlySmaller;
    this.reversible = reversible;
    this.maxSize = maxSize;
    this.limits = limits;
  }

  /** Sets the coding options, the threads and the monitor. A target overrides the quality. */
  public ToTrigon withOptions(EncodeOptions options) {
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  /**
   * Aims at the best picture in at most this many bytes, in place of any other target. A conversion
   * fails if no file is that small.
   */
  public ToTrigon withTargetSize(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("the target size must be at least 1, not " + bytes);
    }
    return new ToTrigon(
        options,
        new SizeTarget(bytes),
        strip,
        strict,
        onlySmaller,
        reversible,
        maxSize,
        limits,
        maxStreamBytes);
  }

  /**
   * Aims at the smallest file that reaches a SSIMULACRA 2 score, in place of any other target.
   *
   * @param score from 0 to 100: 70 is good, and 90 looks flawless
   */
  public ToTrigon withTargetScore(double score) {
    if (!(score >= 0 && score <= 100)) {
      throw new IllegalArgumentException("the target score must be 0 to 100, not " + score);
    }
    ScoreTarget target = new ScoreTarget(score, /* collectsGarbage= */ false);
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  /**
   * Sets whether a JPEG is stored so that {@link FromTrigon} gives back the same bytes, or else
   * fails. Any other source is then coded losslessly and strictly. This excludes a target, a size
   * and stripping.
   */
  public ToTrigon withReversible(boolean reversible) {
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  /** Shrinks a larger page to fit a square of this side before it is coded. */
  public ToTrigon withMaxSize(int maxSize) {
    return new ToTrigon(
        options,
        target,
        strip,
        strict,
        onlySmaller,
        reversible,
        checkedSize(maxSize),
        limits,
        maxStreamBytes);
  }

  /** Sets whether Exif, XMP, IPTC and texts are dropped. The colour space and the density stay. */
  public ToTrigon withStrip(boolean strip) {
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  /**
   * Sets whether a conversion throws a {@link LossException}, and writes nothing, rather than lose
   * anything that the options do not ask to lose.
   */
  public ToTrigon withStrict(boolean strict) {
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  /**
   * Sets whether nothing is {@linkplain Converted#written written} unless it is smaller than the
   * source.
   */
  public ToTrigon withOnlySmaller(boolean onlySmaller) {
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  /**
   * Sets the most pixels, pages, metadata bytes and tiles that a source may have, which are checked
   * before memory is allocated. Nothing else is taken from {@code limits}.
   */
  public ToTrigon withLimits(DecodeOptions limits) {
    return new ToTrigon(
        options,
        target,
        strip,
        strict,
        onlySmaller,
        reversible,
        maxSize,
        limitsOf(limits),
        maxStreamBytes);
  }

  /** Sets the longest source stream, which is held in memory. The default is 1 GiB. */
  public ToTrigon withMaxStreamBytes(int maxStreamBytes) {
    return new ToTrigon(
        options, target, strip, strict, onlySmaller, reversible, maxSize, limits, maxStreamBytes);
  }

  @Override
  Conversion conversion() {
    if (reversible) {
      return ReversibleEncoding.of(options, limits, onlySmaller);
    }
    return GuardedConversion.of(
        new Encoding(options, target, strip, maxSize, limits), strict, onlySmaller);
  }

  @Override
  int threads() {
    return options.threads();
  }

  @Override
  Monitor monitor() {
    return options.monitor();
  }
}
