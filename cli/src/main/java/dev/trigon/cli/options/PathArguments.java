package dev.trigon.cli.options;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.OutputFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Opens the paths of a command line, among which "-" is a standard stream. */
public final class PathArguments {
  private static final String STANDARD_INPUT = "standard input";

  private PathArguments() {}

  public static boolean isStandardInput(Path argument) {
    return argument.toString().equals("-");
  }

  public static boolean isStandardOutput(Path argument) {
    return argument.toString().equals("-") || argument.toString().equals("/dev/stdout");
  }

  /** Returns whether a name is that of a picture which is not a Trigon file. */
  public static boolean hasOtherFormatsSuffix(Path argument) {
    String name = String.valueOf(argument.getFileName());
    return OutputFormat.ofFileName(name).isPresent() || name.matches("(?is).*\\.(webp|gif)");
  }

  /** Creates OUT, the second parameter of a command, if it was typed with a final slash. */
  public static void makeFolderIfMeant(CommandSpec command, Path in, @Nullable Path out)
      throws IOException {
    // A mistyped IN must leave no empty folder behind.
    if (out != null && (isStandardInput(in) || Files.exists(in)) && !Files.isDirectory(out)) {
      String typed = command.positionalParameters().get(1).originalStringValues().get(0);
      if (typed.endsWith("/") || typed.endsWith(File.separator)) {
        Files.createDirectories(out);
      }
    }
  }

  /** Opens an input. Standard input or a pipe may hold {@code maxBytes}. */
  public static Input input(Console console, Path argument, int maxBytes) throws IOException {
    if (!isStandardInput(argument)) {
      return Input.of(argument, maxBytes);
    }
    try {
      return Input.read(STANDARD_INPUT, console.in(), maxBytes);
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(STANDARD_INPUT, e);
    }
  }

  /** Returns standard output for "-", and otherwise as {@link OutputFile#of} does. */
  public static Output output(Console console, Path argument, boolean force, Path... inputs)
      throws IOException {
    if (!isStandardOutput(argument)) {
      return OutputFile.of(argument, force, inputs);
    } else if (!force && console.outputIsTerminal()) {
      throw new Failure("standard output is a terminal; redirect it, or name an output file");
    }
    return Output.of("standard output", console.out());
  }
}
