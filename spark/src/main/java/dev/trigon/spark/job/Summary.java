package dev.trigon.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.spark.job.Row.Status;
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

  void add(Row row) throws IOException {
    switch (row.status()) {
      case DONE ->
          tally.converted(
              row.size(),
              new Conversion.Result(row.outputBytes(), row.triBytes(), row.pixels(), ""));
      case SKIPPED -> tally.skipped();
      case LEFT_OUT -> tally.passedOver();
      case FAILED -> tally.failed();
      case PENDING -> throw new IllegalArgumentException(row.name() + " is still pending");
    }
    String source = job.in().show(row.name()) + ": ";
    for (String warning : row.warnings()) {
      say((row.status() == Status.FAILED ? "trigon: " : source) + warning);
    }
    // A notice for every photograph of a library would hide the failures.
    if (!job.request().quiet() && job.request().report() == null) {
      for (String notice : row.notices()) {
        say(source + notice);
      }
    }
  }

  private void say(String line) throws IOException {
    lines.writer().append(Console.printable(line)).append('\n');
  }

  Tally tally() {
    return tally;
  }

  void print(Console console) throws IOException {
    new BufferedReader(new InputStreamReader(lines.replay(), UTF_8))
        .lines()
        .forEach(console::message);
    if (!job.request().quiet() && !tally.isEmpty()) {
      String counts =
          job.request().writes() ? tally.summary(job.conversion(), start) : tally.counts("ok");
      console.message(job.out().show("") + ": " + counts);
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
