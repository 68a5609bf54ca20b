package dev.trigon.convert.internal.batch;

import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.messages.Units;

/** Counts what became of the files of a folder or an archive. */
public final class Tally {
  private int converted;
  private int skipped;
  private int passedOver;
  private int failed;
  private long inputBytes;
  private Conversion.Result total = new Conversion.Result(0, 0, 0, "");

  public synchronized void converted(long bytes, Conversion.Result result) {
    converted++;
    inputBytes += bytes;
    total =
        new Conversion.Result(
            total.outputBytes() + result.outputBytes(),
            total.triBytes() + result.triBytes(),
            total.pixels() + result.pixels(),
            "");
  }

  public synchronized void skipped() {
    skipped++;
  }

  public synchronized void passedOver() {
    passedOver++;
  }

  public synchronized void failed() {
    failed++;
  }

  public synchronized boolean isClean() {
    return failed == 0;
  }

  public synchronized boolean isEmpty() {
    return converted + skipped + failed == 0;
  }

  public synchronized String progress() {
    return (converted + skipped) + " done" + (failed == 0 ? "" : ", " + failed + " failed");
  }

  /** Returns the counts, where {@code done} is the word for a file that succeeded. */
  public synchronized String counts(String done) {
    return Units.count(converted, "file")
        + " "
        + done
        + (skipped == 0 ? "" : ", " + skipped + " already there")
        + (passedOver == 0 ? "" : ", " + Units.count(passedOver, "other file") + " left out")
        + (failed == 0 ? "" : ", " + failed + " failed");
  }

  /** Returns the counts, the sizes, and the time since a reading of {@link System#nanoTime()}. */
  public synchronized String summary(Conversion conversion, long start) {
    return counts("converted")
        + (converted == 0 ? "" : "; " + sizes(conversion, inputBytes, total, start));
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
