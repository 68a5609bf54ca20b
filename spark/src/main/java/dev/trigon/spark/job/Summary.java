package dev.trigon.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.Spool;
import dev.trigon.convert.internal.messages.Printable;
import dev.trigon.formats.api.Notice;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;

/** What the driver says at the end of a job, where Spark's own log cannot bury it. */
final class Summary implements Closeable {
  private final Job job;
  private final long start = System.nanoTime();
  private final Tally tally = new Tally();
  private final Spool lines = new Spool();

  Summary(Job job) throws IOException {
    this.job = job;
  }

  void add(FileOutcome file) throws IOException {
    tally.add(file);
    if (file.isFailure()) {
      say("trigon: " + file.failure());
      return;
    }
    // A notice for every photograph of a library would hide the failures.
    boolean showsAll = !job.request().quiet() && job.request().report() == null;
    for (Notice notice : file.notices()) {
      if (showsAll || Conversion.isWarning(notice)) {
        say(file.source() + ": " + notice.message());
      }
    }
  }

  private void say(String line) throws IOException {
    lines.out().write((Printable.of(line) + "\n").getBytes(UTF_8));
  }

  Tally tally() {
    return tally;
  }

  void print(Console console) throws IOException {
    new BufferedReader(new InputStreamReader(lines.replay(), UTF_8))
        .lines()
        .forEach(console::message);
    if (!job.request().quiet() && !tally.isEmpty()) {
      console.message(job.out().show("") + ": " + tally.summary(job.conversion(), start));
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
