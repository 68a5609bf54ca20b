package dev.trigon.cli;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Monitor;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check that .tri files decode, without writing anything.",
    footerHeading = "%nExample:%n",
    footer = "  trigon verify *.tri --quiet            names only the damaged files")
final class VerifyCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = ".tri files, or - for standard input.")
  private List<Path> files;

  @Option(names = "--quiet", order = 52, description = "Report only failures.")
  private boolean quiet;

  @Mixin private ThreadOption threads;
  @Mixin private LimitOptions limits;

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    DecodeOptions options = limits.decodeOptions().withThreads(threads.count());
    int exitCode = ExitCode.OK;
    try (ProgressBar bar = new ProgressBar(console, "verifying", !quiet)) {
      for (int i = 0; i < files.size(); i++) {
        Monitor share = bar.part((double) i / files.size(), (i + 1.0) / files.size());
        try {
          String verdict =
              verify(PathArguments.input(console, files.get(i), limits.maxBytes()), options, share);
          if (!quiet) {
            console.result(verdict);
          }
        } catch (Failure e) {
          console.error(Failure.describe(e));
          exitCode = ExitCode.SOFTWARE;
        }
      }
    }
    return exitCode;
  }

  private static String verify(Input input, DecodeOptions options, Monitor monitor) throws Failure {
    try {
      FileInfo info = input.verify(options.withMonitor(monitor));
      return input + ": ok" + input.surplus(info).map(words -> ", with " + words).orElse("");
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(input, e);
    }
  }
}
