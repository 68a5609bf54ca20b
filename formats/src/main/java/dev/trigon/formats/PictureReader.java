package dev.trigon.formats;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.ExifColour;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads a picture in any supported format, which it tells from the content. The result is upright.
 *
 * <p>A file that cannot be read gives an {@link IOException} whose message is one line that names
 * the cause and not the file. The limits on pixels and metadata hold for every format; the other
 * options apply to Trigon files alone.
 */
public final class PictureReader {
  private PictureReader() {}

  /** Reads a file or a named pipe, and tells {@code notices} of whatever is left out. */
  public static Picture read(Path file, DecodeOptions limits, Consumer<Notice> notices)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return read(drain(pipe), limits, notices);
      }
    }
    try (FileChannel channel = FileChannel.open(file)) {
      FileBytes input = new FileBytes(channel);
      return isTrigon(input)
          ? ExifColour.withImpliedProfile(Trigon.decode(file, limits))
          : read(input, limits, notices);
    }
  }

  /** Reads a file in memory, and tells {@code notices} of whatever is left out. */
  public static Picture read(byte[] file, DecodeOptions limits, Consumer<Notice> notices)
      throws IOException {
    FileBytes input = new FileBytes(file);
    return isTrigon(input)
        ? ExifColour.withImpliedProfile(Trigon.decode(file, limits))
        : read(input, limits, notices);
  }

  private static Picture read(FileBytes input, DecodeOptions limits, Consumer<Notice> notices)
      throws IOException {
    InputFormat format = InputFormat.of(input);
    Reading reading = new Reading(limits, notices);
    try {
      return reading.finish(format.reader(input).read(reading));
    } catch (EOFException | DamagedException e) {
      throw explain(format, e);
    }
  }

  /** Returns the pixels that a regular file's header claims. Nothing is decoded. */
  public static long pixelCount(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      FileBytes input = new FileBytes(channel);
      return isTrigon(input) ? pixelCount(Trigon.info(file, anySize())) : pixelCount(input);
    }
  }

  /** Returns the pixels that the header of a file in memory claims. Nothing is decoded. */
  public static long pixelCount(byte[] file) throws IOException {
    FileBytes input = new FileBytes(file);
    return isTrigon(input) ? pixelCount(Trigon.info(file, anySize())) : pixelCount(input);
  }

  private static long pixelCount(FileInfo info) {
    return (long) info.width() * info.height();
  }

  private static long pixelCount(FileBytes input) throws IOException {
    InputFormat format = InputFormat.of(input);
    try {
      long pixels = format.reader(input).pixelCount();
      if (pixels < 1) {
        throw new DamagedException("its size is impossible");
      }
      return pixels;
    } catch (EOFException | DamagedException e) {
      throw explain(format, e);
    }
  }

  private static DecodeOptions anySize() {
    return DecodeOptions.DEFAULT.withMaxPixels(Long.MAX_VALUE);
  }

  private static boolean isTrigon(FileBytes input) throws IOException {
    return input.matches(0, "\211TRI");
  }

  /** A file's stream asks for its position in {@code readAllBytes}, and a pipe has none. */
  private static byte[] drain(InputStream pipe) throws IOException {
    return pipe.readNBytes(FileBytes.MAX_ARRAY);
  }

  private static IOException explain(InputFormat format, IOException fault) {
    String state = fault instanceof EOFException ? "cut short" : "damaged: " + fault.getMessage();
    return new IOException("the " + format + " file is " + state, fault);
  }
}
