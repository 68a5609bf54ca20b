package dev.trigon.internal.pixels;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;

/** A window on a picture that is shrunk as the rows of its source arrive. */
public final class ShrunkRows extends RowWindow {
  private final Downscaler downscaler;

  public ShrunkRows(
      RowWindow source, DoubleUnaryOperator toLight, int width, int height, int threads) {
    super(
        Picture.blank(
                width,
                Downscaler.mostRowsFrom(source.mostRows(), source.height(), height),
                source.format())
            .withMetadata(ResizedMetadata.of(source.metadata(), width, height)),
        height);
    downscaler = new Downscaler(source, toLight, width, height, threads, Monitor.NONE);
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
