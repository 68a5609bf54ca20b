package dev.trigon.commandline;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks on arguments, whose failures are wrong usage and exit with 2. */
public final class Usage {
  private Usage() {}

  public static ParameterException error(CommandSpec command, String message) {
    return new ParameterException(command.commandLine(), message);
  }

  /** Checks an option's range; a {@code most} of {@code Long.MAX_VALUE} means no upper end. */
  public static long inRange(
      CommandSpec command, String option, long value, long least, long most) {
    if (value < least || value > most) {
      String range = most == Long.MAX_VALUE ? "at least " + least : least + " to " + most;
      throw error(command, option + " must be " + range + ", not " + value);
    }
    return value;
  }

  /** Checks that no two of these options were given together. */
  public static void atMostOne(CommandSpec command, String... options) {
    String first = null;
    for (String option : options) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        if (first != null) {
          throw error(command, first + " and " + option + " cannot be used together");
        }
        first = option;
      }
    }
  }
}
