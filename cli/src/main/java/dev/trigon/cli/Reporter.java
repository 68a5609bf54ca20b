package dev.trigon.cli;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.formats.api.Notice;

/** Shows a conversion's messages, notices and progress, as far as {@code --quiet} allows. */
record Reporter(Console console, boolean quiet) {
  void message(String line) {
    if (!quiet) {
      console.message(line);
    }
  }

  void notice(String source, Notice notice) {
    if (!quiet || Conversion.isWarning(notice)) {
      console.message(source + ": " + notice.message());
    }
  }

  ProgressBar progressBar(Conversion conversion) {
    return new ProgressBar(console, conversion.encodes() ? "encoding" : "decoding", !quiet);
  }
}
