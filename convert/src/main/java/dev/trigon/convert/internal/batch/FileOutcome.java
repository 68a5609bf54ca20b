package dev.trigon.convert.internal.batch;

import dev.trigon.convert.LossException;
import dev.trigon.convert.Report;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file, in the command, the library or the Spark job.
 *
 * @param source its full path
 * @param size its bytes
 * @param output the full path of its output, if it has one
 * @param notices for a failure, the losses that caused it
 * @param failure the line that names a failure, and otherwise empty
 */
public record FileOutcome(
    String source,
    long size,
    Report.Status status,
    @Nullable String output,
    Conversion.Result result,
    List<Notice> notices,
    String failure)
    implements Serializable {
  /** Returns the outcome of a file that is left out, from which the others are made. */
  public static FileOutcome of(String source, long size) {
    return new FileOutcome(
        source, size, Report.Status.LEFT_OUT, null, Conversion.Result.NONE, List.of(), "");
  }

  public FileOutcome skipped(String existing) {
    return new FileOutcome(source, size, Report.Status.SKIPPED, existing, result, notices, "");
  }

  /** Returns the outcome of a conversion that has returned. */
  public FileOutcome done(
      Conversion conversion, Output target, Conversion.Result made, List<Notice> said) {
    boolean withheld = made.equals(Conversion.Result.NOT_SMALLER);
    Report.Status reached =
        withheld
            ? Report.Status.NOT_SMALLER
            : conversion.writes() ? Report.Status.CONVERTED : Report.Status.OK;
    String path = withheld || !conversion.hasOutputs() ? null : target.toString();
    // A retry converts twice, to compare with the output that is there.
    return new FileOutcome(
        source, size, reached, path, made, said.stream().distinct().toList(), "");
  }

  public FileOutcome failed(Throwable cause) {
    Failure worded = Failure.of(source, cause);
    return failed(worded, Failure.describe(worded));
  }

  /** Returns the outcome of a failure that is told in other words than its own. */
  public FileOutcome failed(Failure cause, String line) {
    List<Notice> losses = cause.getCause() instanceof LossException e ? e.losses() : List.of();
    return new FileOutcome(source, size, Report.Status.FAILED, null, result, losses, line);
  }

  public boolean isFailure() {
    return status == Report.Status.FAILED;
  }

  /** Returns the failure without the name of the source. */
  public String cause() {
    return failure.startsWith(source + ": ") ? failure.substring(source.length() + 2) : failure;
  }
}
