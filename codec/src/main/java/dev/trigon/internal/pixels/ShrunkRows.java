package dev.trigon.internal.pixels;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import java.io.IOException;

/** A window on a picture that is shrunk as the rows of its source arrive. */
public final class ShrunkRows extends RowWindow {
  private final Downscaler downscaler;

  public ShrunkRows(RowWindow source, int width, int height, int threads) {
    super(
        Picture.blank(
                width,
                Downscaler.mostRowsFrom(source.mostRows(), source.height(), height),
                source.format())
            .withMetadata(source.metadata()),
        height);
    downscaler = new Downscaler(source, width, height, threads, Monitor.NONE);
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
