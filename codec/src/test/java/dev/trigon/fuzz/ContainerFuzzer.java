package dev.trigon.fuzz;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.Checksums;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.FittedDecoder;
import java.io.IOException;

/** Any file, its checksums repaired, decodes or gives a TrigonException. */
final class ContainerFuzzer {
  /** Small pictures keep the runs quick. */
  static final DecodeOptions OPTIONS = DecodeOptions.DEFAULT.withMaxPixels(1 << 14).withThreads(1);

  /** A size that the seeds' preview serves. */
  private static final int FITTED = 8;

  private static final int MAX_PREVIEW_SIDE = 512;

  private ContainerFuzzer() {}

  /** Returns whether the input got as far as a picture. */
  static boolean decodes(byte[] input) throws IOException {
    try {
      TriFile file = open(input);
      file.preview().ifPresent(preview -> checkSuits(preview.header(), file.header()));
      Picture picture = new FittedDecoder(file, OPTIONS).salvage().picture();
      if (picture.width() != file.header().grid().width()
          || picture.height() != file.header().grid().height()) {
        throw new AssertionError("the picture has another size than its header says");
      }
      Picture small = new FittedDecoder(file, OPTIONS.withMaxSize(FITTED)).decode();
      if (Math.max(small.width(), small.height()) > FITTED) {
        throw new AssertionError("the picture does not fit the size that was asked for");
      }
      return true;
    } catch (TrigonException e) {
      return false;
    }
  }

  private static void checkSuits(Header preview, Header picture) {
    if (preview.format() != picture.format()
        || preview.grid().width() > Math.min(MAX_PREVIEW_SIDE, picture.grid().width())
        || preview.grid().height() > Math.min(MAX_PREVIEW_SIDE, picture.grid().height())) {
      throw new AssertionError("a preview that does not suit its picture is offered");
    }
  }

  static TriFile open(byte[] input) throws IOException {
    return new TriFile(ByteSource.of(Checksums.repair(input)), OPTIONS);
  }
}
