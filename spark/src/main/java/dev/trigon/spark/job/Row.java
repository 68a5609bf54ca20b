package dev.trigon.spark.job;

import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file on its way through a job.
 *
 * @param name its path below the input folder
 * @param target its output's path below the output folder; empty if it is to have none
 * @param size its bytes
 * @param outcome what became of it, or null while it is pending
 * @param draft the finished output, if the driver has yet to put it in the place of an old file
 */
record Row(
    String name, String target, long size, @Nullable FileOutcome outcome, @Nullable String draft)
    implements Serializable {
  static Row pending(String name, String target, long size) {
    return new Row(name, target, size, null, null);
  }

  boolean isPending() {
    return outcome == null;
  }

  /** Returns the outcome of a file that is not pending. */
  FileOutcome settled() {
    return Objects.requireNonNull(outcome);
  }

  Row leftOut(Job job) {
    return with(start(job), null);
  }

  Row skipped(Job job) {
    return with(start(job).skipped(job.out().show(target)), null);
  }

  Row done(Job job, RepeatableOutput output, Conversion.Result result, List<Notice> notices) {
    return with(start(job).done(job.conversion(), output, result, notices), output.handedOver());
  }

  Row failed(Job job, Failure failure) {
    return with(start(job).failed(failure, Faults.line(failure)), null);
  }

  private FileOutcome start(Job job) {
    return FileOutcome.of(job.in().show(name), size);
  }

  private Row with(FileOutcome reached, @Nullable String handedOver) {
    return new Row(name, target, size, reached, handedOver);
  }
}
