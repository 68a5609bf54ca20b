package dev.trigon.commandline;

import dev.trigon.DecodeOptions;
import dev.trigon.formats.archives.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what input is too large; a command takes them as a picocli mixin. */
public final class LimitOptions {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--max-pixels",
      paramLabel = "N",
      converter = Amount.class,
      order = 90,
      description = "Refuse a file with more pixels (default: 256Mi a page, 8Gi in all).")
  private @Nullable Long pixels;

  @Option(
      names = "--max-pages",
      paramLabel = "N",
      converter = Amount.class,
      order = 90,
      description = "Refuse a file with more pages (default: 64Ki).")
  private long pages = DecodeOptions.DEFAULT.maxPages();

  @Option(
      names = "--max-metadata",
      paramLabel = "BYTES",
      converter = Amount.class,
      order = 91,
      description = "Refuse a file with more metadata (default: 64Mi).")
  private long metadata = DecodeOptions.DEFAULT.maxMetadataBytes();

  @Option(
      names = "--max-tiles",
      paramLabel = "N",
      converter = Amount.class,
      order = 92,
      description = "Refuse a .tri file with more tiles (default: 1Mi).")
  private long tiles = DecodeOptions.DEFAULT.maxTiles();

  @Option(
      names = "--max-bytes",
      paramLabel = "BYTES",
      converter = Amount.class,
      order = 93,
      description = "Refuse a longer archive entry or pipe (default: 1Gi).")
  private long bytes = Inputs.DEFAULT_MAX_ENTRY_BYTES;

  /** Returns the default decoding options with these limits. */
  public DecodeOptions decodeOptions() {
    DecodeOptions options =
        pixels == null
            ? DecodeOptions.DEFAULT
            : DecodeOptions.DEFAULT.withMaxPixels(
                Usage.inRange(command, "--max-pixels", pixels, 1, Long.MAX_VALUE));
    return options
        .withMaxPages(positive("--max-pages", pages))
        .withMaxMetadataBytes((int) Math.min(metadata, LONGEST_ARRAY))
        .withMaxTiles(positive("--max-tiles", tiles));
  }

  /** Returns the most bytes to take from an archive entry or a pipe, which are held in memory. */
  public int maxBytes() {
    return positive("--max-bytes", bytes);
  }

  private int positive(String option, long value) {
    return (int) Math.min(Usage.inRange(command, option, value, 1, Long.MAX_VALUE), LONGEST_ARRAY);
  }
}
