package dev.trigon.formats.pixels;

import dev.trigon.BandSource;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Derives pictures from others band by band. A picture that is in memory stays a Picture. */
public final class BandSources {
  private static final int BAND_BYTES = 1 << 20;

  /** Fills a band, as {@link BandSource#read} does. */
  @FunctionalInterface
  public interface RowReader {
    void read(int top, Picture band) throws IOException;
  }

  /** Changes each pixel of some rows, whatever their place in the picture. */
  @FunctionalInterface
  public interface PixelMapping {
    Picture apply(Picture rows) throws IOException;
  }

  private record Derived(
      int width, int height, PixelFormat format, Metadata metadata, RowReader reader)
      implements BandSource {
    @Override
    public void read(int top, Picture band) throws IOException {
      reader.read(top, band);
    }
  }

  private BandSources() {}

  /** Returns a picture without metadata. */
  static BandSource of(int width, int height, PixelFormat format, RowReader reader) {
    return new Derived(width, height, format, Metadata.NONE, reader);
  }

  /** Returns a picture that is described like the source, and read in another way. */
  public static BandSource withReader(BandSource source, RowReader reader) {
    return new Derived(source.width(), source.height(), source.format(), source.metadata(), reader);
  }

  public static BandSource withMetadata(BandSource source, Metadata metadata) {
    return source instanceof Picture picture
        ? picture.withMetadata(metadata)
        : new Derived(source.width(), source.height(), source.format(), metadata, source::read);
  }

  /** Returns the source's pixels under a mapping that gives this format. */
  public static BandSource map(BandSource source, PixelFormat format, PixelMapping mapping)
      throws IOException {
    if (source instanceof Picture picture) {
      return mapping.apply(picture).withMetadata(source.metadata());
    }
    return new Derived(
        source.width(),
        source.height(),
        format,
        source.metadata(),
        (top, band) -> mapping.apply(rows(source, top, band.height())).read(0, band));
  }

  public static Picture toPicture(BandSource source) throws IOException {
    return source instanceof Picture picture
        ? picture
        : rows(source, 0, source.height()).withMetadata(source.metadata());
  }

  private static Picture rows(BandSource source, int top, int count) throws IOException {
    Picture rows = PictureSamples.allocate(source.width(), count, source.format());
    source.read(top, rows);
    return rows;
  }

  /** Returns up to {@code count} rows from {@code top} on, in the last band if that is as high. */
  public static Picture nextBand(BandSource source, int top, int count, @Nullable Picture last)
      throws IOException {
    int rows = Math.min(count, source.height() - top);
    if (last == null || last.height() != rows) {
      return rows(source, top, rows);
    }
    source.read(top, last);
    return last;
  }

  /** Writes all samples in rows with no padding. */
  public static void writeRows(BandSource source, ByteOrder order, OutputStream out)
      throws IOException {
    ByteBuffer row = ByteBuffer.allocate(PictureSamples.rowBytes(source)).order(order);
    Picture band = null;
    for (int top = 0; top < source.height(); top += band.height()) {
      band = nextBand(source, top, Math.max(1, BAND_BYTES / row.capacity()), band);
      for (int y = 0; y < band.height(); y++) {
        PictureSamples.copyRow(band, y, row);
        out.write(row.array());
      }
    }
  }
}
