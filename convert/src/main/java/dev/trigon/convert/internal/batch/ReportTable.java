package dev.trigon.convert.internal.batch;

import dev.trigon.convert.Report;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.Spool;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Losses;
import dev.trigon.convert.internal.messages.Printable;
import dev.trigon.formats.api.Notice;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The CSV file of a report, with a row for each file. */
public final class ReportTable implements Output.Content, Closeable {
  /** Tells whether a name is taken. */
  @FunctionalInterface
  public interface Folder {
    boolean hasFile(String name) throws IOException;
  }

  private final Spool spool = new Spool();

  public ReportTable() throws IOException {
    print("path", "output", "bytes_before", "bytes_after", "status", "notices", "lost");
  }

  /**
   * Returns the name under which to write a report. A resumed run keeps the earlier reports, which
   * alone have the earlier files' notices.
   */
  public static String nameFor(String asked, RunSettings.Existing existing, Folder folder)
      throws IOException {
    // With its argument forgotten, "--report *.jpg --force" would destroy a photograph.
    if (FileKind.of(asked) != FileKind.UNKNOWN) {
      throw new Failure(asked + ": the report is a CSV file, and cannot have a picture's suffix");
    }
    String name = asked;
    for (int run = 2; existing == RunSettings.Existing.SKIP && folder.hasFile(name); run++) {
      name = asked.replaceFirst("(?s)(?<=.)(\\.[^.]*)?\\z", "." + run + "$0");
    }
    return name;
  }

  public void add(FileOutcome file) throws IOException {
    String output = file.output();
    print(
        text(file.source()),
        output == null ? null : text(output),
        file.size(),
        output == null || file.status() == Report.Status.SKIPPED
            ? null
            : file.result().outputBytes(),
        file.status().name().toLowerCase(Locale.ROOT).replace('_', ' '),
        text(
            file.isFailure()
                ? file.cause()
                : file.notices().stream().map(Notice::message).collect(Collectors.joining(" | "))),
        Losses.kindsOf(file.notices()).stream()
            .map(Losses::nameOf)
            .collect(Collectors.joining(" | ")));
  }

  private void print(@Nullable Object... cells) throws IOException {
    spool.out().write((CSVFormat.RFC4180.format(cells) + "\r\n").getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Keeps a cell on one line, and puts an apostrophe before what a spreadsheet would run as a
   * formula: at the start, and after a semicolon, at which some split cells.
   */
  private static String text(String cell) {
    return Printable.of(cell).replaceAll("(^|;)(?=[ \"]*[-=+@])", "$1'");
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    spool.replay().transferTo(out);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
