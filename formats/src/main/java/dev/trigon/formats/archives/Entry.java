package dev.trigon.formats.archives;

import dev.trigon.formats.io.OverLimitException;
import dev.trigon.formats.io.OverLimitException.Quantity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One file met on a walk. An archive's entry can be read only once, while it is being visited. */
public final class Entry {
  /** Stands for a size or a checksum that is not known before reading. */
  static final long UNKNOWN = -1;

  @FunctionalInterface
  interface Content {
    InputStream open() throws IOException;
  }

  private final String name;
  private final @Nullable Path file;
  private final double position;
  private final long size;
  private final long checksum;
  private final int limit;
  private final Content content;
  private @Nullable FileTime modified;
  private int mode;

  Entry(
      String name,
      @Nullable Path file,
      double position,
      long size,
      long checksum,
      int limit,
      Content content) {
    this.name = name;
    this.file = file;
    this.position = position;
    this.size = size;
    this.checksum = checksum;
    this.limit = limit;
    this.content = content;
  }

  /** Returns an archive's link or device, which fails only if a visitor wants its bytes. */
  static Entry unreadable(String name, double position, String reason) {
    return new Entry(
        name,
        null,
        position,
        0,
        UNKNOWN,
        0,
        () -> {
          throw new IOException(reason);
        });
  }

  /**
   * Returns the path below the folder or archive, with {@code /} between its parts. It is never
   * absolute and has no empty, {@code .} or {@code ..} part. An archive may repeat a name.
   */
  public String name() {
    return name;
  }

  /** Returns the size in bytes that the file system or the archive claims, or 0 if it has none. */
  public long size() {
    return Math.max(0, size);
  }

  /** Returns the file on disk, or nothing for an archive's entry. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Gives the entry what its archive says of it. A mode of 0 is unknown. */
  Entry stamped(@Nullable FileTime modified, int mode) {
    this.modified = modified;
    this.mode = mode;
    return this;
  }

  /** Returns the date that an archive gives the entry. */
  public Optional<FileTime> modified() {
    return Optional.ofNullable(modified);
  }

  /** Returns the Unix permissions that an archive gives the entry, if its owner may read it. */
  public Optional<Set<PosixFilePermission>> permissions() {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < 9; i++) {
      letters.append((mode & (0400 >> i)) == 0 ? '-' : "rwx".charAt(i % 3));
    }
    return (mode & 0400) == 0
        ? Optional.empty()
        : Optional.of(PosixFilePermissions.fromString(letters.toString()));
  }

  /** Returns how far through its input the walk is with this entry, from 0 to 1. */
  public double position() {
    return position;
  }

  /** Returns the bytes. The size that an archive claims is checked first, and never trusted. */
  public byte[] read() throws IOException {
    if (size > limit) {
      throw tooLarge();
    }
    byte[] bytes = Guard.run(this::readUpToLimit);
    if (checksum != UNKNOWN) {
      CRC32 actual = new CRC32();
      actual.update(bytes);
      if (actual.getValue() != checksum) {
        throw new IOException("damaged: its checksum in the archive does not match");
      }
    }
    return bytes;
  }

  private byte[] readUpToLimit() throws IOException {
    try (InputStream in = content.open()) {
      byte[] bytes = in.readNBytes(limit);
      if (in.read() >= 0) {
        throw tooLarge();
      }
      return bytes;
    }
  }

  private IOException tooLarge() {
    return new OverLimitException(
        Quantity.FILE_BYTES, "larger than the limit of " + limit + " bytes for one file");
  }
}
