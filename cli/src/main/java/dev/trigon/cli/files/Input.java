package dev.trigon.cli.files;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Salvage;
import dev.trigon.Trigon;
import dev.trigon.cli.console.Console;
import dev.trigon.cli.console.Failure;
import dev.trigon.cli.console.Units;
import dev.trigon.formats.PictureReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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

  private Input(String name, @Nullable Path file, byte[] bytes, long size) {
    this.name = name;
    this.file = file;
    this.bytes = bytes;
    this.size = size;
  }

  public static Input of(String name, byte[] bytes) {
    return new Input(name, null, bytes, bytes.length);
  }

  public static Input ofRegularFile(Path file) throws IOException {
    return new Input(FileNames.of(file), file, NO_BYTES, Files.size(file));
  }

  /** Opens a command-line argument. Standard input or a pipe may hold {@code maxBytes}. */
  public static Input of(Console console, Path argument, int maxBytes) throws IOException {
    String name = isStandard(argument) ? "standard input" : FileNames.of(argument);
    try {
      if (isStandard(argument)) {
        return read(name, console.in(), maxBytes);
      } else if (Files.notExists(argument)) {
        throw new Failure(FileNames.missing(argument));
      } else if (Files.isDirectory(argument)) {
        throw new IOException("is a folder");
      } else if (!OutputFile.isPipeOrDevice(argument)) {
        return ofRegularFile(argument);
      }
      try (InputStream in = Files.newInputStream(argument)) {
        return read(name, in, maxBytes);
      }
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(name, e);
    }
  }

  /** Returns whether a command-line argument stands for standard input. */
  public static boolean isStandard(Path argument) {
    return argument.toString().equals("-");
  }

  /** Reads a stream of at most {@code maxBytes} into memory. */
  public static Input read(String name, InputStream in, int maxBytes) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes);
    if (bytes.length == maxBytes && in.read() >= 0) {
      throw new IOException("longer than " + maxBytes + " bytes; --max-bytes raises the limit");
    }
    return of(name, bytes);
  }

  public long size() {
    return size;
  }

  /** Reads a picture in any format. */
  public Picture picture(DecodeOptions limits, Consumer<String> notices) throws IOException {
    return file == null
        ? PictureReader.read(bytes, limits, notices)
        : PictureReader.read(file, limits, notices);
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

  /** Describes this as a Trigon file. */
  public FileInfo info(DecodeOptions limits) throws IOException {
    return file == null ? Trigon.info(bytes, limits) : Trigon.info(file, limits);
  }

  /** Decodes this as a Trigon file. */
  public Picture decode(DecodeOptions options) throws IOException {
    return file == null ? Trigon.decode(bytes, options) : Trigon.decode(file, options);
  }

  /** Decodes the intact tiles of this Trigon file. */
  public Salvage salvage(DecodeOptions options) throws IOException {
    return file == null ? Trigon.salvage(bytes, options) : Trigon.salvage(file, options);
  }

  /** Checks that this decodes as a Trigon file. */
  public FileInfo verify(DecodeOptions options) throws IOException {
    return file == null ? Trigon.verify(bytes, options) : Trigon.verify(file, options);
  }

  /** Tells of the bytes that follow the Trigon file described, if there are any. */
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
