package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.formats.OpenPicture;
import dev.trigon.formats.pixels.BandSources;
import java.io.IOException;
import java.util.List;

/**
 * Encodes a picture of any format.
 *
 * @param strip whether metadata that does not affect the look is dropped
 */
public record Encoding(EncodeOptions options, RateControl goal, boolean strip, DecodeOptions limits)
    implements Conversion {
  /** Four 8-bit channels: as the reader gives them, as a picture, and turned upright. */
  private static final int BYTES_PER_PIXEL = 12;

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
    long pixels = input.pixelCount();
    long accepted = pixels > limits.maxPixels() ? 0 : pixels;
    long bytes = accepted * (BYTES_PER_PIXEL + goal.bytesPerPixel()) + input.size();
    long held = goal.needsWholePicture() ? pixels : input.pixelsHeld(HeapBudget.TILE_ROWS);
    if (held < accepted) {
      long parts = HELD_PARTS * HeapBudget.largestHeldPicture();
      bytes = Math.min(bytes, held * BYTES_PER_PIXEL + parts + input.bytesHeld());
    }
    return bytes + HeapBudget.WORKING_MEMORY;
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    int fitting = HeapBudget.threadsThatFit(threads);
    long heapBytes = goal.needsWholePicture() ? Long.MAX_VALUE : HeapBudget.largestHeldPicture();
    try (OpenPicture open =
        input.openPicture(limits.withThreads(fitting), listener.notices(), heapBytes)) {
      BandSource picture = input.blamedFor(open.bands());
      if (strip) {
        picture = BandSources.withMetadata(picture, stripped(picture.metadata()));
      }
      RateControl.Outcome outcome = goal.reach(picture, options.withThreads(fitting), listener);
      long size = output.writeCounted(outcome.file(), count -> {});
      return new Result(size, size, (long) picture.width() * picture.height(), outcome.remark());
    }
  }

  /** Keeps the colour space and the density. */
  static Metadata stripped(Metadata metadata) {
    return metadata.withExif(null).withXmp(null).withIptc(null).withTexts(List.of());
  }
}
