package dev.trigon.internal.container;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the format's trained tables from the jar. */
public final class Resources {
  private Resources() {}

  /** Returns a resource of the owner's package. */
  public static byte[] read(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the Trigon jar lacks its resource " + name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
