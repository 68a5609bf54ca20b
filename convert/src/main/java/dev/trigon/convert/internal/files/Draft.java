package dev.trigon.convert.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hidden file that is being written. It is created with its first byte, so that a crash during a
 * long encoding leaves nothing, and deleted when it is closed.
 */
final class Draft extends OutputStream {
  static final String PREFIX = ".trigon-";
  static final String SUFFIX = ".part";

  private static final List<Path> OPEN = new ArrayList<>();
  private static boolean ending;

  private final Path path;
  private final FileStamp stamp;
  private final @Nullable Path replaced;
  private @Nullable FileChannel channel;

  /** The draft gets the owner and the group of the file that it is to replace, if there is one. */
  Draft(Path path, FileStamp stamp, @Nullable Path replaced) {
    this.path = path;
    this.replaced = replaced;
    this.stamp = stamp;
  }

  static synchronized void deleteAllAtExit() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Draft::discardAll, "trigon-cleanup"));
    } catch (IllegalStateException alreadyEnding) {
      ending = true;
    }
  }

  /** The name leaves out the target's own, which may be as long as a name can be. */
  static String newName() {
    return PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    while (rest.hasRemaining()) {
      channel().write(rest);
    }
  }

  /**
   * Ends the writing, and returns the file to move or link into place.
   *
   * @param durable whether the content must be able to survive a power cut
   */
  Path finish(boolean durable) throws IOException {
    try (FileChannel written = channel()) {
      if (durable) {
        written.force(false);
      }
    }
    stamp.setDates(path);
    return path;
  }

  @Override
  public void close() throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      discard(path);
    }
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      channel = open(path);
      // Before any content, which may be private.
      stamp.setPermissions(path);
      if (replaced != null) {
        takeOwnersOf(replaced);
      }
    }
    return channel;
  }

  private void takeOwnersOf(Path old) {
    try {
      PosixFileAttributes owners = Files.readAttributes(old, PosixFileAttributes.class);
      PosixFileAttributeView draft =
          Files.getFileAttributeView(path, PosixFileAttributeView.class, NOFOLLOW_LINKS);
      draft.setGroup(owners.group());
      draft.setOwner(owners.owner());
    } catch (IOException | UnsupportedOperationException ignored) {
      // Only root may give a file away, and some file systems have no owners.
    }
  }

  private static synchronized FileChannel open(Path draft) throws IOException {
    if (ending) {
      throw new InterruptedIOException("interrupted");
    }
    FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE);
    OPEN.add(draft);
    return channel;
  }

  private static synchronized void discard(Path draft) {
    try {
      if (OPEN.remove(draft)) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException _) {
      // A draft that is left is harmless, and later runs pass it over.
    }
  }

  private static synchronized void discardAll() {
    ending = true;
    List.copyOf(OPEN).forEach(Draft::discard);
  }
}
