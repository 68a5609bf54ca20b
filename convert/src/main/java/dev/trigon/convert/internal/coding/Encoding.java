package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Trigon;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.formats.Footprint;
import dev.trigon.formats.OpenPicture;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.reading.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Encodes a picture of any format.
 *
 * @param strip whether metadata that does not affect the look is dropped
 */
public record Encoding(EncodeOptions options, RateControl goal, boolean strip, DecodeOptions limits)
    implements Conversion {

  /** Lossless tiles take roughly a third of their pixels' memory. */
  private static final int LOSSLESS_RATIO = 3;

  /** The stored picture, the upright one and the coded tiles each leave the heap when large. */
  private static final int HELD_PARTS = 3;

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
    long heapBytes = goal.needsWholePicture() ? Long.MAX_VALUE : HeapBudget.largestHeldPicture();
    try (OpenPicture open =
        input.openPicture(
            limits.withThreads(fitting), unasked(listener.notices(), strip), heapBytes)) {
      BandSource picture = input.blamedFor(open.bands());
      if (strip) {
        picture = BandSources.withMetadata(picture, stripped(picture.metadata()));
      }
      RateControl.Outcome outcome = goal.reach(picture, options.withThreads(fitting), listener);
      if (!options.lossless() && input.isTrigon() && input.info(limits).lossless()) {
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
  static Metadata stripped(Metadata metadata) {
    return metadata.withExif(null).withXmp(null).withIptc(null).withTexts(List.of());
  }
}
