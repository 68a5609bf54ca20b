package dev.trigon.cli.convert;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.cli.files.Input;
import dev.trigon.cli.files.Output;
import java.io.IOException;

/**
 * Encodes a picture of any format.
 *
 * @param strip whether Exif and XMP are dropped
 */
public record Encoding(EncodeOptions options, Goal goal, boolean strip, DecodeOptions limits)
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
      picture = picture.withMetadata(picture.metadata().withExif(null).withXmp(null));
    }
    Goal.Outcome outcome = goal.reach(picture, options.withThreads(threads), listener);
    output.write(outcome.file()::writeTo);
    long size = outcome.file().size();
    return new Result(size, size, (long) picture.width() * picture.height(), outcome.remark());
  }
}
