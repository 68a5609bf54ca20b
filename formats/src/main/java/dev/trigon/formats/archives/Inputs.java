package dev.trigon.formats.archives;

import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks a file, a folder, or a zip or tar archive (plain, gz, bz2 or xz), on the calling thread.
 *
 * <p>Archives are known by their content. One that lies inside a folder or another archive is an
 * entry like any other file. The files that macOS adds to folders and archives are passed over.
 */
public final class Inputs {
  /** Holds any picture within the default pixel limit, short of an uncompressed 16-bit one. */
  public static final long DEFAULT_MAX_ENTRY_BYTES = 1L << 30;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** Takes what a walk finds. An unchecked exception from either method ends the walk. */
  public interface Visitor {
    /** Takes a file. If this throws, {@link #failure} is told and the walk goes on. */
    void entry(Entry entry) throws IOException;

    /** Takes the name of a file, folder or archive that cannot be read, and the reason. */
    void failure(String name, IOException cause);

    /**
     * Takes a remark on the archive as a whole, such as that the charset of its names is a guess.
     */
    default void notice(Notice notice) {}
  }

  private final int limit;
  private final @Nullable Charset legacyNames;

  /** Refuses to read an entry of more bytes than given, or than an array holds. */
  public Inputs(long maxEntryBytes) {
    this(maxEntryBytes, null);
  }

  /** Also takes the charset of the names in archives that are not UTF-8, or null to guess it. */
  public Inputs(long maxEntryBytes, @Nullable Charset legacyNames) {
    this.legacyNames = legacyNames;
    if (maxEntryBytes < 1) {
      throw new IllegalArgumentException("the limit on a file's size must be 1 byte or more");
    }
    this.limit = (int) Math.min(maxEntryBytes, LONGEST_ARRAY);
  }

  /** Returns whether the path is an archive. A pipe is never read to find out, and so is none. */
  public static boolean isArchive(Path path) throws IOException {
    return Files.isRegularFile(path) && (ZipWalk.matches(path) || TarWalk.matches(path));
  }

  /** Returns whether a walk passes over a file of this name, as one that macOS added. */
  public static boolean isClutter(String name) {
    return Names.isClutter(name);
  }

  /** Visits a folder's files in the order of their names, and an archive's in its own order. */
  public void walk(Path input, Visitor visitor) {
    try {
      if (Files.isDirectory(input)) {
        walkFolder(input, visitor);
      } else if (!isArchive(input)) {
        offer(fileEntry(String.valueOf(input.getFileName()), input, 1), visitor);
      } else if (ZipWalk.matches(input)) {
        ZipWalk.walk(input, limit, legacyNames, visitor);
      } else {
        TarWalk.walk(input, limit, legacyNames, visitor);
      }
    } catch (IOException e) {
      visitor.failure(input.toString(), e);
    }
  }

  /** Lists the folder first, so that files written into it during the walk are not met. */
  private void walkFolder(Path folder, Visitor visitor) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              files.add(file);
              return FileVisitResult.CONTINUE;
            }
            String reason = attributes.isSymbolicLink() ? "a broken link" : "not a regular file";
            return visitFileFailed(file, new IOException(reason));
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            // A link back to a folder above leads only to files that the walk meets anyway.
            // A file that has gone since it was listed may be the draft of another run.
            boolean gone = cause instanceof NoSuchFileException && !file.equals(folder);
            if (!(cause instanceof FileSystemLoopException) && !gone) {
              visitor.failure(file.equals(folder) ? file.toString() : nameIn(folder, file), cause);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    files.sort(Comparator.naturalOrder());
    for (int i = 0; i < files.size(); i++) {
      String name = nameIn(folder, files.get(i));
      if (!Names.isClutter(name)) {
        try {
          offer(fileEntry(name, files.get(i), (i + 1.0) / files.size()), visitor);
        } catch (IOException e) {
          if (!Files.notExists(files.get(i))) {
            visitor.failure(name, e);
          }
        }
      }
    }
  }

  private Entry fileEntry(String name, Path file, double position) throws IOException {
    return new Entry(
        name,
        file,
        position,
        Files.size(file),
        Entry.UNKNOWN,
        limit,
        () -> Files.newInputStream(file));
  }

  private static String nameIn(Path folder, Path file) {
    return folder.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
  }

  static void offer(Entry entry, Visitor visitor) {
    try {
      visitor.entry(entry);
    } catch (IOException e) {
      visitor.failure(entry.name(), e);
    }
  }
}
