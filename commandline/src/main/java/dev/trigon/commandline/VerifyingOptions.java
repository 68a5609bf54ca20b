package dev.trigon.commandline;

import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.coding.SourceCheck;
import dev.trigon.convert.internal.coding.Verifying;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what a check requires; a command takes them as a picocli mixin. */
public final class VerifyingOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--min-score",
      paramLabel = "S",
      order = 2,
      description = "With --against: name lossy files below this SSIMULACRA 2 score.")
  private @Nullable Double minScore;

  @Option(
      names = "--strip",
      order = 3,
      description = "With --against: accept outputs that were encoded with --strip.")
  private boolean strip;

  @Option(
      names = "--max-size",
      paramLabel = "N",
      order = 4,
      description = "With --against: accept outputs that were encoded with this --max-size.")
  private @Nullable Integer maxSize;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace an existing report.")
  private boolean force;

  @Option(names = "--quiet", order = 52, description = "Report only failures.")
  private boolean quiet;

  /** Checks the options, and returns the check of sources, or of Trigon files by themselves. */
  public Conversion check(LimitOptions limits, boolean hasSources) {
    if (!hasSources && (minScore != null || strip || maxSize != null)) {
      String option = strip ? "--strip" : maxSize != null ? "--max-size" : "--min-score";
      throw Usage.error(command, option + " needs --against");
    } else if (minScore != null && !(minScore >= 0 && minScore <= 100)) {
      throw Usage.error(command, "--min-score must be 0 to 100, not " + minScore);
    }
    int side =
        maxSize == null
            ? Integer.MAX_VALUE
            : (int) Usage.inRange(command, "--max-size", maxSize, 1, Long.MAX_VALUE);
    return hasSources
        ? new SourceCheck(limits.decodeOptions(), strip, side, minScore)
        : new Verifying(limits.decodeOptions());
  }

  /** Returns what to do about a report that is already there. */
  public RunSettings.Existing existing() {
    return force ? RunSettings.Existing.REPLACE : RunSettings.Existing.REFUSE;
  }

  public boolean quiet() {
    return quiet;
  }
}
