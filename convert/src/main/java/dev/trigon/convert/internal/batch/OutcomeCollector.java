package dev.trigon.convert.internal.batch;

import dev.trigon.Monitor;
import dev.trigon.convert.Report;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.formats.api.Notice;
import java.util.ArrayList;
import java.util.List;

/** Keeps the outcomes of a batch for the library, whose monitors run only on the calling thread. */
public final class OutcomeCollector implements BatchRun.Observer {
  private final Thread caller = Thread.currentThread();
  private final List<FileOutcome> files = new ArrayList<>();
  private final Monitor monitor;
  private volatile boolean cancelled;

  public OutcomeCollector(Monitor monitor) {
    this.monitor = monitor;
  }

  public synchronized List<FileOutcome> files() {
    return files;
  }

  /** The archive gets a row of its own, as a file that has no output. */
  @Override
  public void notice(String archive, Notice notice) {
    finished(
        new FileOutcome(
            archive, 0, Report.Status.LEFT_OUT, null, Conversion.Result.NONE, List.of(notice), ""));
  }

  @Override
  public synchronized void finished(FileOutcome file) {
    files.add(file);
  }

  @Override
  public boolean progress(double fraction, Tally tally) {
    if (!cancelled && Thread.currentThread().equals(caller)) {
      cancelled = !monitor.proceed(fraction);
    }
    return !cancelled;
  }
}
