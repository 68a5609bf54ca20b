package dev.trigon.web.build;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Fails the build if a rule of the transformers matched in none of the WebAssembly modules, as
 * happens when the method that it names is renamed. Each module is compiled in a class loader of
 * its own, so the matches are collected in a file beside the classes.
 */
public final class RuleCheck {
  private RuleCheck() {}

  /** Records a match of a rule, which is a class's name, a dot and a method's name. */
  static void matched(String rule) {
    try {
      Files.write(matches(), List.of(rule), CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks the matches since the last check. */
  public static void main(String[] args) throws IOException {
    Set<String> unmatched = new TreeSet<>(Substitution.REDIRECTED);
    unmatched.add(Substitution.STACK_TRACES);
    unmatched.addAll(DecoderSplit.MODULES.keySet());
    if (Files.exists(matches())) {
      Files.readAllLines(matches()).forEach(unmatched::remove);
      Files.delete(matches());
    }
    if (!unmatched.isEmpty()) {
      throw new IllegalStateException("these substitution rules match nothing: " + unmatched);
    }
  }

  private static Path matches() {
    String classes = RuleCheck.class.getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(classes)).resolve("matched-rules.txt");
  }
}
