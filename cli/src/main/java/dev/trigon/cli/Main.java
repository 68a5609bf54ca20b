package dev.trigon.cli;

import dev.trigon.Trigon;
import dev.trigon.cli.metadata.MetadataCommand;
import dev.trigon.cli.research.BasisCommand;
import dev.trigon.cli.research.CompareCommand;
import dev.trigon.cli.research.GainCommand;
import dev.trigon.cli.research.InspectCommand;
import dev.trigon.cli.research.RdCommand;
import dev.trigon.cli.research.ResidualsCommand;
import dev.trigon.cli.research.TrainCommand;
import dev.trigon.cli.view.ViewCommand;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Suggestions;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code trigon} command: exits with 0 on success, 1 on failure and 2 on wrong usage. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    configureProcess();
    int exitCode = run(Console.system(), FileNames.recover(args));
    // System.exit first looks for a logger, which is a tenth of a plain info's time.
    if (exitCode != ExitCode.OK || !isPlainInfo(args)) {
      System.exit(exitCode);
    }
  }

  static void configureProcess() {
    OutputFile.deleteDraftsAtExit();
    System.setProperty("java.awt.headless", "true");
    // picocli would look these classes up by reflection for every command that it builds.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
  }

  /** Each is a {@code Callable<Integer>} that returns its exit code or throws its failure. */
  private static Map<String, Supplier<Object>> commands(Console console) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("encode", () -> new EncodeCommand(console));
    commands.put("decode", () -> new DecodeCommand(console));
    commands.put("info", () -> new InfoCommand(console));
    commands.put("metadata", () -> new MetadataCommand(console));
    commands.put("verify", () -> new VerifyCommand(console));
    commands.put("view", () -> new ViewCommand(console));
    commands.put("compare", () -> new CompareCommand(console));
    commands.put("rd", () -> new RdCommand(console));
    commands.put("gain", () -> new GainCommand(console));
    commands.put("residuals", () -> new ResidualsCommand(console));
    commands.put("train", () -> new TrainCommand(console));
    commands.put("inspect", () -> new InspectCommand(console));
    commands.put("basis", () -> new BasisCommand(console));
    commands.put("completion", () -> new CompletionCommand(console));
    return commands;
  }

  /** Runs one command line and returns its exit code. */
  public static int run(Console console, String... args) {
    try {
      if (isPlainInfo(args)) {
        return new InfoCommand(console, FileNames.ofArgument(args[1])).call();
      }
      String[] words = withHelpAsOption(args);
      return commandLine(console, words).execute(words);
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      return fail(console, e);
    }
  }

  /** Returns whether this is info of a file with no option. picocli would double its time. */
  private static boolean isPlainInfo(String[] args) {
    return args.length == 2
        && args[0].equals("info")
        && !args[1].startsWith("-")
        && new File(args[1]).isFile();
  }

  /** Reads "help" as "--help", and "help encode" as "encode --help". */
  private static String[] withHelpAsOption(String[] args) {
    if (args.length == 0 || !args[0].equals("help")) {
      return args;
    }
    return args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"};
  }

  static CommandLine commandLine(Console console, String[] args) {
    CommandLine line = new CommandLine(root());
    Map<String, Supplier<Object>> commands = commands(console);
    // picocli takes long to read a command's annotations, so only help and completion get them all.
    boolean named = args.length > 0 && commands.containsKey(args[0]);
    for (String name :
        named && !args[0].equals("completion") ? List.of(args[0]) : commands.keySet()) {
      CommandLine command = new CommandLine(Objects.requireNonNull(commands.get(name)).get());
      line.addSubcommand(name, withHelp(command.getCommandSpec()).commandLine());
    }
    return line.setExpandAtFiles(false)
        .registerConverter(Path.class, FileNames::ofArgument)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setOut(new PrintWriter(new OutputStreamWriter(console.out(), console.charset()), true))
        .setExecutionStrategy(Main::execute)
        .setParameterExceptionHandler((e, given) -> explainUsage(console, e))
        .setExecutionExceptionHandler((e, command, parsed) -> fail(console, e));
  }

  private static int execute(ParseResult parsed) {
    if (parsed.hasSubcommand() && !parsed.subcommand().isUsageHelpRequested()) {
      LongJobs.prepare(parsed.subcommand());
    }
    return new RunLast().execute(parsed);
  }

  private static CommandSpec root() {
    CommandSpec root = withHelp(CommandSpec.create().name("trigon"));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.versionProvider(Main::version);
    root.usageMessage()
        .description("An image codec built on triangles.")
        .footerHeading("%nExamples:%n")
        .footer(
            "  trigon encode photo.jpg                writes photo.tri",
            "  trigon decode photo.tri                writes photo.png",
            "  trigon view photo.tri                  shows it in a browser",
            "  trigon encode holiday/ small/          converts a whole folder",
            "  trigon encode --help                   lists a command's options");
    return root;
  }

  private static CommandSpec withHelp(CommandSpec command) {
    if (command.findOption("--help") == null) {
      command.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .order(100)
              .description("Show this help.")
              .build());
    }
    command.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(24);
    return command;
  }

  private static String[] version() {
    String release = Main.class.getPackage().getImplementationVersion();
    return new String[] {
      "trigon "
          + Objects.requireNonNullElse(release, "unpackaged")
          + " (format version "
          + Trigon.formatVersion()
          + ")"
    };
  }

  private static int explainUsage(Console console, ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::message);
      return ExitCode.USAGE;
    }
    console.error(Suggestions.explain(e));
    console.message("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int fail(Console console, Throwable thrown) {
    console.error(Failure.describe(thrown));
    if (System.getProperty("trigon.trace") != null) {
      thrown.printStackTrace(System.err);
    }
    return ExitCode.SOFTWARE;
  }
}
