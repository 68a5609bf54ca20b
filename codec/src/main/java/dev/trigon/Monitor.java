package dev.trigon;

/**
 * Follows the progress of a call, and can cancel it. Only the thread that made the call runs the
 * monitor, about once for each tile.
 */
@FunctionalInterface
public interface Monitor {
  /** Ignores progress and never cancels. */
  Monitor NONE =
      // Not a lambda: the JVM's first one takes more memory than a class initialiser may.
      new Monitor() {
        @Override
        public boolean proceed(double fraction) {
          return true;
        }
      };

  /**
   * Takes the fraction done, 0 to 1, and returns whether to go on. After false, the call throws a
   * {@link java.util.concurrent.CancellationException}.
   */
  boolean proceed(double fraction);

  /** Returns a monitor for the part of this job that lies between two fractions. */
  default Monitor part(double from, double to) {
    return fraction -> proceed(from + fraction * (to - from));
  }
}
