package dev.trigon.formats.archives;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Commons Compress meets some damage with an unchecked exception, which would end a whole run. */
final class Guard {
  interface Call<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private Guard() {}

  /** Runs the library's code. It recurses once for each extended header of a tar's member. */
  static <T extends @Nullable Object> T run(Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (RuntimeException | StackOverflowError e) {
      throw new IOException("its data cannot be decoded", e);
    }
  }
}
