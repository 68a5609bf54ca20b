package dev.trigon.convert.internal.files;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.Footprint;
import dev.trigon.formats.PicturePages;
import dev.trigon.formats.PictureReader;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.io.OverLimitException;
import dev.trigon.formats.io.OverLimitException.Quantity;
import dev.trigon.formats.pixels.BandSources;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One file to read, as often as needed: a regular file stays on disk, and a stream is held in
 * memory. Its string form is the name to show.
 */
public final class Input {
  private static final byte[] NO_BYTES = {};

  private final String name;
  private final @Nullable Path file;
  private final byte[] bytes;
  private final long size;

  /** Whether this came from a stream, whose name is no file's. */
  private final boolean streamed;

  /** This file's bytes at any offset, until it is closed. */
  public record Bytes(FileBytes bytes, Closeable file) implements Closeable {
    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  private Input(String name, @Nullable Path file, byte[] bytes, long size, boolean streamed) {
    this.streamed = streamed;
    this.name = name;
    this.file = file;
    this.bytes = bytes;
    this.size = size;
  }

  public static Input of(String name, byte[] bytes) {
    return new Input(name, null, bytes, bytes.length, false);
  }

  /** Takes bytes that, like a stream's, come from no file. */
  public static Input ofValue(String name, byte[] bytes) {
    return new Input(name, null, bytes, bytes.length, true);
  }

  public static Input ofRegularFile(Path file) throws IOException {
    return new Input(FileNames.of(file), file, NO_BYTES, Files.size(file), false);
  }

  /** Opens a file, or reads a pipe of at most {@code maxBytes} into memory. */
  public static Input of(Path path, int maxBytes) throws Failure {
    String name = FileNames.of(path);
    try {
      if (Files.notExists(path)) {
        throw new Failure(FileNames.missing(path), new NoSuchFileException(name));
      } else if (Files.isDirectory(path)) {
        throw new IOException("is a folder");
      } else if (!OutputFile.isPipeOrDevice(path)) {
        return ofRegularFile(path);
      }
      try (InputStream in = Files.newInputStream(path)) {
        return read(name, in, maxBytes);
      }
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(name, e);
    }
  }

  /** Reads a stream of at most {@code maxBytes} into memory. */
  public static Input read(String name, InputStream in, int maxBytes) throws IOException {
    return ofValue(name, readAll(in, maxBytes));
  }

  /** Does the same for a stream that holds the file of this name. */
  public static Input readFile(String name, InputStream in, int maxBytes) throws IOException {
    return of(name, readAll(in, maxBytes));
  }

  private static byte[] readAll(InputStream in, int maxBytes) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes);
    if (bytes.length == maxBytes && in.read() >= 0) {
      throw new OverLimitException(Quantity.FILE_BYTES, "longer than " + maxBytes + " bytes");
    }
    return bytes;
  }

  public long size() {
    return size;
  }

  /** Reads a picture in any format. */
  public Picture picture(DecodeOptions limits, Consumer<Notice> notices) throws IOException {
    return file == null
        ? PictureReader.read(bytes, limits, notices)
        : PictureReader.read(file, limits, notices);
  }

  /** Opens the pages of a file in any format. */
  public PicturePages openPages(DecodeOptions limits) throws IOException {
    return file == null ? PicturePages.of(bytes, limits) : PicturePages.of(file, limits);
  }

  /** Returns what reading this takes, for bands of so many rows. */
  public Footprint footprint(int rows) throws IOException {
    return file == null
        ? PictureReader.footprint(bytes, rows)
        : PictureReader.footprint(file, rows);
  }

  /** Returns the bytes of this file that are in the heap. */
  public long bytesHeld() {
    return bytes.length;
  }

  /**
   * Returns a picture from this file whose faults name this file. They would otherwise be blamed on
   * the output that is being written when they show.
   */
  public BandSource blamedFor(BandSource picture) {
    if (picture instanceof Picture) {
      return picture;
    }
    return BandSources.withReader(
        picture,
        (top, band) -> {
          try {
            picture.read(top, band);
          } catch (IOException e) {
            throw Failure.of(this, e);
          }
        });
  }

  /** Returns the pixels that the header claims, in any format. */
  public long pixelCount() throws IOException {
    return file == null ? PictureReader.pixelCount(bytes) : PictureReader.pixelCount(file);
  }

  /** Returns whether this starts with Trigon's signature. */
  public boolean isTrigon() throws IOException {
    try (InputStream in = open()) {
      return Trigon.hasSignature(in.readNBytes(Integer.BYTES));
    }
  }

  public boolean isJpeg() throws IOException {
    try (Bytes opened = openBytes()) {
      return opened.bytes().matches(0, "\377\330");
    }
  }

  /** Returns the suffix of a file's name without its dot, which may be empty; a stream has none. */
  public Optional<String> suffix() {
    int dot = name.lastIndexOf('.');
    int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1;
    return streamed ? Optional.empty() : Optional.of(dot > start ? name.substring(dot + 1) : "");
  }

  public Bytes openBytes() throws IOException {
    if (file == null) {
      return new Bytes(new FileBytes(bytes), () -> {});
    }
    FileChannel channel = FileChannel.open(file);
    return new Bytes(new FileBytes(channel), channel);
  }

  /** Describes this as a Trigon file. */
  public FileInfo info(DecodeOptions limits) throws IOException {
    return file == null ? Trigon.info(bytes, limits) : Trigon.info(file, limits);
  }

  /** Decodes this as a Trigon file. */
  public Picture decode(DecodeOptions options) throws IOException {
    return file == null ? Trigon.decode(bytes, options) : Trigon.decode(file, options);
  }

  /** Opens this as a Trigon file. */
  public TrigonFile openTrigon(DecodeOptions limits) throws IOException {
    return file == null ? Trigon.open(bytes, limits) : Trigon.open(file, limits);
  }

  /** Checks that this decodes as a Trigon file. */
  public FileInfo verify(DecodeOptions options) throws IOException {
    return file == null ? Trigon.verify(bytes, options) : Trigon.verify(file, options);
  }

  /** Returns words for the number of bytes after the end of the Trigon file, if there are any. */
  public Optional<String> surplus(FileInfo info) {
    long extra = size - info.size();
    return extra == 0
        ? Optional.empty()
        : Optional.of(Units.count(extra, "byte") + " after the picture");
  }

  /** Opens the bytes from their start. */
  public InputStream open() throws IOException {
    return file == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(file);
  }

  @Override
  public String toString() {
    return name;
  }
}
