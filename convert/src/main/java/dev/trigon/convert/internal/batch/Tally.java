package dev.trigon.convert.internal.batch;

import static dev.trigon.convert.Report.Status.CONVERTED;
import static dev.trigon.convert.Report.Status.FAILED;
import static dev.trigon.convert.Report.Status.LEFT_OUT;
import static dev.trigon.convert.Report.Status.NOT_SMALLER;
import static dev.trigon.convert.Report.Status.OK;
import static dev.trigon.convert.Report.Status.SKIPPED;

import dev.trigon.convert.Report;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.messages.Losses;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.api.Notice;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts what became of the files of a folder or an archive. */
public final class Tally {
  private final Map<Report.Status, Long> files = new EnumMap<>(Report.Status.class);
  private final Map<Notice.Kind, Long> losses = new EnumMap<>(Notice.Kind.class);
  private long filesWithLosses;
  private long inputBytes;
  private Conversion.Result total = Conversion.Result.NONE;

  public synchronized void add(FileOutcome file) {
    files.merge(file.status(), 1L, Long::sum);
    if (file.status() == CONVERTED) {
      Conversion.Result result = file.result();
      inputBytes += file.size();
      total =
          new Conversion.Result(
              total.outputBytes() + result.outputBytes(),
              total.triBytes() + result.triBytes(),
              total.pixels() + result.pixels(),
              "");
      List<Notice.Kind> kinds = Losses.kindsOf(file.notices());
      kinds.forEach(kind -> losses.merge(kind, 1L, Long::sum));
      filesWithLosses += kinds.isEmpty() ? 0 : 1;
    }
  }

  private long count(Report.Status status) {
    return files.getOrDefault(status, 0L);
  }

  private long done() {
    return count(CONVERTED) + count(OK) + count(SKIPPED) + count(NOT_SMALLER);
  }

  private String mention(Report.Status status, String words) {
    return count(status) == 0 ? "" : ", " + count(status) + " " + words;
  }

  public synchronized boolean isClean() {
    return count(FAILED) == 0;
  }

  public synchronized boolean isEmpty() {
    return done() + count(FAILED) == 0;
  }

  public synchronized String progress() {
    return done() + " done" + mention(FAILED, "failed");
  }

  /**
   * Returns the counts, the sizes, the time since a reading of {@link System#nanoTime()}, and the
   * losses.
   */
  public synchronized String summary(Conversion conversion, long start) {
    return Units.count(count(CONVERTED) + count(OK), "file")
        + (conversion.writes() ? " converted" : " ok")
        + mention(SKIPPED, "already there")
        + mention(NOT_SMALLER, "not smaller")
        + mention(LEFT_OUT, count(LEFT_OUT) == 1 ? "other file left out" : "other files left out")
        + mention(FAILED, "failed")
        + (count(CONVERTED) == 0 ? "" : "; " + sizes(conversion, inputBytes, total, start))
        + (filesWithLosses == 0 ? "" : "; " + lossesByKind());
  }

  private String lossesByKind() {
    return Units.count(filesWithLosses, "file")
        + " lost something: "
        + losses.entrySet().stream()
            .map(kind -> Losses.nameOf(kind.getKey()) + " in " + kind.getValue())
            .collect(Collectors.joining(", "));
  }

  /**
   * Returns a result's sizes and time as text. The ratio is that of the other format's size to
   * Trigon's, in both directions.
   */
  public static String sizes(
      Conversion conversion, long inputBytes, Conversion.Result result, long start) {
    double otherBytes = (double) (conversion.encodes() ? inputBytes : result.outputBytes());
    return Units.count(result.outputBytes(), "byte")
        + (conversion.encodes() ? ", " : " from ")
        + Units.fixed(8.0 * result.triBytes() / result.pixels(), 3)
        + " bits a pixel, ratio "
        + Units.fixed(otherBytes / result.triBytes(), 2)
        + ":1, "
        + Units.secondsSince(start);
  }
}
