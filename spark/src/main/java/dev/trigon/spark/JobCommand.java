package dev.trigon.spark;

import dev.trigon.commandline.DecodingOptions;
import dev.trigon.commandline.EncodingOptions;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.OutputOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.commandline.VerifyingOptions;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.spark.job.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of the three jobs. All but three of the options are the command's own. */
@Command(abbreviateSynopsis = true, sortOptions = false)
abstract class JobCommand {
  @Spec CommandSpec command;
  @Mixin LimitOptions limits;

  @Parameters(index = "0", paramLabel = "IN", description = "A folder or a file, as a Hadoop path.")
  String in;

  @Option(
      names = "--report",
      paramLabel = "PATH",
      order = 60,
      description = "Write a CSV table with a row for each file.")
  private @Nullable String report;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      order = 61,
      description = "Cut the work into this many tasks (default: by its size and the cores).")
  private @Nullable Integer tasks;

  /** Checks the arguments, and returns what they ask for. */
  abstract Request request();

  Request request(
      Conversion conversion,
      String sources,
      @Nullable String out,
      Existing existing,
      boolean preserve,
      boolean quiet) {
    if (sources.isEmpty() || "".equals(out) || "".equals(report)) {
      throw Usage.error(command, "a path cannot be empty");
    }
    int asked =
        tasks == null ? 0 : (int) Usage.inRange(command, "--tasks", tasks, 1, Long.MAX_VALUE);
    return new Request(
        conversion, sources, out, report, existing, preserve, quiet, limits.maxBytes(), asked);
  }

  /** A job that writes a file for each one that it reads. */
  abstract static class Convert extends JobCommand {
    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "OUT",
        description = "The folder that mirrors IN (default: outputs go beside their sources).")
    private @Nullable String out;

    @Mixin private OutputOptions outputs;

    abstract Conversion conversion();

    @Override
    Request request() {
      return request(
          conversion(), in, out, outputs.existing(), outputs.preserve(), outputs.quiet());
    }
  }

  @Command(name = "encode", description = "Encode the pictures below a folder as .tri.")
  static final class Encode extends Convert {
    @Mixin private EncodingOptions coding;

    @Override
    Conversion conversion() {
      return coding.encoding(limits);
    }
  }

  @Command(name = "decode", description = "Decode the .tri files below a folder.")
  static final class Decode extends Convert {
    @Mixin private DecodingOptions coding;

    @Override
    Conversion conversion() {
      return coding.decodingOrRestoring(limits);
    }
  }

  @Command(
      name = "verify",
      description =
          "Check that the .tri files below a folder decode, or hold all that their sources do.")
  static final class Verify extends JobCommand {
    @Option(
        names = "--against",
        paramLabel = "SOURCES",
        order = 1,
        description = "The folder or file that was encoded into the folder IN.")
    private @Nullable String sources;

    @Mixin private VerifyingOptions checking;

    @Override
    Request request() {
      return request(
          checking.check(limits, sources != null),
          sources == null ? in : sources,
          sources == null ? null : in,
          checking.existing(),
          /* preserve= */ false,
          checking.quiet());
    }
  }
}
