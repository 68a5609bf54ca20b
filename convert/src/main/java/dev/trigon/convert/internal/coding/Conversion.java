package dev.trigon.convert.internal.coding;

import dev.trigon.Monitor;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Consumer;

/** Turns one file into another. Any number of threads may use a conversion at once. */
public interface Conversion {
  /** Where a conversion reports its notices and its progress. */
  record Listener(Consumer<Notice> notices, Monitor monitor) {
    /** Returns the listener for one of so many pages, counted from 0. Its notices name the page. */
    Listener forPage(int page, int count) {
      return count == 1
          ? this
          : new Listener(
              notice ->
                  notices.accept(
                      new Notice(notice.kind(), "page " + (page + 1) + ": " + notice.message())),
              monitor.part((double) page / count, (page + 1.0) / count));
    }
  }

  /**
   * What a conversion made.
   *
   * @param triBytes the size of the Trigon file, whichever way it went
   * @param pixels the pixels in that file
   * @param remark a few words for the summary line
   */
  record Result(long outputBytes, long triBytes, long pixels, String remark)
      implements Serializable {
    public static final Result NONE = new Result(0, 0, 0, "");

    /** Nothing was written, since it would not have been smaller than the source. */
    public static final Result NOT_SMALLER =
        new Result(0, 0, 0, "not smaller, so nothing is written");
  }

  /** Returns whether a notice is shown even to a user who asked for quiet. */
  static boolean isWarning(Notice notice) {
    return notice.kind() == Notice.Kind.TILES;
  }

  /** Returns the suffix of the outputs, without its dot. */
  String suffix();

  /**
   * Returns whether its inputs are pictures to make Trigon files of, as opposed to Trigon files.
   */
  boolean encodes();

  /** Returns false if it only checks files. */
  default boolean writes() {
    return true;
  }

  /** Returns whether each input has an output, to write or to check. */
  default boolean hasOutputs() {
    return true;
  }

  /** Returns whether a loss is a failure. */
  default boolean strict() {
    return false;
  }

  /** Returns roughly the most heap, in bytes, that an input takes; it reads only the header. */
  long memoryFor(Input input) throws IOException;

  /** Converts with at most {@code threads} threads, or with one for each core if that is 0. */
  Result convert(Input input, Output output, int threads, Listener listener) throws IOException;

  /** Like {@link #convert}, with whatever goes wrong put into words. */
  default Result attempt(Input input, Output output, int threads, Listener listener)
      throws Failure {
    try {
      return convert(input, output, threads, listener);
    } catch (IOException | RuntimeException e) {
      throw Failure.of(input, e);
    } catch (OutOfMemoryError e) {
      throw Failure.outOfMemory(input, HeapBudget.heapFor(memoryOrZero(input)));
    }
  }

  /** Like {@link #memoryFor}, with 0 for an input that cannot be read. */
  default long memoryOrZero(Input input) {
    try {
      return memoryFor(input);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return 0;
    }
  }

  /** Returns whether an output's suffix depends on its input, which {@link #suffixFor} reads. */
  default boolean namesByContent() {
    return false;
  }

  /** Returns the suffix of one input's output, which may be empty. */
  default String suffixFor(Input input) {
    return suffix();
  }

  /** Returns a file name, or a path with slashes, with its suffix replaced. */
  static String withSuffix(String name, String suffix) {
    int dot = name.lastIndexOf('.');
    String stem = dot > name.lastIndexOf('/') + 1 ? name.substring(0, dot) : name;
    return suffix.isEmpty() ? stem : stem + "." + suffix;
  }
}
