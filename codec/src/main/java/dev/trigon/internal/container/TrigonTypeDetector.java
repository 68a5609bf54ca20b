package dev.trigon.internal.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.spi.FileTypeDetector;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lets {@link Files#probeContentType} tell a Trigon file by its signature. */
public final class TrigonTypeDetector extends FileTypeDetector {
  public static final String TYPE = "image/x-trigon";

  /** The service loader calls this. */
  public TrigonTypeDetector() {}

  /**
   * A file that is empty or cannot be read goes by its suffix, as it does in the JDK's detector.
   */
  @Override
  public @Nullable String probeContentType(Path path) {
    byte[] start = startOf(path);
    boolean trigon =
        start.length == 0
            ? path.toString().toLowerCase(Locale.ROOT).endsWith(".tri")
            : start.length == Integer.BYTES && ByteBuffer.wrap(start).getInt() == Layout.SIGNATURE;
    return trigon ? TYPE : null;
  }

  /**
   * Every file that an application probes comes here, so nothing is thrown and no pipe is opened.
   */
  private static byte[] startOf(Path path) {
    try (InputStream in =
        Files.isRegularFile(path) ? Files.newInputStream(path) : InputStream.nullInputStream()) {
      return in.readNBytes(Integer.BYTES);
    } catch (IOException unreadable) {
      return new byte[0];
    }
  }
}
