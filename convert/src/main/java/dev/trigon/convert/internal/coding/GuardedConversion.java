package dev.trigon.convert.internal.coding;

import dev.trigon.convert.internal.files.CountingStream;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.Spool;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Losses;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A conversion that withholds its output on conditions.
 *
 * @param strict whether a file fails rather than lose anything that the options do not ask to lose
 * @param onlySmaller whether nothing is written unless it is smaller than the source
 */
public record GuardedConversion(Conversion conversion, boolean strict, boolean onlySmaller)
    implements Conversion {
  /** Ends the writing of an output, which then leaves nothing. */
  private static final class NotSmallerException extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** Returns the conversion itself if there is no condition. */
  public static Conversion of(Conversion conversion, boolean strict, boolean onlySmaller) {
    return strict || onlySmaller
        ? new GuardedConversion(conversion, strict, onlySmaller)
        : conversion;
  }

  @Override
  public String suffix() {
    return conversion.suffix();
  }

  @Override
  public boolean namesByContent() {
    return conversion.namesByContent();
  }

  @Override
  public String suffixFor(Input input) {
    return conversion.suffixFor(input);
  }

  @Override
  public boolean encodes() {
    return conversion.encodes();
  }

  @Override
  public long memoryFor(Input input) throws IOException {
    return conversion.memoryFor(input);
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    // They are held back, since a file that is not written loses nothing.
    Set<Notice> notices = new LinkedHashSet<>();
    Output guarded = content -> writeWhole(checked(content, input, notices), output);
    try {
      Result result =
          conversion.convert(
              input, guarded, threads, new Listener(notices::add, listener.monitor()));
      notices.forEach(listener.notices());
      return result;
    } catch (Failure e) {
      if (e.getCause() instanceof NotSmallerException) {
        return Result.NOT_SMALLER;
      }
      throw e;
    }
  }

  /** A reader has told its losses before the first byte, and a writer only after the last. */
  private Output.Content checked(Output.Content content, Input input, Set<Notice> notices) {
    return out -> {
      refuseLosses(input, notices);
      AtomicLong length = new AtomicLong();
      content.writeTo(new CountingStream(out, length::set));
      refuseLosses(input, notices);
      if (onlySmaller && length.get() >= input.size()) {
        throw Failure.of(input, new NotSmallerException());
      }
    };
  }

  private void refuseLosses(Input input, Set<Notice> notices) throws Failure {
    if (strict) {
      Losses.refuse(input, "not converted, since something would be lost", notices);
    }
  }

  private static void writeWhole(Output.Content content, Output output) throws IOException {
    if (output.isAllOrNothing()) {
      output.write(content);
      return;
    }
    try (Spool spool = new Spool()) {
      content.writeTo(spool.out());
      output.write(out -> spool.replay().transferTo(out));
    }
  }
}
