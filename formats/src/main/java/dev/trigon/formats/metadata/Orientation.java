package dev.trigon.formats.metadata;

import dev.trigon.BandSource;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.PictureStore;
import dev.trigon.formats.pixels.RawPicture;
import java.io.IOException;

/** Turns a picture upright, and its metadata with it. Orientations are Exif's, from 1 to 8. */
public final class Orientation {
  /** The width of the columns in which pixels are moved, so that a transposition stays in cache. */
  private static final int BLOCK = 64;

  /** A column is read from a file with one call for each row, so it must not be narrow. */
  private static final int COLUMN_WIDTH = 256;

  private Orientation() {}

  /** Takes a {@link Picture} or a {@link RawPicture}. */
  public static BandSource upright(BandSource stored, int orientation, PictureStore store)
      throws IOException {
    if (orientation == 1) {
      return stored;
    }
    return stored instanceof RawPicture raw
        ? turn(raw, orientation, store)
        : turn(BandSources.toPicture(stored), orientation);
  }

  /** Takes the metadata that describes a stored picture of this size. */
  public static Metadata upright(Metadata described, Exif exif, int storedWidth, int storedHeight)
      throws IOException {
    if (exif.orientation() == 1) {
      return described;
    }
    boolean transposed = exif.orientation() >= 5;
    int width = transposed ? storedHeight : storedWidth;
    int height = transposed ? storedWidth : storedHeight;
    Metadata metadata = described;
    Density density = metadata.density().orElse(null);
    if (transposed && density != null) {
      metadata = metadata.withDensity(new Density(density.vertical(), density.horizontal()));
    }
    byte[] xmp = metadata.xmp().map(Xmp::upright).orElse(null);
    if (transposed && xmp != null) {
      xmp = Xmp.transposed(xmp, width, height);
    }
    return metadata.withExif(exif.turned(width, height, transposed)).withXmp(xmp);
  }

  /** A band of the result is a band or a column of the stored picture, turned by itself. */
  private static BandSource turn(RawPicture stored, int orientation, PictureStore store)
      throws IOException {
    boolean transposed = orientation >= 5;
    int width = transposed ? stored.height() : stored.width();
    int height = transposed ? stored.width() : stored.height();
    return store.keep(
        height,
        (long) width * PictureSamples.pixelBytes(stored.format()),
        transposed ? COLUMN_WIDTH : 1,
        (top, rows) -> {
          int first = isUpsideDown(orientation) ? height - top - rows : top;
          Picture part =
              PictureSamples.allocate(
                  transposed ? rows : width, transposed ? width : rows, stored.format());
          stored.read(transposed ? first : 0, transposed ? 0 : first, part);
          return turn(part, orientation);
        });
  }

  /** Returns whether the result's first row is the last stored row or column. */
  private static boolean isUpsideDown(int orientation) {
    return (orientation - 1) % 4 >= 2;
  }

  private static Picture turn(Picture stored, int orientation) throws IOException {
    boolean transposed = orientation >= 5;
    int width = transposed ? stored.height() : stored.width();
    int height = transposed ? stored.width() : stored.height();
    int channels = stored.format().channels();
    // The steps through the stored samples for one pixel to the right and one down in the result.
    int across = transposed ? stored.width() * channels : channels;
    int down = transposed ? channels : stored.width() * channels;
    int origin = 0;
    if (orientation % 4 >= 2) {
      origin += (width - 1) * across;
      across = -across;
    }
    if (isUpsideDown(orientation)) {
      origin += (height - 1) * down;
      down = -down;
    }
    Picture upright = PictureSamples.allocate(width, height, stored.format());
    for (int left = 0; left < width; left += BLOCK) {
      int right = Math.min(left + BLOCK, width);
      for (int y = 0; y < height; y++) {
        for (int x = left; x < right; x++) {
          int from = origin + x * across + y * down;
          int to = (y * width + x) * channels;
          for (int channel = 0; channel < channels; channel++) {
            PictureSamples.set(upright, to + channel, PictureSamples.get(stored, from + channel));
          }
        }
      }
    }
    return upright;
  }
}
