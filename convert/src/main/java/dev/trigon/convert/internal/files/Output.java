package dev.trigon.convert.internal.files;

import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Somewhere to put one file. Its string form is the name to show. */
public interface Output {
  /** Produces a file's bytes, and leaves the stream open. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  void write(Content content) throws IOException;

  /** Writes the content and returns its length. The listener hears the count as it grows. */
  default long writeCounted(Content content, LongConsumer listener) throws IOException {
    AtomicLong length = new AtomicLong();
    write(out -> content.writeTo(new CountingStream(out, listener.andThen(length::set))));
    return length.get();
  }

  /** Returns whether content that fails midway leaves nothing here, unlike in a stream. */
  default boolean isAllOrNothing() {
    return false;
  }

  /** Opens the file that an earlier run has written here, if there is one. */
  default Optional<Input> read() throws IOException {
    return Optional.empty();
  }

  /** Returns this output with other dates and permissions, if it is a file. */
  default Output stamped(FileStamp stamp) {
    return this;
  }

  /** Returns an output that writes to a stream, flushes it and leaves it open. */
  static Output of(String name, OutputStream stream) {
    return new Output() {
      @Override
      public void write(Content content) throws IOException {
        try {
          OutputFile.writeBuffered(content, stream);
        } catch (IOException e) {
          throw Failure.of(this, e);
        }
      }

      @Override
      public String toString() {
        return name;
      }
    };
  }
}
