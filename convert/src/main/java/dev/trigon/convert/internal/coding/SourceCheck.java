package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Losses;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.convert.internal.metrics.Differences;
import dev.trigon.convert.internal.metrics.SampleComparison;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.formats.OpenPicture;
import dev.trigon.formats.PicturePages;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.jpeg.JpegRestorer;
import dev.trigon.formats.pixels.BandSources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a source's output is there, is intact, and holds all that the source does. It reads
 * the source as an encoding would, and writes nothing.
 *
 * @param strip whether the metadata that an encoding may strip need not have arrived
 * @param maxSize the size that the encoding fitted its pages to
 * @param minScore the least SSIMULACRA 2 score of a lossy output, or null for any
 */
public record SourceCheck(
    DecodeOptions limits, boolean strip, int maxSize, @Nullable Double minScore)
    implements Conversion {
  /**
   * The {@link SampleComparison#coarseError} from which a lossy output shows another picture. The
   * coarsest quality stays far below it.
   */
  private static final double ANOTHER_PICTURE = 0.1;

  @Override
  public String suffix() {
    return "tri";
  }

  @Override
  public boolean encodes() {
    return true;
  }

  @Override
  public boolean writes() {
    return false;
  }

  @Override
  public boolean strict() {
    return true;
  }

  /** It holds about what the encoding would, with that score as its target. */
  @Override
  public long memoryFor(Input input) throws IOException {
    RateControl goal =
        minScore == null
            ? RateControl.AS_GIVEN
            : new ScoreTarget(minScore, /* collectsGarbage= */ false);
    return new Encoding(EncodeOptions.DEFAULT, goal, strip, maxSize, limits).memoryFor(input);
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    long held = minScore == null ? 0 : memoryOrZero(input) - HeapBudget.WORKING_MEMORY;
    DecodeOptions options = limits.withThreads(HeapBudget.threadsThatFit(threads, held));
    Input copy =
        output.read().orElseThrow(() -> new IOException("its output " + output + " is missing"));
    FileInfo info;
    try {
      info = copy.verify(options.withMonitor(listener.monitor().part(0, 0.5)));
    } catch (IOException e) {
      throw new IOException("its output " + Failure.describe(Failure.of(copy, e)), e);
    }
    List<Notice> found = new ArrayList<>();
    Listener comparing = new Listener(found::add, listener.monitor().part(0.5, 1));
    if (info.reversibleJpeg() && info.pageCount() == 1 && input.isJpeg()) {
      compareBytes(input, copy, options, comparing);
    } else {
      comparePages(input, copy, options, comparing);
    }
    Losses.refuse(input, "its output " + output + " falls short", found);
    found.forEach(listener.notices());
    return new Result(copy.size(), info.size(), (long) info.width() * info.height(), "");
  }

  private static void compareBytes(
      Input input, Input copy, DecodeOptions options, Listener comparing) throws IOException {
    try (Input.Bytes jpeg = input.openBytes();
        Input.Bytes file = copy.openBytes();
        JpegRestorer restorer = new JpegRestorer(file.bytes(), 0, options)) {
      long differs = restorer.firstDifferenceFrom(jpeg.bytes(), comparing.monitor());
      if (differs >= 0) {
        String words = "the JPEG that it restores differs at byte " + differs;
        comparing.notices().accept(new Notice(Notice.Kind.PIXELS, words));
      }
    }
  }

  private void comparePages(Input input, Input copy, DecodeOptions options, Listener comparing)
      throws IOException {
    try (PicturePages pages = input.openPages(options);
        TrigonFile file = copy.openTrigon(options)) {
      FileInfo info = file.info();
      if (pages.count() != info.pageCount()) {
        comparing
            .notices()
            .accept(
                new Notice(
                    Notice.Kind.FRAMES,
                    "it has " + Units.count(info.pageCount(), "page") + ", not " + pages.count()));
      }
      for (int page = 0; page < Math.min(pages.count(), info.pageCount()); page++) {
        Listener part = comparing.forPage(page, pages.count());
        TrigonFile coded = file.page(page);
        try (OpenPicture source =
            pages.open(
                page,
                maxSize,
                Encoding.unasked(part.notices(), strip),
                HeapBudget.largestHeldPicture())) {
          BandSource decoded = coded.bands(options.withMonitor(part.monitor()));
          compare(
              kept(source.bands()),
              kept(copy.blamedFor(decoded)),
              coded.info().lossless(),
              part.notices());
        }
      }
    }
  }

  private BandSource kept(BandSource picture) {
    return strip
        ? BandSources.withMetadata(picture, Encoding.stripped(picture.metadata()))
        : picture;
  }

  private void compare(
      BandSource original, BandSource copy, boolean lossless, Consumer<Notice> found)
      throws IOException {
    Differences.between(original, copy).forEach(found);
    Optional<String> fault = Optional.empty();
    if (!sizeOf(original).equals(sizeOf(copy))) {
      fault = Optional.of("it has " + sizeOf(copy) + " pixels, not " + sizeOf(original));
    } else if (original.format() == copy.format()) {
      fault =
          lossless
              ? SampleComparison.firstDifference(original, copy)
                  .map(place -> "it is lossless, but differs at pixel " + place)
              : lossyFault(original, copy);
    }
    fault.ifPresent(words -> found.accept(new Notice(Notice.Kind.PIXELS, words)));
  }

  private static String sizeOf(BandSource picture) {
    return picture.width() + "x" + picture.height();
  }

  private Optional<String> lossyFault(BandSource original, BandSource copy) throws IOException {
    if (minScore == null) {
      return SampleComparison.coarseError(original, copy) > ANOTHER_PICTURE
          ? Optional.of("it shows another picture")
          : Optional.empty();
    }
    double score = Ssimulacra2.score(BandSources.toPicture(original), BandSources.toPicture(copy));
    return score >= minScore
        ? Optional.empty()
        : Optional.of("it scores " + Units.fixed(score, 2) + ", below " + Units.fixed(minScore, 2));
  }
}
