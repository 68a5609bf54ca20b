package dev.trigon.cli;

import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.batch.RunSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that asks for a report. */
final class ReportOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 47,
      description = "Write a CSV table with a row for each file.")
  private @Nullable Path report;

  /** Returns the reporter of a run, whose report never replaces one of the inputs. */
  Reporter reporter(
      Console console, boolean quiet, RunSettings.Existing existing, List<Path> inputs)
      throws IOException {
    if (report != null && PathArguments.isStandardInput(report)) {
      throw Usage.error(command, "--report needs the name of a file");
    }
    return new Reporter(
        console, quiet, report == null ? null : ReportFile.open(report, existing, inputs));
  }
}
