package dev.trigon.spark.job;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.spark.job.Row.Status;
import dev.trigon.spark.storage.Location;
import dev.trigon.spark.storage.Tree;
import java.io.Closeable;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The CSV file of {@code --report}, with a row for each file. */
final class ReportTable implements Closeable {
  private final Job job;
  private final Output output;
  private final Spool spool;
  private final CSVPrinter csv;

  /** Fails, before any work is spent, if the report may not be written. */
  ReportTable(Job job, Location place) throws IOException {
    this.job = job;
    Tree folder = place.parent().tree();
    Existing existing = job.request().existing();
    String name = place.name();
    // A resumed job keeps the earlier reports, which alone have the earlier files' notices.
    for (int run = 2; existing == Existing.SKIP && folder.hasFile(name); run++) {
      name = place.name().replaceFirst("(?s)(?<=.)(\\.[^.]*)?\\z", "." + run + "$0");
    }
    output = folder.create(name, job.in().show(""), new Tree.Writing(existing == Existing.REPLACE));
    // Only an attempt shows whether the folder may be written.
    String trial = OutputFile.draftName();
    try {
      folder.makeFolder(trial);
      folder.deleteFolder(trial);
    } catch (IOException e) {
      throw Failure.of(output, e);
    }
    spool = new Spool();
    csv = new CSVPrinter(spool.writer(), CSVFormat.RFC4180);
    csv.printRecord("path", "output", "bytes_before", "bytes_after", "status", "notices");
  }

  void add(Row row) throws IOException {
    boolean writes = job.request().writes();
    boolean written = writes && row.status() == Status.DONE;
    String source = job.in().show(row.name());
    csv.printRecord(
        text(source),
        written || row.status() == Status.SKIPPED
            ? text(job.out().show(job.target(row.name())))
            : null,
        row.size(),
        written ? row.outputBytes() : null,
        switch (row.status()) {
          case DONE -> writes ? "converted" : "ok";
          case SKIPPED -> "skipped";
          case LEFT_OUT -> "left out";
          case FAILED -> "failed";
          case PENDING -> throw new IllegalArgumentException(source + " is still pending");
        },
        text(
            Stream.concat(row.warnings().stream(), row.notices().stream())
                .map(
                    line ->
                        line.startsWith(source + ": ") ? line.substring(source.length() + 2) : line)
                .collect(Collectors.joining(" | "))));
  }

  /**
   * Keeps a cell on one line, and puts an apostrophe before what a spreadsheet would run as a
   * formula: at the start, and after a semicolon, at which some split cells.
   */
  private static String text(String cell) {
    return Console.printable(cell).replaceAll("(^|;)(?=[ \"]*[-=+@])", "$1'");
  }

  /** Writes the file, and returns its path. */
  String publish() throws IOException {
    output.write(out -> spool.replay().transferTo(out));
    return output.toString();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
