package dev.trigon.internal.pixels;

import dev.trigon.Metadata;
import java.io.IOException;

/** A window on a picture that is shrunk as the rows of its source arrive. */
public final class ShrunkRows extends RowWindow {
  private final Downscaler downscaler;

  public ShrunkRows(Downscaler downscaler, Metadata metadata) {
    super(downscaler.blankBand().withMetadata(metadata), downscaler.height());
    this.downscaler = downscaler;
  }

  @Override
  protected int start(int row) {
    downscaler.restart();
    return 0;
  }

  @Override
  protected int advance(RowSink sink) throws IOException {
    return downscaler.advance(sink);
  }
}
