package dev.trigon.convert.internal.coding;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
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

  private static final long WORKING_MEMORY = 48 << 20;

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
    return accepted * (BYTES_PER_PIXEL + goal.bytesPerPixel()) + input.size() + WORKING_MEMORY;
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    Picture picture = input.picture(limits.withThreads(threads), listener.notices());
    if (strip) {
      picture = picture.withMetadata(stripped(picture.metadata()));
    }
    RateControl.Outcome outcome = goal.reach(picture, options.withThreads(threads), listener);
    long size = output.writeCounted(outcome.file(), count -> {});
    return new Result(size, size, (long) picture.width() * picture.height(), outcome.remark());
  }

  /** Keeps the colour space and the density. */
  static Metadata stripped(Metadata metadata) {
    return metadata.withExif(null).withXmp(null).withIptc(null).withTexts(List.of());
  }
}
