package dev.trigon.formats.pixels;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.formats.io.FileBytes;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps pictures that are decoded once and then read many times: a small one in the heap, and a
 * large one in a temporary file, which is gone when this is closed.
 */
public final class PictureStore implements Closeable {
  /** Decodes some rows. The calls go from the top down, and leave out no row. */
  @FunctionalInterface
  public interface RowDecoder {
    Picture decode(int top, int rows) throws IOException;
  }

  /** A decoder may have to set up a colour conversion for each band, so bands are large. */
  private static final int BAND_BYTES = 4 << 20;

  private static final int BUFFER_BYTES = 1 << 18;

  private final long heapBytes;
  private @Nullable FileChannel file;

  /** Creates a store that keeps pictures of up to so many bytes in the heap. */
  public PictureStore(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  /**
   * Decodes a picture, and returns it as a {@link Picture} or a {@link RawPicture}.
   *
   * @param rowBytes roughly the size of a decoded row
   * @param unit the number of rows that the decoder must make at once
   */
  public BandSource keep(int height, long rowBytes, int unit, RowDecoder decoder)
      throws IOException {
    if (rowBytes <= heapBytes / height || unit >= height) {
      return decoder.decode(0, height);
    }
    int step = unit * (int) Math.max(1, Math.min(heapBytes, BAND_BYTES) / rowBytes / unit);
    long start = file == null ? 0 : file.size();
    Picture band;
    int top = 0;
    do {
      band = decoder.decode(top, Math.min(step, height - top));
      append(band);
      top += band.height();
    } while (top < height);
    FileBytes bytes = new FileBytes(Objects.requireNonNull(file));
    return new RawPicture(
        bytes, start, ByteOrder.nativeOrder(), band.width(), height, band.format());
  }

  private void append(Picture band) throws IOException {
    try {
      if (file == null) {
        file = FileChannel.open(Files.createTempFile("trigon", null), READ, WRITE, DELETE_ON_CLOSE);
      }
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
      if (band.format().bits() == 8) {
        out.write(band.bytes());
      } else {
        BandSources.writeRows(band, ByteOrder.nativeOrder(), out);
      }
      out.flush();
    } catch (IOException e) {
      throw new IOException("the picture needs a larger heap or a temporary file: " + e, e);
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
