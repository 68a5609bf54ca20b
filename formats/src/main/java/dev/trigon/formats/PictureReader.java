package dev.trigon.formats;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads the first picture of a file in any supported format, which it tells from the content. The
 * result is upright.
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

  /** Opens the first page of a file or a named pipe, as {@link PicturePages#open} does. */
  public static OpenPicture open(
      Path file, DecodeOptions limits, Consumer<Notice> notices, long heapBytes)
      throws IOException {
    return first(PicturePages.of(file, limits, false), notices, heapBytes);
  }

  /** Does the same for a file in memory. */
  public static OpenPicture open(
      byte[] file, DecodeOptions limits, Consumer<Notice> notices, long heapBytes)
      throws IOException {
    return first(PicturePages.of(file, limits, false), notices, heapBytes);
  }

  private static OpenPicture first(PicturePages pages, Consumer<Notice> notices, long heapBytes)
      throws IOException {
    try {
      if (pages.count() > 1) {
        notices.accept(Reading.firstOfSeveral());
      }
      OpenPicture page = pages.open(0, Integer.MAX_VALUE, notices, heapBytes);
      return new OpenPicture(
          page.bands(),
          () -> {
            try (pages) {
              page.close();
            }
          });
    } catch (IOException | RuntimeException | Error e) {
      pages.close();
      throw e;
    }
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
      throw format.explain(e);
    }
  }

  private static DecodeOptions anySize() {
    return DecodeOptions.DEFAULT.withMaxPixels(Long.MAX_VALUE);
  }

  static boolean isTrigon(FileBytes input) throws IOException {
    return input.matches(0, "\211TRI");
  }
}
