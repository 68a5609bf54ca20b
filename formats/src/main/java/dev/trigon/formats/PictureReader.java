package dev.trigon.formats;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.ExifColour;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.PictureStore;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.Closeable;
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
    return whole(open(file, limits, notices, Long.MAX_VALUE));
  }

  /** Reads a file in memory, and tells {@code notices} of whatever is left out. */
  public static Picture read(byte[] file, DecodeOptions limits, Consumer<Notice> notices)
      throws IOException {
    return whole(open(file, limits, notices, Long.MAX_VALUE));
  }

  private static Picture whole(OpenPicture picture) throws IOException {
    try (picture) {
      return BandSources.toPicture(picture.bands());
    }
  }

  /**
   * Checks all of a file or a named pipe and gives its notices, as {@code read} does. Raw samples
   * stay in the file. Other pixels of PNM, TIFF and non-interlaced PNG go to a temporary file if
   * they take more than {@code heapBytes}.
   */
  public static OpenPicture open(
      Path file, DecodeOptions limits, Consumer<Notice> notices, long heapBytes)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return open(drain(pipe), limits, notices, heapBytes);
      }
    }
    FileChannel channel = FileChannel.open(file);
    try {
      FileBytes input = new FileBytes(channel);
      return isTrigon(input)
          ? opened(Trigon.decode(file, limits), channel)
          : open(input, channel, new Reading(limits, notices, new PictureStore(heapBytes)));
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  /** Does the same for a file in memory. */
  public static OpenPicture open(
      byte[] file, DecodeOptions limits, Consumer<Notice> notices, long heapBytes)
      throws IOException {
    FileBytes input = new FileBytes(file);
    return isTrigon(input)
        ? opened(Trigon.decode(file, limits), () -> {})
        : open(input, () -> {}, new Reading(limits, notices, new PictureStore(heapBytes)));
  }

  private static OpenPicture open(FileBytes input, Closeable file, Reading reading)
      throws IOException {
    InputFormat format = InputFormat.of(input);
    try {
      return new OpenPicture(
          reading.finish(format.reader(input).read(reading)),
          () -> {
            try (file) {
              reading.store.close();
            }
          });
    } catch (IOException | RuntimeException | Error e) {
      reading.store.close();
      if (e instanceof EOFException || e instanceof DamagedException) {
        throw explain(format, (IOException) e);
      }
      throw e;
    }
  }

  private static OpenPicture opened(Picture decoded, Closeable file) throws IOException {
    return new OpenPicture(
        decoded.withMetadata(ExifColour.withImpliedProfile(decoded.metadata(), decoded.format())),
        file);
  }

  /** Returns the pixels that a regular file's header claims. Nothing is decoded. */
  public static long pixelCount(Path file) throws IOException {
    return footprint(file, 1).pixels();
  }

  /** Returns the pixels that the header of a file in memory claims. Nothing is decoded. */
  public static long pixelCount(byte[] file) throws IOException {
    return footprint(file, 1).pixels();
  }

  /** Returns what a regular file takes if it is used in bands of so many rows. */
  public static Footprint footprint(Path file, int rows) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      FileBytes input = new FileBytes(channel);
      return isTrigon(input) ? footprint(Trigon.info(file, anySize())) : footprint(input, rows);
    }
  }

  /** Does the same for a file in memory. */
  public static Footprint footprint(byte[] file, int rows) throws IOException {
    FileBytes input = new FileBytes(file);
    return isTrigon(input) ? footprint(Trigon.info(file, anySize())) : footprint(input, rows);
  }

  private static Footprint footprint(FileInfo info) {
    long pixels = (long) info.width() * info.height();
    return new Footprint(pixels, pixels, PictureSamples.pixelBytes(info.format()));
  }

  private static Footprint footprint(FileBytes input, int rows) throws IOException {
    InputFormat format = InputFormat.of(input);
    try {
      FormatReader reader = format.reader(input);
      long pixels = reader.pixelCount();
      if (pixels < 1) {
        throw new DamagedException("its size is impossible");
      }
      return new Footprint(
          pixels, Math.min(pixels, reader.pixelsHeld(rows)), reader.heapPerPixel());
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
