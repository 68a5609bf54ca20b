package dev.trigon.spark;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.Suggestions;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.spark.job.Driver;
import java.io.IOException;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;

/** The job for {@code spark-submit}: exits with 0 on success, 1 on failure and 2 on wrong usage. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] args) {
    int exitCode = run(Console.system(), new SparkConf(), FileNames.recover(args));
    // On YARN, a driver that calls exit counts as failed whatever the code.
    if (exitCode != ExitCode.OK) {
      System.exit(exitCode);
    }
  }

  static int run(Console console, SparkConf settings, String... args) {
    Arguments arguments = new Arguments(List.of(args));
    try {
      if (showsHelp(console, arguments)) {
        return ExitCode.OK;
      }
      // Wrong usage is told before a cluster is asked for anything.
      arguments.request();
      try (JavaSparkContext spark = new JavaSparkContext(adjusted(settings, args[0]))) {
        return Driver.run(spark, arguments, console) ? ExitCode.OK : ExitCode.SOFTWARE;
      }
    } catch (ParameterException e) {
      console.error(Suggestions.explain(e));
      console.message("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.USAGE;
    } catch (IOException e) {
      console.error(Failure.describe(e));
      return ExitCode.SOFTWARE;
    }
  }

  private static boolean showsHelp(Console console, Arguments arguments) throws IOException {
    for (CommandLine command : arguments.parse().asCommandLineList()) {
      if (command.isUsageHelpRequested()) {
        for (String line : command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().toList()) {
          console.result(line);
        }
        return true;
      }
    }
    return false;
  }

  private static SparkConf adjusted(SparkConf settings, String command) {
    return settings
        .setIfMissing("spark.app.name", "trigon " + command)
        // A site's default may be Kryo, whose version in Spark cannot write records.
        .set("spark.serializer", JavaSerializer.class.getName())
        // The limit is on the sum of all tasks' results, and the driver keeps none of them.
        .set("spark.driver.maxResultSize", "0")
        // No task gains from the place of its list of files.
        .setIfMissing("spark.locality.wait", "0");
  }
}
