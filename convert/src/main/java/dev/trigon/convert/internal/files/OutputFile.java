package dev.trigon.convert.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trigon.convert.internal.messages.Failure;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/**
 * A file that appears whole or not at all: it is written under a hidden name in the same folder and
 * then renamed. A named pipe or a device is written directly.
 */
public final class OutputFile implements Output {
  static final int BUFFER = 1 << 16;

  private final Path path;
  private final boolean force;
  private final FileStamp stamp;
  private final String draftName;

  private OutputFile(Path path, boolean force, FileStamp stamp, String draftName) {
    this.path = path;
    this.force = force;
    this.stamp = stamp;
    this.draftName = draftName;
  }

  /**
   * Checks, before any work is spent, that a file may be written.
   *
   * @param force whether an existing file may be replaced
   * @param inputs files that are never replaced, under any name
   */
  public static OutputFile of(Path path, boolean force, Path... inputs) throws IOException {
    if (Files.isDirectory(path)) {
      throw new Failure(FileNames.of(path) + ": is a folder");
    }
    for (Path input : inputs) {
      if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
        throw new Failure(FileNames.of(path) + ": is the input, which is never overwritten");
      }
    }
    if (!force && Files.exists(path, NOFOLLOW_LINKS) && !isPipeOrDevice(path)) {
      throw exists(FileNames.of(path));
    }
    if (!Files.isDirectory(path.toAbsolutePath().resolveSibling("."))) {
      throw new Failure(FileNames.of(path) + ": its folder does not exist");
    }
    return new OutputFile(path, force, FileStamp.NONE, draftName());
  }

  /** Returns the place of an earlier run's output, which is to be {@link #read}. */
  public static Output earlier(Path path) {
    return new OutputFile(path, false, FileStamp.NONE, draftName());
  }

  @Override
  public Optional<Input> read() throws IOException {
    return Files.isRegularFile(path) ? Optional.of(Input.ofRegularFile(path)) : Optional.empty();
  }

  @Override
  public boolean isAllOrNothing() {
    return !isPipeOrDevice(path);
  }

  @Override
  public Output stamped(FileStamp stamp) {
    return new OutputFile(path, force, stamp, draftName);
  }

  /** Returns this output with a given {@link #draftName} for its unfinished file. */
  public OutputFile draftedAs(String name) {
    return new OutputFile(path, force, stamp, name);
  }

  /**
   * Makes the JVM delete unfinished files and start no more when it shuts down. A program calls
   * this once. The library does not, since a server finishes its requests during shutdown.
   */
  public static void deleteDraftsAtExit() {
    Draft.deleteAllAtExit();
  }

  /** Returns a new name of the kind that {@link #isDraft} knows. */
  public static String draftName() {
    return Draft.newName();
  }

  /** Returns whether a path is that of an unfinished file, which a killed run leaves behind. */
  public static boolean isDraft(String path) {
    return path.startsWith(Draft.PREFIX, path.lastIndexOf('/') + 1) && path.endsWith(Draft.SUFFIX);
  }

  /** Returns the failure for an output that is there and may not be replaced. */
  public static Failure exists(Object output) {
    return new Failure(
        output + ": already exists; --force replaces it",
        new FileAlreadyExistsException(output.toString()));
  }

  static boolean isPipeOrDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  @Override
  public void write(Content content) throws IOException {
    try {
      if (isPipeOrDevice(path)) {
        try (OutputStream out = Files.newOutputStream(path, WRITE)) {
          writeBuffered(content, out);
        }
      } else {
        // Replacing a link would leave the file that it stands for as it was.
        writeAndRename(content, force && Files.exists(path) ? path.toRealPath() : path);
      }
    } catch (IOException e) {
      throw Failure.of(this, e);
    }
  }

  static void writeBuffered(Content content, OutputStream target) throws IOException {
    OutputStream out = new BufferedOutputStream(target, BUFFER);
    content.writeTo(out);
    out.flush();
  }

  private void writeAndRename(Content content, Path target) throws IOException {
    boolean replacing = force && Files.exists(target);
    FileStamp wanted = replacing ? stamp.replacing(target) : stamp;
    try (Draft draft =
        new Draft(target.resolveSibling(draftName), wanted, replacing ? target : null)) {
      writeBuffered(content, draft);
      // Before it replaces a file, the new one is synced to disk.
      publish(draft.finish(replacing), target);
    }
  }

  private void publish(Path draft, Path target) throws IOException {
    if (force) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      // A link, unlike a rename, fails if another program has taken the name meanwhile.
      Files.createLink(target, draft);
    } catch (FileAlreadyExistsException e) {
      throw exists(this);
    } catch (IOException | UnsupportedOperationException e) {
      // The file system has no hard links.
      Files.move(draft, target);
    }
  }

  @Override
  public String toString() {
    return FileNames.of(path);
  }
}
