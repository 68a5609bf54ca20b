package dev.trigon.convert;

import dev.trigon.Monitor;
import dev.trigon.convert.internal.batch.BatchRun;
import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.batch.OutcomeCollector;
import dev.trigon.convert.internal.batch.ReportTable;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.batch.Tally;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What became of each file of a folder or an archive that was converted or verified. */
public final class Report {
  /** What became of a file. A later release may add values. */
  public enum Status {
    /** Its output is written. */
    CONVERTED,
    /** It has passed verification. */
    OK,
    /** Its output was already there, and is left alone. Only the command reports this. */
    SKIPPED,
    /** Nothing is written, since it would not be {@linkplain ToTrigon#withOnlySmaller smaller}. */
    NOT_SMALLER,
    /** It is not of the kind to convert or verify, and has no output. */
    LEFT_OUT,
    /** It could not be converted, or has not passed verification. */
    FAILED
  }

  /** One file. */
  public static final class Row {
    private final FileOutcome file;

    private Row(FileOutcome file) {
      this.file = file;
    }

    /** Returns the file's path. An archive's entry lies below the path of the archive. */
    public String source() {
      return file.source();
    }

    /** Returns the path of the file's output, if it has one and has not failed. */
    public Optional<String> output() {
      return Optional.ofNullable(file.output());
    }

    /** Returns what became of the file. */
    public Status status() {
      return file.status();
    }

    /** Returns the file's notices, or the losses for which it has failed. */
    public List<Notice> notices() {
      return file.notices();
    }

    /** Returns the cause of a failure as one line for people, whose wording may change. */
    public Optional<String> failure() {
      return file.isFailure() ? Optional.of(file.cause()) : Optional.empty();
    }

    @Override
    public String toString() {
      return source() + ": " + failure().orElse(status().name());
    }
  }

  private final List<Row> rows;
  private final String summary;

  private Report(List<FileOutcome> files, String summary) {
    this.rows = files.stream().map(Row::new).toList();
    this.summary = summary;
  }

  /** Runs a batch, and returns its report. */
  static Report of(Conversion conversion, RunSettings settings, Path in, Path out, Monitor monitor)
      throws IOException {
    if (Files.notExists(in)) {
      throw new NoSuchFileException(in.toString());
    }
    long start = System.nanoTime();
    OutcomeCollector collector = new OutcomeCollector(monitor);
    Tally tally = BatchRun.run(conversion, settings, List.of(in), out, collector);
    return new Report(collector.files(), tally.summary(conversion, start));
  }

  /** Returns a row for each file, in the order of the folder's names or of the archive. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns the rows that have {@linkplain Status#FAILED failed}. */
  public List<Row> failures() {
    return rows.stream().filter(row -> row.file.isFailure()).toList();
  }

  /** Writes the table of the command's {@code --report}, and leaves the stream open. */
  public void writeCsv(OutputStream out) throws IOException {
    try (ReportTable table = new ReportTable()) {
      for (Row row : rows) {
        table.add(row.file);
      }
      table.writeTo(out);
    }
  }

  /** Returns the command's summary line, with its count of losses by kind. */
  @Override
  public String toString() {
    return summary;
  }
}
