package dev.trigon.commandline;

import dev.trigon.Monitor;
import dev.trigon.convert.internal.messages.Printable;
import java.util.function.LongSupplier;

/** A bar on standard error, drawn only on a terminal and only once a job has proved long. */
public final class ProgressBar implements Monitor, AutoCloseable {
  private static final long SECOND = 1_000_000_000;
  private static final long PATIENCE = SECOND / 2;
  private static final long BETWEEN_FRAMES = SECOND / 10;
  private static final int WIDTH = 24;

  private final Console console;
  private final String label;
  private final LongSupplier clock;
  private final long start;
  private long nextFrame;
  private boolean enabled;

  /** Starts the clock of a job. A bar that is not {@code enabled} never shows. */
  public ProgressBar(Console console, String label, boolean enabled) {
    this(console, label, enabled, System::nanoTime);
  }

  ProgressBar(Console console, String label, boolean enabled, LongSupplier clock) {
    this.console = console;
    this.label = label;
    this.enabled = enabled;
    this.clock = clock;
    this.start = clock.getAsLong();
    this.nextFrame = PATIENCE;
  }

  @Override
  public boolean proceed(double fraction) {
    update(fraction, "");
    return true;
  }

  /** Shows the fraction done, or no bar for NaN, and a few words. Any thread may call this. */
  public synchronized void update(double fraction, String detail) {
    long elapsed = clock.getAsLong() - start;
    if (!enabled || elapsed < nextFrame) {
      return;
    }
    nextFrame = elapsed + BETWEEN_FRAMES;
    enabled = console.showsStatus();
    if (enabled) {
      String bar = Double.isNaN(fraction) ? "" : bar(Math.max(0, Math.min(1, fraction)), elapsed);
      console.showStatus(Printable.of(label + bar + (detail.isEmpty() ? "" : "  " + detail)));
    }
  }

  private static String bar(double fraction, long elapsed) {
    int filled = (int) (fraction * WIDTH);
    String bar =
        " ["
            + "#".repeat(filled)
            + ".".repeat(WIDTH - filled)
            + "] "
            + (int) (100 * fraction)
            + "%";
    if (fraction < 0.05 || fraction == 1) {
      return bar;
    }
    long left = (long) Math.ceil(elapsed * (1 - fraction) / fraction / SECOND);
    return bar + "  " + (left < 100 ? left + " s" : (left + 30) / 60 + " min") + " left";
  }

  @Override
  public synchronized void close() {
    enabled = false;
    console.clearStatus();
  }
}
