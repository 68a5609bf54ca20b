package dev.trigon.cli;

import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.batch.BatchRun;
import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** Converts into a folder, with a progress bar and a summary line. */
final class FolderRun {
  private FolderRun() {}

  /** Returns whether an argument is a folder or an archive. */
  static boolean takes(Path in) throws IOException {
    return !PathArguments.isStandardInput(in) && BatchRun.takes(in);
  }

  /** Converts a folder or an archive, and returns the exit code. */
  static int run(
      Reporter reporter, Conversion conversion, RunSettings settings, Path in, @Nullable Path out)
      throws IOException {
    if (out != null && PathArguments.isStandardOutput(out)) {
      throw new Failure(in + ": many files cannot go to standard output; name a folder");
    }
    return runAll(
        reporter,
        conversion,
        settings,
        List.of(in),
        out == null ? BatchRun.defaultFolder(in) : out);
  }

  /** Converts all that it can of several inputs, and returns the exit code. */
  static int runAll(
      Reporter reporter, Conversion conversion, RunSettings settings, List<Path> inputs, Path out)
      throws IOException {
    // Mistyped inputs must leave no empty folder behind.
    if (inputs.stream().allMatch(Files::notExists)) {
      inputs.forEach(in -> reporter.console().error(FileNames.missing(in)));
      return ExitCode.SOFTWARE;
    }
    long start = System.nanoTime();
    Tally tally = watch(reporter, conversion, settings, inputs, out, reporter::finished);
    reporter.message(FileNames.of(out) + ": " + tally.summary(conversion, start));
    return tally.isClean() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Shows what became of a file. */
  @FunctionalInterface
  interface Display {
    void show(FileOutcome file) throws IOException;
  }

  /** Runs a batch under a progress bar. */
  static Tally watch(
      Reporter reporter,
      Conversion conversion,
      RunSettings settings,
      List<Path> inputs,
      Path out,
      Display display)
      throws IOException {
    try (ProgressBar bar = reporter.progressBar(conversion)) {
      return BatchRun.run(
          conversion, settings, inputs, out, new TerminalObserver(reporter, display, bar));
    }
  }

  private record TerminalObserver(Reporter reporter, Display display, ProgressBar bar)
      implements BatchRun.Observer {
    @Override
    public void notice(String archive, Notice notice) {
      reporter.notice(archive, notice);
    }

    @Override
    public void finished(FileOutcome file) throws IOException {
      display.show(file);
    }

    @Override
    public boolean progress(double fraction, Tally tally) {
      bar.update(Math.min(fraction, 0.99), tally.progress());
      return true;
    }
  }
}
