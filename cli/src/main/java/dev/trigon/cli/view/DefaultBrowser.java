package dev.trigon.cli.view;

import dev.trigon.convert.internal.messages.Failure;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Opens a page without AWT's Desktop, which needs a display toolkit that many JVMs lack. */
final class DefaultBrowser {
  /** A program that still runs after this long is the browser itself, and is left running. */
  private static final int PATIENCE_SECONDS = 2;

  private DefaultBrowser() {}

  /**
   * Starts a browser on a page.
   *
   * @param preferred the variable BROWSER: commands to try in turn, separated as in the PATH, in
   *     which %s may stand for the page
   */
  static void open(Path page, @Nullable String preferred) throws Failure, InterruptedException {
    String address = page.toUri().toString();
    List<String> faults = new ArrayList<>();
    for (String choice : choices(preferred)) {
      List<String> words = command(choice, address);
      try {
        Process process =
            new ProcessBuilder(words)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || process.exitValue() == 0) {
          return;
        }
        faults.add(words.get(0) + " ended with code " + process.exitValue());
      } catch (IOException e) {
        faults.add(words.get(0) + " cannot be started");
      }
    }
    throw new Failure("no browser opened (" + String.join(", ", faults) + "); the page is " + page);
  }

  private static List<String> choices(@Nullable String preferred) {
    if (preferred != null && !preferred.isBlank()) {
      return List.of(preferred.split(File.pathSeparator + "+", 0));
    }
    String system = System.getProperty("os.name", "");
    if (system.startsWith("Windows")) {
      return List.of("rundll32 url.dll,FileProtocolHandler");
    }
    return system.startsWith("Mac") ? List.of("open") : List.of("xdg-open", "sensible-browser");
  }

  private static List<String> command(String choice, String address) {
    // The path of a program may have spaces.
    String[] given =
        new File(choice).isFile() ? new String[] {choice} : choice.strip().split(" +", 0);
    List<String> words = new ArrayList<>();
    for (String word : given) {
      words.add(word.replace("%s", address));
    }
    if (!choice.contains("%s")) {
      words.add(address);
    }
    return words;
  }
}
