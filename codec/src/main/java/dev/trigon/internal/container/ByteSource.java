package dev.trigon.internal.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The bytes of a file, read at any offset. Its readers make one call at a time. */
@FunctionalInterface
public interface ByteSource {
  /**
   * Reads up to {@code length} bytes from {@code position}, counted from the file's signature.
   *
   * @return how many were read, at least 1; or -1 at or past the end
   */
  int read(long position, byte[] target, int offset, int length) throws IOException;

  /** Returns whether bytes can be read more than once. */
  default boolean canGoBack() {
    return true;
  }

  /** Releases what this source has opened itself. */
  default void close() throws IOException {}

  static ByteSource of(byte[] bytes) {
    return (position, target, offset, length) -> {
      if (position >= bytes.length) {
        return -1;
      }
      int count = (int) Math.min(length, bytes.length - position);
      System.arraycopy(bytes, (int) position, target, offset, count);
      return count;
    };
  }

  /** Opens a file, which stays open until {@link #close}. */
  static ByteSource of(Path file) throws IOException {
    return new PathSource(file);
  }

  /** Returns the rest of a stream, which can be read only at rising positions. */
  static ByteSource of(InputStream in) {
    return new ForwardSource(in);
  }
}
