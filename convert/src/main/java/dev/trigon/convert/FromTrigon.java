package dev.trigon.convert;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.Decoding;
import dev.trigon.formats.api.OutputFormat;
import java.util.Objects;

/**
 * Decodes a Trigon file into another format as {@code trigon decode} does, with as much of the
 * picture and its metadata as that format can hold.
 *
 * <p>Start from {@link #to}. Each {@code with} method returns a changed copy.
 */
public final class FromTrigon extends Converter {
  private final OutputFormat format;
  private final DecodeOptions options;
  private final boolean salvage;

  private FromTrigon(
      OutputFormat format, DecodeOptions options, boolean salvage, int maxStreamBytes) {
    super(maxStreamBytes);
    this.format = Objects.requireNonNull(format, "format");
    this.options = Objects.requireNonNull(options, "options");
    this.salvage = salvage;
  }

  /** Returns a converter that writes this format, whatever an output's suffix is. */
  public static FromTrigon to(OutputFormat format) {
    return new FromTrigon(format, DecodeOptions.DEFAULT, false, DEFAULT_MAX_STREAM_BYTES);
  }

  /** Sets the region, the size, the limits, the threads and the monitor. */
  public FromTrigon withOptions(DecodeOptions options) {
    return new FromTrigon(format, options, salvage, maxStreamBytes);
  }

  /**
   * Sets whether a damaged file's intact tiles are recovered. The others are grey, and each has a
   * notice.
   */
  public FromTrigon withSalvage(boolean salvage) {
    return new FromTrigon(format, options, salvage, maxStreamBytes);
  }

  /** Sets the longest source stream, which is held in memory. The default is 1 GiB. */
  public FromTrigon withMaxStreamBytes(int maxStreamBytes) {
    return new FromTrigon(format, options, salvage, maxStreamBytes);
  }

  @Override
  Conversion conversion() {
    return new Decoding(options, format, salvage);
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
