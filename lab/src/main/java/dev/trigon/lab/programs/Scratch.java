package dev.trigon.lab.programs;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** A temporary folder for outside programs. It goes with all that they left, also on Ctrl-C. */
public final class Scratch implements Closeable {
  private static final Set<Path> OPEN = new HashSet<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Scratch::abandonAll));
  }

  private final Path folder;

  public Scratch() throws IOException {
    synchronized (OPEN) {
      if (exiting) {
        throw new InterruptedIOException("the run was interrupted");
      }
      folder = Files.createTempDirectory("trigon-rd").toAbsolutePath();
      OPEN.add(folder);
    }
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN) {
      if (OPEN.remove(folder)) {
        delete(folder);
      }
    }
  }

  private static void abandonAll() {
    synchronized (OPEN) {
      exiting = true;
      if (!OPEN.isEmpty()) {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
      }
      for (Path folder : OPEN) {
        try {
          delete(folder);
        } catch (IOException e) {
          System.err.println("cannot remove " + folder);
        }
      }
      OPEN.clear();
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
