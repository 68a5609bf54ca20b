package dev.trigon.formats.reading;

import dev.trigon.BandSource;
import java.io.IOException;

/** Reads one file whose signature has been recognised. */
public interface FormatReader {
  /** Returns width times height as the header claims them, without decoding. */
  long pixelCount() throws IOException;

  /**
   * Returns the most pixels that are in memory at once if the picture is used in bands of so many
   * rows. That is all of them, unless the reader streams.
   */
  default long pixelsHeld(int rows) throws IOException {
    return pixelCount();
  }

  /** Returns roughly the most bytes of heap that each of those pixels takes while it is read. */
  int heapPerPixel() throws IOException;

  /**
   * Returns the pixels that each page claims, and stops at one page more than {@code most}. A
   * single page may be given as 0.
   */
  default long[] findPages(int most) throws IOException {
    return new long[1];
  }

  /** Returns the reader of a page that {@link #findPages} has found. */
  default FormatReader page(int index) throws IOException {
    return this;
  }

  /** Returns the first picture as it is stored, and hands its metadata to the reading. */
  BandSource read(Reading reading) throws IOException;
}
