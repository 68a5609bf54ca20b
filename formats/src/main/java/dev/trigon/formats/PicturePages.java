package dev.trigon.formats;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.TrigonFile;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.io.OverLimitException;
import dev.trigon.formats.io.OverLimitException.Quantity;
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
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The pages of a file in any supported format. Only TIFF and Trigon files have several; of an
 * animation the first frame is the page. Faults are as in {@link PictureReader}. Serves one thread.
 */
public abstract class PicturePages implements Closeable {
  final DecodeOptions limits;

  private PicturePages(DecodeOptions limits) {
    this.limits = limits;
  }

  /** Opens a file or a named pipe, and checks the number of pages and their total size. */
  public static PicturePages of(Path file, DecodeOptions limits) throws IOException {
    return of(file, limits, true);
  }

  /** Does the same for a file in memory. */
  public static PicturePages of(byte[] file, DecodeOptions limits) throws IOException {
    return of(file, limits, true);
  }

  /** Unless {@code all} is set, a TIFF is searched only as far as its second page. */
  static PicturePages of(Path file, DecodeOptions limits, boolean all) throws IOException {
    if (!Files.isRegularFile(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        // A file's stream asks for its position in readAllBytes, and a pipe has none.
        return of(pipe.readNBytes(FileBytes.MAX_ARRAY), limits, all);
      }
    }
    FileChannel channel = FileChannel.open(file);
    try {
      FileBytes input = new FileBytes(channel);
      if (!PictureReader.isTrigon(input)) {
        return new ForeignPages(input, channel, limits, all);
      }
      channel.close();
      return new TrigonPages(Trigon.open(file, limits), limits);
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  static PicturePages of(byte[] file, DecodeOptions limits, boolean all) throws IOException {
    FileBytes input = new FileBytes(file);
    return PictureReader.isTrigon(input)
        ? new TrigonPages(Trigon.open(file, limits), limits)
        : new ForeignPages(input, () -> {}, limits, all);
  }

  public abstract int count();

  /** Returns the pixels that one of several pages, counted from 0, claims to have. */
  public abstract long pixels(int page) throws IOException;

  /** Returns whether a page is a lossless one of a Trigon file. */
  public boolean isLosslessTrigon(int page) throws IOException {
    return false;
  }

  /**
   * Checks all of a page and gives its notices. Raw samples stay in the file. Other pixels of PNM,
   * TIFF and non-interlaced PNG go to a temporary file if they take more than {@code heapBytes}.
   *
   * @param maxSize the side of a square that a larger page is shrunk to fit
   */
  public OpenPicture open(int page, int maxSize, Consumer<Notice> notices, long heapBytes)
      throws IOException {
    PictureStore store = new PictureStore(heapBytes);
    try {
      BandSource whole = read(page, new Reading(limits, notices, store));
      if (Math.max(whole.width(), whole.height()) <= maxSize) {
        return new OpenPicture(whole, store);
      }
      BandSource fitted = Trigon.fit(whole, maxSize, limits.threads());
      BandSource kept =
          store.keep(
              fitted.height(),
              PictureSamples.rowBytes(fitted),
              1,
              (top, rows) -> BandSources.nextBand(fitted, top, rows, null));
      return new OpenPicture(BandSources.withMetadata(kept, fitted.metadata()), store);
    } catch (IOException | RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  abstract BandSource read(int page, Reading reading) throws IOException;

  private static final class TrigonPages extends PicturePages {
    private final TrigonFile file;

    TrigonPages(TrigonFile file, DecodeOptions limits) {
      super(limits);
      this.file = file;
    }

    @Override
    public int count() {
      return file.info().pageCount();
    }

    @Override
    public long pixels(int page) throws IOException {
      FileInfo info = file.page(page).info();
      return (long) info.width() * info.height();
    }

    @Override
    public boolean isLosslessTrigon(int page) throws IOException {
      return file.page(page).info().lossless();
    }

    @Override
    BandSource read(int page, Reading reading) throws IOException {
      if (file.page(page).info().reversibleJpeg()) {
        reading.notice(Notice.Kind.EXTRA_DATA, "the JPEG that the file restores is left out");
      }
      Picture decoded = file.page(page).decode(limits);
      return decoded.withMetadata(
          ExifColour.withImpliedProfile(decoded.metadata(), decoded.format()));
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  private static final class ForeignPages extends PicturePages {
    private final Closeable file;
    private final InputFormat format;
    private final FormatReader reader;
    private final long[] pixels;

    ForeignPages(FileBytes input, Closeable file, DecodeOptions limits, boolean all)
        throws IOException {
      super(limits);
      this.file = file;
      format = InputFormat.of(input);
      try {
        reader = format.reader(input);
        pixels = reader.findPages(all ? limits.maxPages() : 1);
      } catch (EOFException | DamagedException e) {
        throw format.explain(e);
      }
      if (all && pixels.length > 1) {
        checkTotals();
      }
    }

    private void checkTotals() throws OverLimitException {
      if (pixels.length > limits.maxPages()) {
        throw new OverLimitException(
            Quantity.PAGES, "the number of pages is over the limit of " + limits.maxPages());
      } else if (Arrays.stream(pixels).asDoubleStream().sum() > (double) limits.maxTotalPixels()) {
        throw new OverLimitException(
            Quantity.PIXELS,
            "the "
                + pixels.length
                + " pages together are over the limit of "
                + limits.maxTotalPixels()
                + " pixels");
      }
    }

    @Override
    public int count() {
      return pixels.length;
    }

    @Override
    public long pixels(int page) {
      return pixels[page];
    }

    @Override
    BandSource read(int page, Reading reading) throws IOException {
      try {
        return reading.finish(reader.page(page).read(reading));
      } catch (EOFException | DamagedException e) {
        throw format.explain(e);
      }
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
