package dev.trigon.cli;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.formats.api.Notice;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Shows a conversion's messages, notices and progress, as far as {@code --quiet} allows, and keeps
 * its report.
 */
record Reporter(Console console, boolean quiet, @Nullable ReportFile report) implements Closeable {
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

  /** Shows a file's failure or its notices, and adds its row. */
  void finished(FileOutcome file) throws IOException {
    if (file.isFailure()) {
      console.error(file.failure());
    } else {
      file.notices().forEach(notice -> notice(file.source(), notice));
    }
    addRow(file);
  }

  void addRow(FileOutcome file) throws IOException {
    if (report != null) {
      report.add(file);
    }
  }

  ProgressBar progressBar(Conversion conversion) {
    String label =
        !conversion.writes() ? "verifying" : conversion.encodes() ? "encoding" : "decoding";
    return new ProgressBar(console, label, !quiet);
  }

  @Override
  public void close() throws IOException {
    if (report != null) {
      report.close();
    }
  }
}
