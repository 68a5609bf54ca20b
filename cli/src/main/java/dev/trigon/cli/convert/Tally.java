package dev.trigon.cli.convert;

import dev.trigon.cli.console.Units;

/** Counts what became of the files of a folder or an archive. */
final class Tally {
  private int converted;
  private int skipped;
  private int passedOver;
  private int failed;
  private long inputBytes;
  private Conversion.Result total = new Conversion.Result(0, 0, 0, "");

  synchronized void converted(long bytes, Conversion.Result result) {
    converted++;
    inputBytes += bytes;
    total =
        new Conversion.Result(
            total.outputBytes() + result.outputBytes(),
            total.triBytes() + result.triBytes(),
            total.pixels() + result.pixels(),
            "");
  }

  synchronized void skipped() {
    skipped++;
  }

  synchronized void passedOver() {
    passedOver++;
  }

  synchronized void failed() {
    failed++;
  }

  synchronized boolean isClean() {
    return failed == 0;
  }

  synchronized boolean isEmpty() {
    return converted + skipped + failed == 0;
  }

  synchronized String progress() {
    return (converted + skipped) + " done" + (failed == 0 ? "" : ", " + failed + " failed");
  }

  synchronized String summary(Conversion conversion, long start) {
    return Units.count(converted, "file")
        + " converted"
        + (skipped == 0 ? "" : ", " + skipped + " already there")
        + (passedOver == 0 ? "" : ", " + Units.count(passedOver, "other file") + " left out")
        + (failed == 0 ? "" : ", " + failed + " failed")
        + (converted == 0 ? "" : "; " + SingleRun.summary(conversion, inputBytes, total, start));
  }
}
