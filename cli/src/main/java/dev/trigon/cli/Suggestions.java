package dev.trigon.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.UnmatchedArgumentException;

/** Guesses what a mistyped word meant. picocli's own guess looks only at two leading letters. */
final class Suggestions {
  private Suggestions() {}

  static String explain(UnmatchedArgumentException e) {
    if (e.getUnmatched().isEmpty()) {
      return String.valueOf(e.getMessage());
    }
    CommandLine command = e.getCommandLine();
    String word = e.getUnmatched().get(0);
    if (e.isUnknownOption()) {
      String option = word.replaceFirst("=.*", "");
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
        .filter(
            name ->
                distance(typed, bare(name)) <= allowed
                    || (typed.length() > 2 && name.contains(typed)))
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
