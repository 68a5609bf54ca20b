package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Monitor;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.AdvisedException;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.tiff.TiffWriter;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a Trigon file into another format: every page for TIFF, and otherwise the first.
 *
 * @param salvage whether a damaged file's intact tiles are recovered
 * @param page the only page to decode, counted from 1; or 0
 */
public record Decoding(DecodeOptions options, OutputFormat format, boolean salvage, int page)
    implements Conversion {

  /** The part of the progress for decoding a whole picture; the rest is for writing it. */
  private static final double DECODING_SHARE = 0.5;

  private static final String SALVAGE_ADVICE = "--salvage recovers intact tiles";

  /** A page that is ready to be written, and where its notices go. */
  private record Opened(BandSource picture, long pixels, Listener listener) {}

  @Override
  public String suffix() {
    return format.suffix();
  }

  @Override
  public boolean encodes() {
    return false;
  }

  @Override
  public long memoryFor(Input input) throws IOException {
    FileInfo info = input.info(options);
    Region area = options.region().orElse(new Region(0, 0, info.width(), info.height()));
    // A row of tiles as it is decoded, and perhaps as it is shrunk.
    int bands = options.maxSize() < Math.max(area.width(), area.height()) ? 2 : 1;
    long pixels = bands * (long) area.width() * Math.min(area.height(), HeapBudget.TILE_ROWS);
    if (!streams()) {
      boolean converted =
          info.format().bits() > 8
              || info.format().hasAlpha()
              || info.metadata().cicp().isPresent();
      long side = options.maxSize();
      pixels += (converted ? 2 : 1) * Math.min((long) area.width() * area.height(), side * side);
    }
    return pixels * PictureSamples.pixelBytes(info.format()) + HeapBudget.WORKING_MEMORY;
  }

  /** Salvaging needs the whole picture, to know before writing whether any tile is intact. */
  private boolean streams() {
    return !salvage && PictureWriter.streams(format);
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    int fitting = HeapBudget.threadsThatFit(threads, 0);
    try (TrigonFile file = input.openTrigon(options)) {
      FileInfo info = file.info();
      int count = info.pageCount();
      if (page == 0 && count > 1 && format == OutputFormat.TIFF) {
        return convertAll(input, file, output, fitting, listener);
      } else if (page == 0 && count > 1) {
        String message =
            format
                + " holds one picture, so only the first of "
                + count
                + " pages is used; TIFF holds all, and --page chooses one";
        listener.notices().accept(new Notice(Notice.Kind.FRAMES, message));
      }
      TrigonFile chosen = PageChoice.open(file, page);
      Opened opened = open(input, chosen, fitting, listener, new AtomicInteger());
      BandSource picture = opened.picture();
      return new Result(
          write(picture, output, fitting, listener),
          chosen.info().size(),
          opened.pixels(),
          picture.width() + "x" + picture.height());
    }
  }

  /** A page is written once the next is open, since a TIFF's directory says whether one follows. */
  private Result convertAll(
      Input input, TrigonFile file, Output output, int threads, Listener listener)
      throws IOException {
    int count = file.info().pageCount();
    AtomicLong pixels = new AtomicLong();
    AtomicInteger written = new AtomicInteger();
    long size =
        output.writeCounted(
            out -> {
              TiffWriter tiff = new TiffWriter(out);
              AtomicInteger named = new AtomicInteger();
              Opened waiting = null;
              for (int index = 0; index <= count; index++) {
                Opened next =
                    index == count
                        ? null
                        : openOrSkip(
                            input, file, index, threads, listener.forPage(index, count), named);
                if (waiting != null && (next != null || index == count)) {
                  PictureWriter.writePage(
                      waiting.picture(), tiff, next == null, waiting.listener().notices());
                  pixels.addAndGet(waiting.pixels());
                  written.incrementAndGet();
                }
                waiting = next == null ? waiting : next;
              }
              if (waiting == null) {
                throw Failure.of(input, new IOException("no page is intact"));
              }
            },
            length -> {});
    return new Result(size, file.info().size(), pixels.get(), Units.count(written.get(), "page"));
  }

  /** Returns null for a page of which salvaging recovers nothing. */
  private @Nullable Opened openOrSkip(
      Input input, TrigonFile file, int index, int threads, Listener listener, AtomicInteger named)
      throws IOException {
    try {
      return open(input, file.page(index), threads, listener, named);
    } catch (IllegalArgumentException outside) {
      throw Failure.of(input + ": page " + (index + 1), outside);
    } catch (IOException e) {
      if (!salvage) {
        throw Failure.of(input, withSalvageAdvice(e));
      }
      listener.notices().accept(new Notice(Notice.Kind.TILES, "left out, since " + e.getMessage()));
      return null;
    }
  }

  private Opened open(
      Input input, TrigonFile chosen, int threads, Listener listener, AtomicInteger named)
      throws IOException {
    FileInfo info = chosen.info();
    DecodeOptions settings =
        options
            .withThreads(threads)
            .withMonitor(listener.monitor().part(0, streams() ? 1 : DECODING_SHARE));
    try {
      BandSource picture =
          salvage
              ? new Salvaging(chosen, settings, listener.notices()).recover(named)
              : input.blamedFor(streams() ? chosen.bands(settings) : chosen.decode(settings));
      return new Opened(picture, (long) info.width() * info.height(), listener);
    } catch (TrigonException e) {
      boolean recoverable = Salvaging.tileCount(info) > 1 || !Salvaging.copySides(info).isEmpty();
      throw !salvage && recoverable ? withSalvageAdvice(e) : e;
    }
  }

  static IOException withSalvageAdvice(IOException thrown) {
    return isDamage(thrown) ? new AdvisedException(thrown, SALVAGE_ADVICE) : thrown;
  }

  private static boolean isDamage(IOException thrown) {
    return thrown instanceof TrigonException e
        && (e.reason() == TrigonException.Reason.DAMAGED
            || e.reason() == TrigonException.Reason.TRUNCATED);
  }

  private long write(BandSource picture, Output output, int threads, Listener listener)
      throws IOException {
    // Only the bytes that come out tell how far a writer is, and their total is a guess.
    double guess = (double) picture.width() * picture.height() * picture.format().channels() / 4;
    Monitor monitor = streams() ? Monitor.NONE : listener.monitor().part(DECODING_SHARE, 1);
    return output.writeCounted(
        out -> PictureWriter.write(picture, format, out, listener.notices(), threads),
        written -> monitor.proceed(1 - Math.exp(-written / guess)));
  }
}
