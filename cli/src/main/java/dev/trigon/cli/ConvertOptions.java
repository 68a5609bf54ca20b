package dev.trigon.cli;

import dev.trigon.cli.console.Console;
import dev.trigon.cli.convert.BatchRun;
import dev.trigon.cli.convert.Conversion;
import dev.trigon.cli.convert.RunSettings;
import dev.trigon.cli.files.FileNames;
import dev.trigon.cli.files.Input;
import dev.trigon.cli.files.Output;
import dev.trigon.cli.options.ArchiveOption;
import dev.trigon.cli.options.LimitOptions;
import dev.trigon.cli.options.OutputOptions;
import dev.trigon.cli.options.Usage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that encode and decode share. */
final class ConvertOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      order = 48,
      description = "Take every path as an input, and write the outputs into this folder.")
  private @Nullable Path outDir;

  @Mixin private OutputOptions outputs;
  @Mixin private ArchiveOption archives;

  /** Returns whether every path is an input. Otherwise there must be no more than IN and OUT. */
  boolean hasOutDir(List<Path> morePaths) {
    if (outDir == null && !morePaths.isEmpty()) {
      throw Usage.error(
          command,
          "one argument too many: '" + FileNames.of(morePaths.get(0)) + "'" + outDirHint());
    }
    return outDir != null;
  }

  /** Returns the end of a message for someone who may have meant several inputs. */
  String outDirHint() {
    return "; for many files, give their folder, or use: trigon "
        + command.name()
        + " FILE... --out-dir DIR";
  }

  /** Converts every path into the folder of {@code --out-dir}, and returns the exit code. */
  int convertAll(
      Console console,
      Conversion conversion,
      RunSettings settings,
      Path first,
      @Nullable Path second,
      List<Path> morePaths)
      throws IOException {
    Path folder = Objects.requireNonNull(outDir);
    List<Path> inputs =
        Stream.concat(Stream.of(first, second).filter(Objects::nonNull), morePaths.stream())
            .distinct()
            .toList();
    if (inputs.stream().anyMatch(Input::isStandard) || Output.isStandard(folder)) {
      throw Usage.error(command, "--out-dir cannot be used with standard input or output");
    }
    return BatchRun.runAll(console, conversion, settings, inputs, folder)
        ? ExitCode.OK
        : ExitCode.SOFTWARE;
  }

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
    return new RunSettings(
        outputs.existing(),
        outputs.preserve(),
        outputs.quiet(),
        threads,
        limits.maxBytes(),
        archives.walker(limits));
  }
}
