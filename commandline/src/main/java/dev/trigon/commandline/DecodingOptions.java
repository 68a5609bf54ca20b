package dev.trigon.commandline;

import dev.trigon.DecodeOptions;
import dev.trigon.Region;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.Decoding;
import dev.trigon.convert.internal.coding.GuardedConversion;
import dev.trigon.convert.internal.coding.Restoring;
import dev.trigon.formats.api.OutputFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what to decode, and into what; a command takes them as a picocli mixin. */
public final class DecodingOptions {
  public static final String FORMATS = "png, jpeg, tiff, bmp or pnm";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = Choices.Formats.class,
      order = 1,
      description = FORMATS + " (default: by OUT's suffix, else png).")
  private @Nullable String format;

  @Option(
      names = "--region",
      paramLabel = "X,Y,W,H",
      order = 2,
      description = "Decode only this rectangle, from only the tiles it needs.")
  private @Nullable String region;

  @Option(
      names = "--max-size",
      paramLabel = "N",
      order = 3,
      description = "Shrink to fit N by N pixels, from the smallest stored copy that will do.")
  private int maxSize = DecodeOptions.DEFAULT.maxSize();

  @Mixin private PageOption page;

  @Option(
      names = "--salvage",
      order = 4,
      description = "Recover the intact tiles of a damaged file; name the rest.")
  private boolean salvage;

  @Option(
      names = "--strict",
      order = 5,
      description = "Fail a file rather than lose depth, range, colour, alpha or metadata.")
  private boolean strict;

  /** Checks the options, and returns the conversion that they describe: to PNG by default. */
  public Conversion decoding(LimitOptions limits) {
    return decoding(limits, format());
  }

  /** Does the same for outputs that are yet to be named: by default a JPEG is then restored. */
  public Conversion decodingOrRestoring(LimitOptions limits) {
    return decoding(limits, format(), !namesFormat());
  }

  /** Returns that conversion with another output format. */
  public Conversion decoding(LimitOptions limits, OutputFormat chosen) {
    return decoding(limits, chosen, /* anyFormat= */ false);
  }

  private Conversion decoding(LimitOptions limits, OutputFormat chosen, boolean anyFormat) {
    DecodeOptions options =
        limits
            .decodeOptions()
            .withRegion(region())
            .withMaxSize((int) Usage.inRange(command, "--max-size", maxSize, 1, Long.MAX_VALUE));
    return GuardedConversion.of(
        new Restoring(new Decoding(options, chosen, salvage, page.number()), anyFormat),
        strict,
        /* onlySmaller= */ false);
  }

  /** Returns whether {@code --format} was given. */
  public boolean namesFormat() {
    return format != null;
  }

  private OutputFormat format() {
    return format == null
        ? OutputFormat.PNG
        : OutputFormat.ofName(format)
            .orElseThrow(
                () -> Usage.error(command, "--format must be " + FORMATS + ", not " + format));
  }

  private @Nullable Region region() {
    if (region == null) {
      return null;
    }
    String[] parts = region.split(" *, *", -1);
    try {
      if (parts.length == 4) {
        return new Region(
            Integer.parseInt(parts[0]),
            Integer.parseInt(parts[1]),
            Integer.parseInt(parts[2]),
            Integer.parseInt(parts[3]));
      }
    } catch (IllegalArgumentException e) {
      throw badRegion();
    }
    throw badRegion();
  }

  private RuntimeException badRegion() {
    return Usage.error(
        command, "--region must be X,Y,W,H, from 0,0 and at least 1 by 1, not " + region);
  }
}
