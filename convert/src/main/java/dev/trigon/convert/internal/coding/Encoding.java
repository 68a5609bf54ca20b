package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.PageWriter;
import dev.trigon.Trigon;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.Footprint;
import dev.trigon.formats.OpenPicture;
import dev.trigon.formats.PicturePages;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.reading.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Encodes the pages of a file in any format.
 *
 * @param strip whether metadata that does not affect the look is dropped
 * @param maxSize the side of a square that a larger page is shrunk to fit
 */
public record Encoding(
    EncodeOptions options, RateControl goal, boolean strip, int maxSize, DecodeOptions limits)
    implements Conversion {

  /** Lossless tiles take roughly a third of their pixels' memory. */
  private static final int LOSSLESS_RATIO = 3;

  /** The stored picture, the upright one and the coded tiles each leave the heap when large. */
  private static final int HELD_PARTS = 3;

  /** At least what each page adds to the file's list of them. */
  private static final int BYTES_PER_PAGE = 20;

  /** Leaves every page at its size. */
  public Encoding(EncodeOptions options, RateControl goal, boolean strip, DecodeOptions limits) {
    this(options, goal, strip, Integer.MAX_VALUE, limits);
  }

  @Override
  public String suffix() {
    return "tri";
  }

  @Override
  public boolean encodes() {
    return true;
  }

  @Override
  public long memoryFor(Input input) throws IOException {
    Footprint source = input.footprint(HeapBudget.TILE_ROWS);
    long pixels = source.pixels() > limits.maxPixels() ? 0 : source.pixels();
    long whole = pixels * source.heapPerPixel();
    long bytes =
        whole + (options.lossless() ? whole / LOSSLESS_RATIO : 0) + pixels * goal.bytesPerPixel();
    if (source.pixelsHeld() >= pixels) {
      // Such a reader holds the compressed pixels too.
      bytes += Math.min(input.size(), whole);
    } else if (!goal.needsWholePicture()) {
      long bands = source.pixelsHeld() * source.heapPerPixel();
      bytes = Math.min(bytes + bands, bands + HELD_PARTS * HeapBudget.largestHeldPicture());
    }
    return bytes + input.bytesHeld() + HeapBudget.WORKING_MEMORY;
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    int fitting =
        HeapBudget.threadsThatFit(
            threads,
            goal.needsWholePicture() ? memoryOrZero(input) - HeapBudget.WORKING_MEMORY : 0);
    Encoding fitted = new Encoding(options.withThreads(fitting), goal, strip, maxSize, limits);
    try (PicturePages pages = input.openPages(limits.withThreads(fitting))) {
      if (options.lossless() && input.isJpeg()) {
        String advice = "--reversible keeps a JPEG exactly too, in a file that is smaller than it";
        listener.notices().accept(new Notice(Notice.Kind.ADVICE, advice));
      }
      return pages.count() == 1
          ? fitted.encodePage(input, pages, 0, goal, output, listener)
          : fitted.encodeAll(input, pages, output, listener);
    }
  }

  private Result encodeAll(Input input, PicturePages pages, Output output, Listener listener)
      throws IOException {
    long pixelsLeft = 0;
    for (int page = 0; page < pages.count(); page++) {
      pixelsLeft += weight(pages, page);
    }
    long spent = (long) BYTES_PER_PAGE * pages.count();
    long pixels = 0;
    try (PageWriter joined = new PageWriter()) {
      for (int page = 0; page < pages.count(); page++) {
        RateControl part = goal.forPage((double) weight(pages, page) / pixelsLeft, spent);
        pixelsLeft -= weight(pages, page);
        try {
          Result coded =
              encodePage(
                  input,
                  pages,
                  page,
                  part,
                  content -> content.writeTo(joined.next()),
                  listener.forPage(page, pages.count()));
          spent += coded.triBytes();
          pixels += coded.pixels();
        } catch (IOException e) {
          // The other kinds of fault are told apart by their classes.
          throw e.getClass() == IOException.class
              ? new IOException("page " + (page + 1) + ": " + e.getMessage(), e)
              : e;
        }
      }
      long size = output.writeCounted(joined::writeTo, count -> {});
      return new Result(size, size, pixels, Units.count(pages.count(), "page"));
    }
  }

  /** Returns roughly the pixels that a page is coded with. */
  private long weight(PicturePages pages, int page) throws IOException {
    return Math.max(1, Math.min(pages.pixels(page), (long) maxSize * maxSize));
  }

  private Result encodePage(
      Input input,
      PicturePages pages,
      int page,
      RateControl target,
      Output output,
      Listener listener)
      throws IOException {
    long heapBytes =
        goal.needsWholePicture() && maxSize == Integer.MAX_VALUE
            ? Long.MAX_VALUE
            : HeapBudget.largestHeldPicture();
    try (OpenPicture open =
        pages.open(page, maxSize, unasked(listener.notices(), strip), heapBytes)) {
      BandSource picture = input.blamedFor(open.bands());
      if (strip) {
        picture = BandSources.withMetadata(picture, stripped(picture.metadata()));
      }
      RateControl.Outcome outcome = target.reach(picture, options, listener);
      if (!options.lossless() && pages.isLosslessTrigon(page)) {
        outcome = noticeIfLossy(outcome, listener);
      }
      long size = output.writeCounted(outcome.file(), count -> {});
      return new Result(size, size, (long) picture.width() * picture.height(), outcome.remark());
    }
  }

  /** Only the coded file tells whether the lossless fallback has kept a lossless source exact. */
  private RateControl.Outcome noticeIfLossy(RateControl.Outcome outcome, Listener listener)
      throws IOException {
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    outcome.file().writeTo(coded);
    byte[] file = coded.toByteArray();
    if (!Trigon.info(file, RateControl.UNLIMITED).lossless()) {
      boolean asked =
          !goal.equals(RateControl.AS_GIVEN)
              || options.fineQuality() != EncodeOptions.DEFAULT.fineQuality();
      listener
          .notices()
          .accept(
              new Notice(
                  asked ? Notice.Kind.TARGET : Notice.Kind.PIXELS,
                  "the lossless source is coded lossily; lossless coding keeps it exact"));
    }
    return RateControl.Outcome.of(file, outcome.remark());
  }

  /** Passes on the notices of reading, except of metadata that is to be stripped anyway. */
  static Consumer<Notice> unasked(Consumer<Notice> notices, boolean strip) {
    return notice -> {
      if (!(strip && Reading.isAboutDescription(notice))) {
        notices.accept(notice);
      }
    };
  }

  /** Keeps the colour space and the density. */
  public static Metadata stripped(Metadata metadata) {
    return metadata.withExif(null).withXmp(null).withIptc(null).withTexts(List.of());
  }
}
