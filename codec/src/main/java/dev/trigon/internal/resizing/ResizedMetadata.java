package dev.trigon.internal.resizing;

import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import java.util.Arrays;

/** The metadata of a crop or a smaller copy: it has the new size, and no picture of the whole. */
public final class ResizedMetadata {
  private static final int IPTC_MARKER = 0x1C;

  /** Datasets 2:200 to 2:202 are the format, the version and the data of a preview. */
  private static final int IPTC_PREVIEW = (2 << 8) + 200;

  private ResizedMetadata() {}

  /** Returns the metadata of a file's picture, or of a part or copy that has another size. */
  public static Metadata of(TriFile file, int width, int height) {
    TileGrid whole = file.header().grid();
    return width == whole.width() && height == whole.height()
        ? file.metadata()
        : of(file.metadata(), width, height);
  }

  public static Metadata of(Metadata whole, int width, int height) {
    return of(whole, new Resizing(width, height, 1, 1));
  }

  /**
   * Returns the metadata of a copy that is shrunk from a picture or region with this longer side.
   * Its density falls, so that it is printed as large as before.
   */
  public static Metadata shrunk(Metadata whole, int longerSide, int width, int height) {
    int side = Math.max(width, height);
    Metadata resized = of(whole, new Resizing(width, height, longerSide, side));
    Density old = whole.density().orElse(null);
    return old == null
        ? resized
        : resized.withDensity(
            new Density(
                scaled(old.horizontal(), longerSide, side),
                scaled(old.vertical(), longerSide, side)));
  }

  /** Any density that a file can state gives a positive and finite result. */
  private static double scaled(double density, int from, int to) {
    return Math.max(Double.MIN_VALUE, Math.min(density, density * to / from));
  }

  private static Metadata of(Metadata whole, Resizing resizing) {
    byte[] exif = whole.exif().orElse(null);
    byte[] xmp = whole.xmp().orElse(null);
    byte[] iptc = whole.iptc().orElse(null);
    return whole
        .withExif(exif == null ? null : ResizedExif.edit(exif, resizing))
        .withXmp(xmp == null ? null : ResizedXmp.edit(xmp, resizing))
        .withIptc(iptc == null ? null : withoutPreview(iptc));
  }

  /** Keeps the other datasets, and whatever follows the last one that can be parsed. */
  private static byte[] withoutPreview(byte[] records) {
    int kept = 0;
    int start = 0;
    while (records.length - start >= 5 && records[start] == IPTC_MARKER) {
      int dataset = bigEndian(records, start + 1, 2);
      int length = bigEndian(records, start + 3, 2);
      // With its high bit set, the length counts the bytes of the true length.
      int extension = length < 0x8000 ? 0 : Math.min(length & 0x7FFF, records.length - start - 5);
      long data = extension == 0 ? length : bigEndian(records, start + 5, extension) & 0xFFFFFFFFL;
      int end = (int) Math.min(records.length, start + 5 + extension + data);
      if (dataset < IPTC_PREVIEW || dataset > IPTC_PREVIEW + 2) {
        System.arraycopy(records, start, records, kept, end - start);
        kept += end - start;
      }
      start = end;
    }
    System.arraycopy(records, start, records, kept, records.length - start);
    return Arrays.copyOf(records, kept + records.length - start);
  }

  private static int bigEndian(byte[] bytes, int start, int length) {
    int value = 0;
    for (int i = start; i < start + length; i++) {
      value = (value << 8) | (bytes[i] & 0xFF);
    }
    return value;
  }
}
