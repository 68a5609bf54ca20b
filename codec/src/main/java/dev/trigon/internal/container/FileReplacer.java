package dev.trigon.internal.container;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file under a hidden name and then renames it, so that a failure harms no old file. */
public final class FileReplacer {
  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private FileReplacer() {}

  /**
   * Creates or replaces the file that a path leads to. A pipe or a device is written directly.
   *
   * @param mayOverwrite whether a file that cannot be replaced by renaming is written directly too
   */
  public static void write(Content content, Path file, boolean mayOverwrite) throws IOException {
    Path target = file;
    while (Files.isSymbolicLink(target) && Files.notExists(target)) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    boolean replacing = Files.isRegularFile(target);
    boolean renames = replacing ? Files.isWritable(target) : Files.notExists(target);
    if (!renames || !writeAndRename(content, replacing ? target.toRealPath() : target, replacing)) {
      if (replacing && !mayOverwrite) {
        throw new AccessDeniedException(file.toString(), null, "it cannot be replaced by renaming");
      }
      try (OutputStream out = Files.newOutputStream(target)) {
        writeBuffered(content, out);
      }
    }
  }

  /** Returns false if the folder forbids this, or the target is a mount point. */
  private static boolean writeAndRename(Content content, Path target, boolean replacing)
      throws IOException {
    if (!Files.isWritable(Objects.requireNonNull(target.toAbsolutePath().getParent()))) {
      return false;
    }
    String name = ".trigon-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    Path draft = target.resolveSibling(name);
    try {
      try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
        if (replacing) {
          copyAccess(target, draft);
        }
        writeBuffered(content, out);
      }
      if (replacing) {
        // An old file goes only when the new one would survive a power cut.
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          written.force(false);
        }
      }
      return rename(draft, target);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean rename(Path draft, Path target) throws IOException {
    try {
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      return true;
    } catch (FileSystemException refused) {
      return false;
    }
  }

  private static void copyAccess(Path old, Path draft) throws IOException {
    PosixFileAttributeView from = Files.getFileAttributeView(old, PosixFileAttributeView.class);
    PosixFileAttributeView to = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (from == null || to == null) {
      return;
    }
    PosixFileAttributes access = from.readAttributes();
    try {
      to.setPermissions(access.permissions());
      to.setGroup(access.group());
      to.setOwner(access.owner());
    } catch (FileSystemException _) {
      // Only root may give a file away, and some file systems have no permissions.
    }
  }

  private static void writeBuffered(Content content, OutputStream target) throws IOException {
    OutputStream out = new BufferedOutputStream(target);
    content.writeTo(out);
    out.flush();
  }
}
