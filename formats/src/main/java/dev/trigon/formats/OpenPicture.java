package dev.trigon.formats;

import dev.trigon.BandSource;
import java.io.Closeable;
import java.io.IOException;

/**
 * An upright picture that may still lie in a file.
 *
 * @param bands the pixels and the metadata, for one thread and until this is closed
 * @param files what {@code bands} reads from
 */
public record OpenPicture(BandSource bands, Closeable files) implements Closeable {
  @Override
  public void close() throws IOException {
    files.close();
  }
}
