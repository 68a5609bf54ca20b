package dev.trigon.spark;

import dev.trigon.commandline.Usage;
import dev.trigon.spark.job.Job;
import dev.trigon.spark.job.Request;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** A job's command line. It travels to the executors as words, and each reads it for itself. */
record Arguments(List<String> words) implements Job.Source {
  /** Every task brings the same words, and picocli is slow to read them. */
  private static volatile Map.@Nullable Entry<Arguments, Request> last;

  @Command(
      name = "trigon-spark.jar",
      description = "Converts a tree of pictures on Apache Spark.",
      subcommands = {JobCommand.Encode.class, JobCommand.Decode.class, JobCommand.Verify.class},
      footerHeading = "%nExample:%n",
      footer = "  spark-submit --master yarn trigon-spark.jar encode photos small -q 70")
  static final class Root {
    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        scope = ScopeType.INHERIT,
        order = 100,
        description = "Show this help.")
    boolean help;
  }

  /** Reads words into an annotated object, with the command's syntax. */
  static ParseResult parse(Object command, List<String> words) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .parseArgs(words.toArray(String[]::new));
  }

  ParseResult parse() {
    return parse(new Root(), words);
  }

  @Override
  public Request request() {
    Map.Entry<Arguments, Request> known = last;
    if (known == null || !known.getKey().equals(this)) {
      known = Map.entry(this, read());
      last = known;
    }
    return known.getValue();
  }

  private Request read() {
    ParseResult parsed = parse();
    if (!parsed.hasSubcommand()) {
      throw Usage.error(parsed.commandSpec(), "name a command: encode, decode or verify");
    }
    return ((JobCommand) parsed.subcommand().commandSpec().userObject()).request();
  }
}
