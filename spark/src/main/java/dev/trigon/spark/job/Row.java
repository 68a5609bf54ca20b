package dev.trigon.spark.job;

import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.messages.Failure;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param name its path below the input folder
 * @param size its bytes
 * @param triBytes the size of the Trigon file, whichever way it went
 * @param warnings what must be known even by a user who asked for quiet: a failure's one line
 * @param draft the finished output, if the driver has yet to put it in the place of an old file
 */
record Row(
    String name,
    long size,
    Status status,
    long outputBytes,
    long triBytes,
    long pixels,
    List<String> notices,
    List<String> warnings,
    @Nullable String draft)
    implements Serializable {
  enum Status {
    PENDING,
    DONE,
    SKIPPED,
    LEFT_OUT,
    FAILED
  }

  static Row of(String name, long size, Status status) {
    return new Row(name, size, status, 0, 0, 0, List.of(), List.of(), null);
  }

  Row as(Status other) {
    return of(name, size, other);
  }

  Row done(
      Conversion.Result result,
      List<String> said,
      List<String> warned,
      @Nullable String handedOver) {
    return new Row(
        name,
        size,
        Status.DONE,
        result.outputBytes(),
        result.triBytes(),
        result.pixels(),
        said,
        warned,
        handedOver);
  }

  Row failed(Failure failure) {
    return new Row(
        name, size, Status.FAILED, 0, 0, 0, List.of(), List.of(Faults.line(failure)), null);
  }
}
