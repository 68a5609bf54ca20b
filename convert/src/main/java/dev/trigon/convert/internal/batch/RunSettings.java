package dev.trigon.convert.internal.batch;

import dev.trigon.formats.archives.Inputs;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How to run conversions, whichever way they go.
 *
 * @param preserve whether outputs get their sources' dates and permissions
 * @param threads the most threads to use, or 0 for one on each core
 * @param maxBytes the longest archive entry or pipe
 * @param walker what goes through folders and archives
 */
public record RunSettings(
    Existing existing, boolean preserve, int threads, int maxBytes, Inputs walker) {
  /** What to do about an output that is already there. */
  public enum Existing {
    REFUSE,
    REPLACE,
    SKIP
  }

  public boolean force() {
    return existing == Existing.REPLACE;
  }

  /** Returns whether a failure only says that another run has made the output meanwhile. */
  public boolean skips(Path output, Throwable failure) {
    return failure.getCause() instanceof FileAlreadyExistsException && skips(output);
  }

  public boolean skips(Path output) {
    return existing == Existing.SKIP && Files.isRegularFile(output);
  }
}
