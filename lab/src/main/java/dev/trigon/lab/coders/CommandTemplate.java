package dev.trigon.lab.coders;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command line with placeholders such as {@code {in}} or {@code {coded.avif}}. It is split into
 * words before they are filled in, so a file's name is never more than part of one argument.
 */
record CommandTemplate(String text, List<String> words) {
  /** A placeholder's name, and its suffix with the dot or else nothing. */
  record Placeholder(String name, String suffix) {}

  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?<!\\$)\\{([A-Za-z]+)((?:\\.[A-Za-z0-9]+)?)}");
  private static final Pattern PART = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+)|(\\s+)");
  private static final Pattern SHELL_OPERATOR = Pattern.compile("\\|.*|&&?|;|[12&]?[<>].*");

  /** Splits at white space outside single and double quotes. A backslash is a plain character. */
  static CommandTemplate parse(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    Matcher part = PART.matcher(text + " ");
    for (; part.regionStart() < part.regionEnd(); part.region(part.end(), part.regionEnd())) {
      if (!part.lookingAt()) {
        throw new IllegalArgumentException("a quote is not closed in: " + text);
      } else if (part.group(4) != null) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
      } else if (word == null && SHELL_OPERATOR.matcher(part.group()).matches()) {
        throw new IllegalArgumentException(
            "no shell runs the command, so put one with '" + part.group() + "' into a script");
      } else {
        word = word == null ? new StringBuilder() : word;
        word.append(part.group(part.group(1) != null ? 1 : part.group(2) != null ? 2 : 3));
      }
    }
    if (words.isEmpty()) {
      throw new IllegalArgumentException("a command cannot be empty");
    }
    return new CommandTemplate(text.strip(), List.copyOf(words));
  }

  String program() {
    return words.get(0);
  }

  List<Placeholder> placeholders() {
    return words.stream()
        .flatMap(word -> PLACEHOLDER.matcher(word).results())
        .map(match -> new Placeholder(match.group(1), match.group(2)))
        .toList();
  }

  /** Returns the arguments, given the value of each placeholder by its name. */
  List<String> fill(Map<String, String> values) {
    return words.stream()
        .map(word -> PLACEHOLDER.matcher(word).replaceAll(match -> valueOf(match, values)))
        .toList();
  }

  private static String valueOf(MatchResult match, Map<String, String> values) {
    return Matcher.quoteReplacement(Objects.requireNonNull(values.get(match.group(1))));
  }
}
