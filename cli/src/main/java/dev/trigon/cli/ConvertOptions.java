package dev.trigon.cli;

import dev.trigon.cli.convert.RunSettings;
import dev.trigon.cli.convert.RunSettings.Existing;
import dev.trigon.cli.files.Input;
import dev.trigon.cli.options.LimitOptions;
import dev.trigon.cli.options.Usage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that encode and decode share. */
final class ConvertOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace existing outputs.")
  private boolean force;

  @Option(
      names = "--skip-existing",
      order = 51,
      description = "Leave existing outputs alone, and so resume a folder.")
  private boolean skipExisting;

  @Option(names = "--quiet", order = 52, description = "Report only failures.")
  private boolean quiet;

  /** Makes OUT a folder if it was typed with a closing slash, which a {@code Path} forgets. */
  void makeFolderIfMeant(Path in, @Nullable Path out) throws IOException {
    // A mistyped IN must leave no empty folder behind.
    if (out != null && (Input.isStandard(in) || Files.exists(in)) && !Files.isDirectory(out)) {
      String typed = command.positionalParameters().get(1).originalStringValues().get(0);
      if (typed.endsWith("/") || typed.endsWith(File.separator)) {
        Files.createDirectories(out);
      }
    }
  }

  RunSettings settings(int threads, LimitOptions limits) {
    Usage.atMostOne(command, "--force", "--skip-existing");
    Existing existing = force ? Existing.REPLACE : skipExisting ? Existing.SKIP : Existing.REFUSE;
    return new RunSettings(existing, quiet, threads, limits.maxBytes());
  }
}
