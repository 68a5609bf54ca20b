package dev.trigon.cli;

import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Converts one file or stream, and sums it up in a line. */
final class SingleRun {
  private SingleRun() {}

  /** Converts {@code in}; without an {@code out}, or with a folder, the name comes from it. */
  static void run(
      Reporter reporter, Conversion conversion, RunSettings settings, Path in, @Nullable Path out)
      throws IOException {
    if (!PathArguments.isStandardInput(in) && Files.notExists(in)) {
      throw new Failure(FileNames.missing(in));
    }
    Path target = target(conversion, in, out);
    try {
      if (PathArguments.isStandardOutput(target) || !settings.skips(target)) {
        convert(reporter, conversion, settings, in, target);
        return;
      }
    } catch (Failure e) {
      if (!settings.skips(target, e)) {
        throw e;
      }
    }
    reporter.message(FileNames.of(target) + ": already exists, skipped");
  }

  private static void convert(
      Reporter reporter, Conversion conversion, RunSettings settings, Path in, Path target)
      throws IOException {
    long start = System.nanoTime();
    Path source = PathArguments.isStandardInput(in) ? Path.of("/dev/stdin") : in;
    Output output = PathArguments.output(reporter.console(), target, settings.force(), source);
    if (settings.preserve() && !PathArguments.isStandardInput(in)) {
      output = output.stamped(FileStamp.of(in));
    }
    Input input = PathArguments.input(reporter.console(), in, settings.maxBytes());
    Conversion.Result result;
    try (ProgressBar bar = reporter.progressBar(conversion)) {
      Conversion.Listener listener =
          new Conversion.Listener(notice -> reporter.notice(input.toString(), notice), bar);
      result = conversion.attempt(input, output, settings.threads(), listener);
    }
    String remark = result.remark().isEmpty() ? "" : result.remark() + ", ";
    reporter.message(output + ": " + remark + Tally.sizes(conversion, input.size(), result, start));
  }

  private static Path target(Conversion conversion, Path in, @Nullable Path out) throws Failure {
    if (out != null && (PathArguments.isStandardOutput(out) || !Files.isDirectory(out))) {
      return out;
    } else if (!PathArguments.isStandardInput(in)) {
      Path name = FileNames.toPath(conversion.rename(FileNames.lastOf(in)));
      return out == null ? in.resolveSibling(name) : out.resolve(name);
    } else if (out == null) {
      return Path.of("-");
    }
    throw new Failure(out + ": is a folder, and standard input has no name to use in it");
  }
}
