package dev.trigon.spark.job;

import dev.trigon.convert.internal.batch.JobLimiter;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;

/** Converts files on an executor, within its heap and the cores of the task. */
public final class Converting {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** An executor's tasks share half of its heap, as the command's threads do. */
  private static final JobLimiter BUDGET = new JobLimiter(Integer.MAX_VALUE, HEAP / 2);

  /** YARN starts executors so. A picture that is too large would then end the job. */
  private static final boolean DIES_WITHOUT_MEMORY =
      ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .anyMatch(flag -> flag.matches("(?s)-XX:(\\+Exit|\\+Crash|)OnOutOfMemoryError.*"));

  private Converting() {}

  /** Returns the number of cores that Spark gave the current task, or 1 outside a task. */
  public static int threads() {
    TaskContext task = TaskContext.get();
    return task == null ? 1 : Math.max(1, task.cpus());
  }

  /** Converts a pending file, and returns what became of it. */
  static Row convert(Job job, Row row) {
    Faults.endIfCancelled();
    RepeatableOutput output = new RepeatableOutput(job, row.name(), row.target());
    List<Notice> notices = new ArrayList<>();
    Conversion.Listener listener =
        new Conversion.Listener(notices::add, done -> !Faults.isCancelled());
    try {
      Input input = job.in().input(row.name(), job.request().maxBytes());
      long cost = job.conversion().memoryOrZero(input);
      if (DIES_WITHOUT_MEMORY && cost > HEAP) {
        throw Failure.outOfMemory(input, cost / 2 * 3);
      }
      BUDGET.acquire(cost);
      try {
        Conversion.Result result = job.conversion().attempt(input, output, threads(), listener);
        return row.done(job, output, result, notices);
      } finally {
        BUDGET.release(cost);
      }
    } catch (IOException | IllegalArgumentException | VirtualMachineError | AssertionError e) {
      return output.metForeignFile() && job.request().existing() == Existing.SKIP
          ? row.skipped(job)
          : row.failed(job, Failure.of(job.in().show(row.name()), e));
    }
  }
}
