package dev.trigon.spark.storage;

import dev.trigon.convert.internal.batch.OutputFolder;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tree of {@code file:} paths, which is read and written by the command's own code. Hadoop's
 * local file system would add checksum files, replace a file in a rename, and garble some names.
 */
record LocalTree(String root) implements Tree {
  /** An executor that is being stopped may begin one more file while the folder is emptied. */
  private static final int DELETE_ATTEMPTS = 5;

  static {
    OutputFile.deleteDraftsAtExit();
  }

  private Path path(String name) {
    return FileNames.toPath(show(name));
  }

  @Override
  public String show(String name) {
    return name.isEmpty() || root.endsWith("/") ? root + name : root + "/" + name;
  }

  @Override
  public String key(String name) {
    return OutputFolder.key(name);
  }

  @Override
  public Optional<Node> find(String name) {
    return Files.exists(path(name), LinkOption.NOFOLLOW_LINKS)
        ? Optional.of(node(name, path(name)))
        : Optional.empty();
  }

  private Node node(String name, Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return attributes.isOther()
          ? Node.faulty(name, show(name) + ": not a regular file")
          : new Node(name, attributes.isDirectory(), attributes.size(), null);
    } catch (IOException e) {
      Throwable cause = Files.isSymbolicLink(path) ? new IOException("a broken link") : e;
      return Node.faulty(name, Failure.describe(Failure.of(show(name), cause)));
    }
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // The entries close it.
  public Entries list(String folder) throws IOException {
    boolean loop = leadsBack(folder);
    DirectoryStream<Path> stream = Files.newDirectoryStream(path(folder));
    Iterator<Path> paths = stream.iterator();
    return new Entries() {
      @Override
      public @Nullable Node next() throws IOException {
        try {
          if (loop || !paths.hasNext()) {
            return null;
          }
        } catch (DirectoryIteratorException e) {
          throw Objects.requireNonNull(e.getCause());
        }
        Path path = paths.next();
        return node(Node.nameIn(folder, FileNames.lastOf(path)), path);
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }

  /** A link back to a folder above leads only to files that the listing meets anyway. */
  private boolean leadsBack(String folder) throws IOException {
    String above = folder;
    while (!above.isEmpty()) {
      above = above.substring(0, Math.max(0, above.lastIndexOf('/')));
      if (Files.isSameFile(path(above), path(folder))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Input input(String name, int maxBytes) throws IOException {
    return Input.ofRegularFile(path(name));
  }

  @Override
  public boolean sniff(String name, int maxBytes, HeaderTest test) throws IOException {
    return test.passes(input(name, maxBytes));
  }

  @Override
  public InputStream open(String name) throws IOException {
    return Files.newInputStream(path(name));
  }

  @Override
  public FileStamp stamp(String name) throws IOException {
    return FileStamp.of(path(name));
  }

  @Override
  public Output create(String name, String source, Writing writing) throws IOException {
    Path target = new OutputFolder(path("")).resolve(name, source);
    makeFolder(Objects.requireNonNull(target.getParent()));
    return OutputFile.of(target, writing.force(), FileNames.toPath(source))
        .draftedAs(writing.draft())
        .stamped(writing.stamp());
  }

  @Override
  public OutputStream write(String name) throws IOException {
    return Files.newOutputStream(path(name));
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(path(name));
  }

  @Override
  public void makeFolder(String name) throws IOException {
    makeFolder(path(name));
  }

  private static void makeFolder(Path folder) throws IOException {
    // Creating fails on a link to a folder.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  @Override
  public void deleteFolder(String name) throws IOException {
    for (int attempt = 1; Files.isDirectory(path(name), LinkOption.NOFOLLOW_LINKS); attempt++) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(path(name))) {
        for (Path file : files) {
          Files.deleteIfExists(file);
        }
        Files.deleteIfExists(path(name));
      } catch (DirectoryNotEmptyException e) {
        if (attempt == DELETE_ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
