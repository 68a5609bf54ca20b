package dev.trigon.cli;

import dev.trigon.cli.options.ArchiveOption;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.OutputOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
  @Mixin private ReportOption report;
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
      Reporter reporter,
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
    if (inputs.stream().anyMatch(PathArguments::isStandardInput)
        || PathArguments.isStandardOutput(folder)) {
      throw Usage.error(command, "--out-dir cannot be used with standard input or output");
    }
    return FolderRun.runAll(reporter, conversion, settings, inputs, folder);
  }

  /** Makes OUT a folder if it was typed with a closing slash, which a {@code Path} forgets. */
  void makeFolderIfMeant(Path in, @Nullable Path out) throws IOException {
    PathArguments.makeFolderIfMeant(command, in, out);
  }

  Reporter reporter(Console console, Path in) throws IOException {
    return report.reporter(console, outputs.quiet(), outputs.existing(), List.of(in));
  }

  RunSettings settings(int threads, LimitOptions limits) {
    return new RunSettings(
        outputs.existing(),
        outputs.preserve(),
        threads,
        limits.maxBytes(),
        archives.walker(limits));
  }
}
