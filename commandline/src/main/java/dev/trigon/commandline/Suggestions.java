package dev.trigon.commandline;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Guesses what a mistyped word meant. picocli's own guess looks only at two leading letters. */
public final class Suggestions {
  private Suggestions() {}

  /** Puts wrong usage into the words of the help, where picocli would use Java's. */
  public static String explain(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched) {
      return explainUnmatched(unmatched);
    }
    ArgSpec argument = e.getArgSpec();
    if (e.getCause() instanceof TypeConversionException && argument != null) {
      String expected = expected(argument.auxiliaryTypes()[0]);
      if (expected != null) {
        String name =
            argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
        return name + " must be " + expected + ", not " + e.getValue();
      }
    }
    return String.valueOf(e.getMessage());
  }

  private static @Nullable String expected(Class<?> type) {
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(value -> value.toString().toLowerCase(Locale.ROOT))
          .collect(Collectors.joining(", ", "one of ", ""));
    } else if (type == int.class || type == Integer.class) {
      return "a whole number";
    }
    return type == Double.class ? "a number" : null;
  }

  private static String explainUnmatched(UnmatchedArgumentException e) {
    if (e.getUnmatched().isEmpty()) {
      return String.valueOf(e.getMessage());
    }
    CommandLine command = e.getCommandLine();
    String word = e.getUnmatched().get(0);
    boolean converts = List.of("encode", "decode").contains(command.getCommandName());
    if (e.isUnknownOption()) {
      String option = word.replaceFirst("=.*", "");
      if (converts && List.of("-o", "--out", "--output").contains(option)) {
        return "unknown option '"
            + option
            + "'; the output is the second argument, IN OUT, or a folder after --out-dir";
      }
      return "unknown option '"
          + option
          + "'"
          + guess(option, command.getCommandSpec().optionsMap().keySet());
    }
    return command.getParent() == null
        ? "unknown command '" + word + "'" + guess(word, command.getSubcommands().keySet())
        : "one argument too many: '" + word + "'";
  }

  private static String guess(String word, Collection<String> names) {
    String typed = bare(word);
    int allowed = typed.length() / 3;
    return names.stream()
        .filter(name ->
            distance(typed, bare(name)) <= allowed || (typed.length() > 2 && name.contains(typed)))
        .min(Comparator.comparingInt(name -> distance(typed, bare(name))))
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  private static String bare(String name) {
    return name.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
  }

  /** Counts letters added, dropped, changed or swapped with a neighbour. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
