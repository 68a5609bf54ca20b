package dev.trigon.cli;

import dev.trigon.cli.options.ArchiveOption;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.commandline.Usage;
import dev.trigon.commandline.VerifyingOptions;
import dev.trigon.convert.Report;
import dev.trigon.convert.internal.batch.BatchRun;
import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    customSynopsis = {
      "trigon verify [OPTIONS] FILE...",
      "   or: trigon verify [OPTIONS] OUT --against IN"
    },
    description = "Check that .tri files decode, or that they hold all that their sources do.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon verify *.tri --quiet            names only the damaged files",
      "  trigon verify small/",
      "  trigon verify small/ --against photos/ --min-score 70"
    })
final class VerifyCommand implements Callable<Integer> {
  private final Console console;
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = ".tri files, folders, zip or tar archives, or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--against",
      paramLabel = "IN",
      order = 1,
      description = "The folder, archive or file that was encoded; repeat it for several.")
  private List<Path> sources = new ArrayList<>();

  @Mixin private VerifyingOptions checking;
  @Mixin private ReportOption report;
  @Mixin private ThreadOption threads;
  @Mixin private ArchiveOption archives;
  @Mixin private LimitOptions limits;

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Conversion check = checking.check(limits, !sources.isEmpty());
    List<Path> all = Stream.concat(files.stream(), sources.stream()).toList();
    if (!sources.isEmpty() && files.size() > 1) {
      throw Usage.error(command, "--against needs one OUT, and each IN needs its own --against");
    } else if (!sources.isEmpty() && all.stream().anyMatch(PathArguments::isStandardInput)) {
      throw Usage.error(command, "--against cannot be used with standard input");
    }
    RunSettings settings =
        new RunSettings(
            RunSettings.Existing.REFUSE,
            false,
            threads.count(),
            limits.maxBytes(),
            archives.walker(limits));
    List<Path> inputs = new ArrayList<>(sources.isEmpty() ? files : sources);
    boolean piped = inputs.removeIf(PathArguments::isStandardInput);
    try (Reporter reporter = report.reporter(console, checking.quiet(), checking.existing(), all)) {
      boolean clean = !piped || verifyStandardInput(reporter, check, settings);
      clean &= inputs.isEmpty() || verify(reporter, check, settings, inputs);
      return clean ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  /** Files that were named each get a line, and those of a folder or an archive a summary. */
  private boolean verify(
      Reporter reporter, Conversion check, RunSettings settings, List<Path> inputs)
      throws IOException {
    long start = System.nanoTime();
    Path out = files.get(0);
    boolean named = inputs.stream().allMatch(BatchRun::isOneFile);
    FolderRun.Display display =
        named ? file -> showVerdict(reporter, file) : file -> showFaults(reporter, file);
    Tally tally = FolderRun.watch(reporter, check, settings, inputs, out, display);
    if (!named) {
      String subject = files.size() == 1 ? FileNames.of(out) + ": " : "";
      reporter.message(subject + tally.summary(check, start));
    }
    return tally.isClean();
  }

  private boolean verifyStandardInput(Reporter reporter, Conversion check, RunSettings settings)
      throws IOException {
    FileOutcome file = FileOutcome.of("-", 0);
    try (ProgressBar bar = reporter.progressBar(check)) {
      Input input = PathArguments.input(console, Path.of("-"), settings.maxBytes());
      file = FileOutcome.of(input.toString(), input.size());
      List<Notice> notices = new ArrayList<>();
      Output none = content -> {};
      Conversion.Listener listener = new Conversion.Listener(notices::add, bar);
      file =
          file.done(check, none, check.attempt(input, none, settings.threads(), listener), notices);
    } catch (Failure e) {
      file = file.failed(e);
    }
    showVerdict(reporter, file);
    return !file.isFailure();
  }

  private void showVerdict(Reporter reporter, FileOutcome file) throws IOException {
    if (file.isFailure()) {
      console.error(file.failure());
    } else if (!reporter.quiet()) {
      String joint = sources.isEmpty() ? ", with " : "; ";
      console.result(
          file.source()
              + ": ok"
              + file.notices().stream()
                  .map(notice -> joint + notice.message())
                  .collect(Collectors.joining()));
    }
    reporter.addRow(file);
  }

  private void showFaults(Reporter reporter, FileOutcome file) throws IOException {
    reporter.finished(file);
    // Whoever deletes the sources must know of the videos and raw files among them.
    if (file.status() == Report.Status.LEFT_OUT && !sources.isEmpty() && !isOutput(file.source())) {
      reporter.message(file.source() + ": left out, so it has no output");
    }
  }

  /** Outputs may lie beside their sources, or in a folder among them. */
  private boolean isOutput(String name) {
    Path out = files.get(0).toAbsolutePath().normalize();
    return name.endsWith(".tri")
        && FileNames.toPath(name).toAbsolutePath().normalize().startsWith(out);
  }
}
