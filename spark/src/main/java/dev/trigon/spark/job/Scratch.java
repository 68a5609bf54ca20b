package dev.trigon.spark.job;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * The hidden folder in OUT that holds a job's plan and drafts. Whatever a killed executor leaves is
 * in there, and goes with it when the job ends, or when a signal ends the driver.
 */
final class Scratch implements AutoCloseable {
  /** After Spark has stopped its tasks, and before Hadoop closes its file systems. */
  private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

  private final Job job;
  private final Console console;
  private final Runnable hook = this::delete;

  Scratch(Job job, Console console) throws IOException {
    this.job = job;
    this.console = console;
    if (job.request().writes()) {
      try {
        job.out().makeFolder(job.scratch());
      } catch (IOException e) {
        throw Failure.of(job.out().show(""), e);
      }
      ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY);
    }
  }

  private synchronized void delete() {
    try {
      job.out().deleteFolder(job.scratch());
    } catch (IOException e) {
      console.message(
          job.out().show(job.scratch()) + ": is left, and safe to delete: " + Failure.describe(e));
    }
  }

  @Override
  public void close() {
    if (job.request().writes() && !ShutdownHookManager.get().isShutdownInProgress()) {
      delete();
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }
}
