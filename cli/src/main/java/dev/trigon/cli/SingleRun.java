package dev.trigon.cli;

import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Converts one file or stream, and sums it up in a line. */
final class SingleRun {
  private SingleRun() {}

  /** Converts {@code in}; without an {@code out}, or with a folder, the name comes from it. */
  static void run(
      Reporter reporter, Conversion conversion, RunSettings settings, Path in, @Nullable Path out)
      throws IOException {
    FileOutcome file =
        FileOutcome.of(FileNames.of(in), Files.isRegularFile(in) ? Files.size(in) : 0);
    Path target = target(conversion, in, out);
    try {
      if (!PathArguments.isStandardInput(in) && Files.notExists(in)) {
        throw new Failure(FileNames.missing(in));
      }
      if (PathArguments.isStandardOutput(target) || !settings.skips(target)) {
        reporter.addRow(convert(reporter, conversion, settings, in, target));
        return;
      }
    } catch (Failure e) {
      if (!settings.skips(target, e)) {
        reporter.addRow(file.failed(e));
        throw e;
      }
    }
    reporter.addRow(file.skipped(FileNames.of(target)));
    reporter.message(FileNames.of(target) + ": already exists, skipped");
  }

  private static FileOutcome convert(
      Reporter reporter, Conversion conversion, RunSettings settings, Path in, Path target)
      throws IOException {
    long start = System.nanoTime();
    Path source = PathArguments.isStandardInput(in) ? Path.of("/dev/stdin") : in;
    Output output = PathArguments.output(reporter.console(), target, settings.force(), source);
    if (settings.preserve() && !PathArguments.isStandardInput(in)) {
      output = output.stamped(FileStamp.of(in));
    }
    Input input = PathArguments.input(reporter.console(), in, settings.maxBytes());
    List<Notice> notices = new ArrayList<>();
    Consumer<Notice> shown = notice -> reporter.notice(input.toString(), notice);
    Conversion.Result result;
    try (ProgressBar bar = reporter.progressBar(conversion)) {
      Conversion.Listener listener = new Conversion.Listener(shown.andThen(notices::add), bar);
      result = conversion.attempt(input, output, settings.threads(), listener);
    }
    if (result.equals(Conversion.Result.NOT_SMALLER)) {
      reporter.message(input + ": " + result.remark());
    } else {
      String remark = result.remark().isEmpty() ? "" : result.remark() + ", ";
      reporter.message(
          output + ": " + remark + Tally.sizes(conversion, input.size(), result, start));
    }
    return FileOutcome.of(input.toString(), input.size()).done(conversion, output, result, notices);
  }

  private static Path target(Conversion conversion, Path in, @Nullable Path out)
      throws IOException {
    if (out != null && (PathArguments.isStandardOutput(out) || !Files.isDirectory(out))) {
      return out;
    } else if (!PathArguments.isStandardInput(in)) {
      String suffix =
          Files.isRegularFile(in)
              ? conversion.suffixFor(Input.ofRegularFile(in))
              : conversion.suffix();
      Path name = FileNames.toPath(Conversion.withSuffix(FileNames.lastOf(in), suffix));
      return out == null ? in.resolveSibling(name) : out.resolve(name);
    } else if (out == null) {
      return Path.of("-");
    }
    throw new Failure(out + ": is a folder, and standard input has no name to use in it");
  }
}
