package dev.trigon.convert;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.Decoding;
import dev.trigon.convert.internal.coding.GuardedConversion;
import dev.trigon.convert.internal.coding.Restoring;
import dev.trigon.formats.api.OutputFormat;
import java.util.Objects;

/**
 * Decodes a Trigon file into another format as {@code trigon decode} does, with as much of the
 * picture and its metadata as that format can hold.
 *
 * <p>A {@linkplain ToTrigon#withReversible reversible JPEG} comes back byte for byte if the format
 * is {@link OutputFormat#JPEG} and the options have neither a region nor a size.
 *
 * <p>Start from {@link #to}. Each {@code with} method returns a changed copy.
 */
public final class FromTrigon extends Converter {
  private final OutputFormat format;
  private final DecodeOptions options;
  private final boolean salvage;
  private final boolean strict;

  /** Counted from 1, with 0 for all. */
  private final int page;

  private FromTrigon(
      OutputFormat format,
      DecodeOptions options,
      boolean salvage,
      boolean strict,
      int page,
      int maxStreamBytes) {
    super(maxStreamBytes);
    this.format = Objects.requireNonNull(format, "format");
    this.options = Objects.requireNonNull(options, "options");
    this.salvage = salvage;
    this.strict = strict;
    this.page = page;
  }

  /** Returns a converter that writes this format, whatever an output's suffix is. */
  public static FromTrigon to(OutputFormat format) {
    return new FromTrigon(
        format,
        DecodeOptions.DEFAULT,
        /* salvage= */ false,
        /* strict= */ false,
        /* page= */ 0,
        DEFAULT_MAX_STREAM_BYTES);
  }

  /** Sets the region, the size, the limits, the threads and the monitor. */
  public FromTrigon withOptions(DecodeOptions options) {
    return new FromTrigon(format, options, salvage, strict, page, maxStreamBytes);
  }

  /**
   * Takes only the page of this index, from 0. Otherwise a TIFF gets all, and another format the
   * first.
   */
  public FromTrigon withPage(int index) {
    if (index < 0 || index == Integer.MAX_VALUE) {
      throw new IllegalArgumentException("there is no page of index " + index);
    }
    return new FromTrigon(format, options, salvage, strict, index + 1, maxStreamBytes);
  }

  /**
   * Sets whether a damaged file's intact tiles are recovered. The others come from a reduced copy
   * or are grey, and each has a notice.
   */
  public FromTrigon withSalvage(boolean salvage) {
    return new FromTrigon(format, options, salvage, strict, page, maxStreamBytes);
  }

  /**
   * Sets whether a conversion throws a {@link LossException}, and writes nothing, rather than lose
   * anything that the options do not ask to lose.
   */
  public FromTrigon withStrict(boolean strict) {
    return new FromTrigon(format, options, salvage, strict, page, maxStreamBytes);
  }

  /** Sets the longest source stream, which is held in memory. The default is 1 GiB. */
  public FromTrigon withMaxStreamBytes(int maxStreamBytes) {
    return new FromTrigon(format, options, salvage, strict, page, maxStreamBytes);
  }

  @Override
  Conversion conversion() {
    return GuardedConversion.of(
        new Restoring(new Decoding(options, format, salvage, page), /* anyFormat= */ false),
        strict,
        /* onlySmaller= */ false);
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
