package dev.trigon.fuzz;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.Inspector;
import java.io.IOException;

/** A lossy file that decodes can be inspected, and its regions are its crops. */
final class LossyFuzzer {
  private LossyFuzzer() {}

  /** Returns whether the input was decoded. */
  static boolean decodes(byte[] input) throws IOException {
    TriFile file;
    Picture whole;
    try {
      file = ContainerFuzzer.open(input);
      if (file.header().lossless()) {
        return false;
      }
      whole = Decoder.decode(file, ContainerFuzzer.OPTIONS, Monitor.NONE);
    } catch (TrigonException e) {
      return false;
    }
    Inspector.visit(file, piece -> {});
    Region region =
        new Region(
            whole.width() / 3,
            whole.height() / 3,
            (whole.width() + 1) / 2,
            (whole.height() + 1) / 2);
    Picture part = Decoder.decode(file, ContainerFuzzer.OPTIONS.withRegion(region), Monitor.NONE);
    for (int y = 0; y < part.height(); y++) {
      for (int x = 0; x < part.width(); x++) {
        for (int c = 0; c < part.format().channels(); c++) {
          if (part.sample(x, y, c) != whole.sample(region.x() + x, region.y() + y, c)) {
            throw new AssertionError(region + " differs from the crop at " + x + "," + y);
          }
        }
      }
    }
    return true;
  }
}
