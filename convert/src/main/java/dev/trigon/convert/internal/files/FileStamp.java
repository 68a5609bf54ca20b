package dev.trigon.convert.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dates and permissions to give a file. What is null is left to the file system. */
public record FileStamp(
    @Nullable FileTime modified,
    @Nullable FileTime created,
    @Nullable Set<PosixFilePermission> permissions) {
  public static final FileStamp NONE = new FileStamp(null, null, null);

  /** Returns a regular file's stamp. A pipe or a device has none. */
  public static FileStamp of(Path file) throws IOException {
    BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
    if (!basic.isRegularFile()) {
      return NONE;
    }
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return new FileStamp(
        basic.lastModifiedTime(),
        basic.creationTime(),
        posix == null ? null : posix.readAttributes().permissions());
  }

  /** Returns this stamp, with the permissions of a file that is replaced if it has none itself. */
  FileStamp replacing(Path old) throws IOException {
    return permissions != null ? this : new FileStamp(modified, created, of(old).permissions());
  }

  void setPermissions(Path file) {
    try {
      if (permissions != null) {
        Files.setPosixFilePermissions(file, permissions);
      }
    } catch (IOException | UnsupportedOperationException _) {
      // FAT and some network shares fix the permissions of all files alike.
    }
  }

  void setDates(Path file) throws IOException {
    if (modified != null) {
      Files.getFileAttributeView(file, BasicFileAttributeView.class)
          .setTimes(modified, null, created);
    }
  }
}
