package dev.trigon.convert.internal.coding;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import java.util.Arrays;
import java.util.Optional;

/**
 * A mosaic of patches that stands for a large picture. It is a stratified sample: the patches are
 * ranked by their activity, and taken at even steps through that ranking.
 */
final class PatchSample {
  /** A multiple of the superblock's side and of SSIMULACRA 2's coarsest scale. */
  private static final int SIDE = 64;

  private static final int COLUMNS = 8;
  private static final int LEAST_ROWS = 14;
  private static final int MOST_ROWS = 64;

  /** Between those bounds, one patch in this many is taken. */
  private static final int STRIDE = 16;

  /** A sample of more than one patch in this many saves too little. */
  private static final int LEAST_STRIDE = 4;

  /** Activity is measured at every few pixels; an odd step avoids a JPEG's block edges. */
  private static final int PROBE_STEP = 5;

  private PatchSample() {}

  /** Returns the mosaic with the picture's metadata, or nothing for a small picture. */
  static Optional<Picture> of(Picture picture) {
    int across = picture.width() / SIDE;
    int patches = across * (picture.height() / SIDE);
    int rows = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, patches / STRIDE / COLUMNS));
    int taken = rows * COLUMNS;
    if (patches < taken * LEAST_STRIDE) {
      return Optional.empty();
    }
    long[] ranking = new long[patches];
    for (int n = 0; n < patches; n++) {
      ranking[n] = (long) activity(picture, n % across * SIDE, n / across * SIDE) << 32 | n;
    }
    Arrays.sort(ranking);
    Picture mosaic = Picture.blank(COLUMNS * SIDE, rows * SIDE, picture.format());
    for (int i = 0; i < taken; i++) {
      int n = (int) ranking[(2 * i + 1) * patches / (2 * taken)];
      copy(picture, n % across * SIDE, n / across * SIDE, mosaic, i);
    }
    return Optional.of(mosaic.withMetadata(picture.metadata()));
  }

  /** Sums the differences between neighbouring samples, where they are visible. */
  private static int activity(Picture picture, int left, int top) {
    PixelFormat format = picture.format();
    int sum = 0;
    for (int y = top; y < top + SIDE - 1; y += PROBE_STEP) {
      for (int x = left; x < left + SIDE - 1; x += PROBE_STEP) {
        boolean visible = !format.hasAlpha() || picture.sample(x, y, format.channels() - 1) > 0;
        for (int c = 0; visible && c < format.channels(); c++) {
          int here = picture.sample(x, y, c);
          sum += Math.abs(picture.sample(x + 1, y, c) - here);
          sum += Math.abs(picture.sample(x, y + 1, c) - here);
        }
      }
    }
    return sum;
  }

  private static void copy(Picture picture, int left, int top, Picture mosaic, int place) {
    int channels = picture.format().channels();
    for (int y = 0; y < SIDE; y++) {
      int from = ((top + y) * picture.width() + left) * channels;
      int to = ((place / COLUMNS * SIDE + y) * COLUMNS + place % COLUMNS) * SIDE * channels;
      if (picture.format().bits() == 8) {
        System.arraycopy(picture.bytes(), from, mosaic.bytes(), to, SIDE * channels);
      } else {
        System.arraycopy(picture.shorts(), from, mosaic.shorts(), to, SIDE * channels);
      }
    }
  }
}
