package dev.trigon.spark.job;

import dev.trigon.convert.internal.messages.Failure;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** Tells a file's own faults from those of the task that met it. */
final class Faults {
  private Faults() {}

  /**
   * Puts a file's failure into words. If the task or its executor is being ended, the file is not
   * to blame: this then fails the task, so that Spark runs it again.
   */
  static String line(Failure failure) {
    endIfCancelled();
    if (isShuttingDown()) {
      throw new IllegalStateException("the executor is shutting down", failure);
    }
    // Hadoop's messages carry the server's stack trace.
    return Failure.describe(failure)
        .replaceFirst("(?s)\\R\\tat .*", "")
        .replace(Failure.HEAP_ADVICE, "give spark-submit --executor-memory ");
  }

  static void endIfCancelled() {
    if (isCancelled()) {
      throw new TaskKilledException();
    }
  }

  static boolean isCancelled() {
    TaskContext task = TaskContext.get();
    return task != null && task.isInterrupted();
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
