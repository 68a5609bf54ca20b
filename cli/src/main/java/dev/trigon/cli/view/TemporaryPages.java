package dev.trigon.cli.view;

import dev.trigon.convert.internal.files.Output;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The pages that a browser opens. They outlive the command, which cannot know when one is read. */
final class TemporaryPages {
  private static final String PREFIX = "trigon-view-";
  private static final String SUFFIX = ".tmp.html";
  private static final Duration LIFETIME = Duration.ofDays(1);

  private TemporaryPages() {}

  /** Writes a page that only its owner can read, and deletes the old ones. */
  static Path write(Output.Content content) throws IOException {
    return write(Path.of(System.getProperty("java.io.tmpdir")), content);
  }

  static Path write(Path folder, Output.Content content) throws IOException {
    Path page = Files.createTempFile(folder, PREFIX, SUFFIX);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(page))) {
      content.writeTo(out);
    } catch (IOException e) {
      Files.deleteIfExists(page);
      throw e;
    }
    long oldest = System.currentTimeMillis() - LIFETIME.toMillis();
    try (DirectoryStream<Path> pages = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
      for (Path other : pages) {
        // Another user's page cannot be deleted, which is no fault.
        if (other.toFile().lastModified() < oldest) {
          other.toFile().delete();
        }
      }
    }
    return page;
  }
}
