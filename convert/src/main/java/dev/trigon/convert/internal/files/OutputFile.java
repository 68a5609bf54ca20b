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
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all: it is written under a hidden name in the same folder and
 * then renamed. A named pipe or a device is written directly.
 */
public final class OutputFile implements Output {
  static final int BUFFER = 1 << 16;

  private final Path path;
  private final boolean force;
  private final FileStamp stamp;
  private final @Nullable Path drafts;

  private OutputFile(Path path, boolean force, FileStamp stamp, @Nullable Path drafts) {
    this.path = path;
    this.force = force;
    this.stamp = stamp;
    this.drafts = drafts;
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
    return new OutputFile(path, force, FileStamp.NONE, null);
  }

  @Override
  public Output stamped(FileStamp stamp) {
    return new OutputFile(path, force, stamp, drafts);
  }

  /** Returns this output with its unfinished file in another folder, which is easy to clear. */
  public OutputFile draftedIn(Path folder) {
    return new OutputFile(path, force, stamp, folder);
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
    Path folder = drafts == null ? target.resolveSibling("") : drafts;
    try (Draft draft = new Draft(folder, replacing ? stamp.replacing(target) : stamp)) {
      writeBuffered(content, draft);
      // Before it replaces a file, the new one is synced to disk.
      Path finished = draft.finish(replacing);
      if (!publish(finished, target)) {
        new OutputFile(path, force, stamp, null)
            .writeAndRename(out -> Files.copy(finished, out), target);
      }
    }
  }

  /** Returns false if the draft must first be brought beside the target, as from another mount. */
  private boolean publish(Path draft, Path target) throws IOException {
    try {
      if (force) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        // A link, unlike a rename, fails if another program has taken the name meanwhile.
        Files.createLink(target, draft);
      }
    } catch (FileAlreadyExistsException e) {
      throw exists(this);
    } catch (IOException | UnsupportedOperationException e) {
      if (drafts != null) {
        return false;
      } else if (force) {
        throw e;
      }
      // The file system has no hard links.
      Files.move(draft, target);
    }
    return true;
  }

  @Override
  public String toString() {
    return FileNames.of(path);
  }
}
