package dev.trigon.convert;

import dev.trigon.DecodeOptions;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.SourceCheck;
import dev.trigon.convert.internal.coding.Verifying;
import dev.trigon.formats.archives.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks Trigon files as {@code trigon verify} does, several at a time, and writes nothing.
 *
 * <p>Start from {@link #DEFAULT}. Each {@code with} method returns a changed copy, and any number
 * of threads may use a verifier at once.
 */
public final class Verifier {
  /** The default limits, with all metadata required and no least score. */
  public static final Verifier DEFAULT =
      new Verifier(DecodeOptions.DEFAULT, false, Integer.MAX_VALUE, null);

  private final DecodeOptions options;
  private final boolean strip;
  private final int maxSize;
  private final @Nullable Double minScore;

  private Verifier(DecodeOptions options, boolean strip, int maxSize, @Nullable Double minScore) {
    this.options = options;
    this.strip = strip;
    this.maxSize = maxSize;
    this.minScore = minScore;
  }

  /** Sets the limits, the threads and the monitor. A region or a size is ignored. */
  public Verifier withOptions(DecodeOptions options) {
    return new Verifier(Objects.requireNonNull(options, "options"), strip, maxSize, minScore);
  }

  /** Sets whether outputs may lack what {@link ToTrigon#withStrip} drops. */
  public Verifier withStrip(boolean strip) {
    return new Verifier(options, strip, maxSize, minScore);
  }

  /** Sets the size that {@link ToTrigon#withMaxSize} fitted the outputs to. */
  public Verifier withMaxSize(int maxSize) {
    return new Verifier(options, strip, Converter.checkedSize(maxSize), minScore);
  }

  /**
   * Sets the least SSIMULACRA 2 score of a lossy output against its source.
   *
   * @param score from 0 to 100
   */
  public Verifier withMinScore(double score) {
    if (!(score >= 0 && score <= 100)) {
      throw new IllegalArgumentException("the least score must be 0 to 100, not " + score);
    }
    return new Verifier(options, strip, maxSize, score);
  }

  /**
   * Checks that a Trigon file decodes, or each one in a folder or an archive.
   *
   * @throws IOException if there is no such file, or nothing in it to check
   * @throws IllegalStateException if a least score is set, which needs the sources
   */
  public Report verify(Path files) throws IOException {
    if (minScore != null) {
      throw new IllegalStateException("a least score needs the sources to verify against");
    }
    return run(new Verifying(Converter.limitsOf(options)), files, files);
  }

  /**
   * Checks each source's output. A source fails if it cannot be read, or if its output is missing
   * or damaged, lacks something, differs though it is lossless, or is below the least score.
   *
   * @param outputs the folder that {@code sources} was converted into, or the output of one file
   * @param sources a folder, an archive or one file
   * @throws IOException if there is no such folder, or no picture among the sources
   */
  public Report verifyAgainst(Path outputs, Path sources) throws IOException {
    return run(
        new SourceCheck(Converter.limitsOf(options), strip, maxSize, minScore), sources, outputs);
  }

  private Report run(Conversion check, Path in, Path out) throws IOException {
    int maxBytes = Converter.DEFAULT_MAX_STREAM_BYTES;
    RunSettings settings =
        new RunSettings(
            RunSettings.Existing.REFUSE, false, options.threads(), maxBytes, new Inputs(maxBytes));
    return Report.of(check, settings, in, out, options.monitor());
  }
}
