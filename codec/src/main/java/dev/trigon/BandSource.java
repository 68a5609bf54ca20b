package dev.trigon;

import java.io.IOException;

/**
 * A picture that is read in bands of rows, so that it need not fit in memory. {@link
 * TrigonFile#bands} gives one, and {@link Trigon#encode(BandSource, EncodeOptions,
 * java.io.OutputStream)} takes one. Programs may implement it: any method that a later release adds
 * will have a default.
 */
public interface BandSource {
  /** Returns the width in pixels. */
  int width();

  /** Returns the height in pixels. */
  int height();

  /** Returns the channels and their depth. */
  PixelFormat format();

  /** Returns the colour space, Exif, XMP, IPTC, texts and density. */
  Metadata metadata();

  /**
   * Fills the samples of {@code band} with the rows from {@code top} on. The band has this width
   * and format, and ends at or above the last row. A row has the same samples each time it is read,
   * and rows may be read again. Calls come one at a time, and must not keep the band.
   */
  void read(int top, Picture band) throws IOException;
}
