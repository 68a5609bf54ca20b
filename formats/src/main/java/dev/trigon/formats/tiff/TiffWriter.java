package dev.trigon.formats.tiff;

import dev.trigon.BandSource;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.Texts;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.TwoColours;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes TIFF with each page's directory before its pixels, so that it needs no seeking. An ImageIO
 * writer needs a seekable stream and the whole picture. Black and white from a source of one bit is
 * Group 4, and all else uncompressed.
 */
public final class TiffWriter {
  private static final int STRIP_BYTES = 1 << 16;
  private static final long MAX_FILE_BYTES = 0xFFFF_FFFFL;
  private static final int INTERLEAVED = 1;

  private static final int FAX_STRIP_PIXELS = 1 << 24;
  private static final int PAGE_OF_SEVERAL = 2;

  private final OutputStream out;

  /** That of the first page's Exif. */
  private @Nullable ByteOrder order;

  private long position;

  public TiffWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes the next page, and with the last one ends the file. */
  public void write(BandSource picture, boolean last, Consumer<Notice> notices) throws IOException {
    TiffBuilder directory = describeMetadata(picture.metadata(), notices);
    if (order != null || !last) {
      directory.putLongs(TiffTags.SUBFILE_TYPE, PAGE_OF_SEVERAL);
    }
    if (order == null) {
      order = directory.order();
      byte[] header = directory.header();
      out.write(header);
      position = header.length;
    }
    directory.reorder(order);
    TwoColours two = TwoColours.of(picture);
    boolean fax = two != null && two.isBlackAndWhite();
    int rowBytes = PictureSamples.rowBytes(picture);
    int stripRows =
        Math.max(1, Math.min(picture.height(), (fax ? FAX_STRIP_PIXELS : STRIP_BYTES) / rowBytes));
    List<byte[]> coded = fax ? faxStrips(picture, stripRows) : List.of();
    int[] lengths = new int[(picture.height() - 1) / stripRows + 1];
    Arrays.setAll(
        lengths,
        strip ->
            fax
                ? coded.get(strip).length
                : rowBytes * Math.min(stripRows, picture.height() - strip * stripRows));
    describePixels(picture, fax, directory);
    directory.putLongs(TiffTags.ROWS_PER_STRIP, stripRows);
    long end = placeStrips(lengths, directory);
    // A directory starts at an even offset.
    long next = last ? 0 : end + end % 2;
    out.write(directory.directoryAt(position, next));
    for (byte[] strip : coded) {
      out.write(strip);
    }
    if (!fax) {
      BandSources.writeRows(picture, directory.order(), out);
    }
    if (next > end) {
      out.write(0);
    }
    position = next;
  }

  private static List<byte[]> faxStrips(BandSource picture, int stripRows) throws IOException {
    List<byte[]> strips = new ArrayList<>();
    FaxEncoder encoder = new FaxEncoder(picture.width());
    Picture row = Picture.blank(picture.width(), 1, picture.format());
    for (int y = 0; y < picture.height(); y++) {
      picture.read(y, row);
      encoder.add(row.bytes());
      if ((y + 1) % stripRows == 0 || y + 1 == picture.height()) {
        strips.add(encoder.finishStrip());
      }
    }
    return strips;
  }

  private static TiffBuilder describeMetadata(Metadata metadata, Consumer<Notice> notices)
      throws IOException {
    byte[] exif = metadata.exif().orElse(null);
    TiffBuilder fromExif = exif == null ? null : new Exif(exif).toTiff();
    if (exif != null && fromExif == null) {
      notices.accept(new Notice(Kind.METADATA, "the Exif block is damaged, and is left out"));
    }
    TiffBuilder directory = fromExif != null ? fromExif : new TiffBuilder(true);
    metadata.xmp().ifPresent(xmp -> directory.putBytes(TiffTags.XMP, TiffDirectory.BYTE, xmp));
    metadata
        .iccProfile()
        .ifPresent(icc -> directory.putBytes(TiffTags.ICC_PROFILE, TiffDirectory.UNDEFINED, icc));
    metadata.iptc().ifPresent(iptc -> directory.putBytesAsLongs(TiffTags.IPTC, iptc));
    Texts.noticeLeftOut("TIFF", metadata.texts(), notices);
    Density density = metadata.density().orElse(null);
    directory.putRational(TiffTags.X_RESOLUTION, density == null ? 1 : density.horizontal());
    directory.putRational(TiffTags.Y_RESOLUTION, density == null ? 1 : density.vertical());
    directory.putShorts(
        TiffTags.RESOLUTION_UNIT, density == null ? TiffTags.NO_UNIT : TiffTags.INCH);
    return directory;
  }

  private static void describePixels(BandSource picture, boolean fax, TiffBuilder directory) {
    PixelFormat format = picture.format();
    int[] bits = new int[format.channels()];
    Arrays.fill(bits, fax ? 1 : format.bits());
    directory.putLongs(TiffTags.WIDTH, picture.width());
    directory.putLongs(TiffTags.HEIGHT, picture.height());
    directory.putShorts(TiffTags.BITS_PER_SAMPLE, bits);
    directory.putShorts(TiffTags.COMPRESSION, fax ? TiffLayout.GROUP_4 : TiffLayout.UNCOMPRESSED);
    directory.putShorts(
        TiffTags.PHOTOMETRIC,
        fax
            ? TiffLayout.WHITE_IS_ZERO
            : format.colourChannels() == 1 ? TiffLayout.BLACK_IS_ZERO : TiffLayout.RGB);
    directory.putShorts(TiffTags.SAMPLES_PER_PIXEL, format.channels());
    directory.putShorts(TiffTags.PLANAR_CONFIGURATION, INTERLEAVED);
    if (format.hasAlpha()) {
      directory.putShorts(TiffTags.EXTRA_SAMPLES, TiffLayout.UNASSOCIATED_ALPHA);
    }
  }

  /** Puts the strips after the directory, and returns where they end. */
  private long placeStrips(int[] lengths, TiffBuilder directory) throws IOException {
    int[] offsets = new int[lengths.length];
    // The offsets must have their room before the directory is measured.
    directory.putLongs(TiffTags.STRIP_OFFSETS, offsets);
    directory.putLongs(TiffTags.STRIP_BYTE_COUNTS, lengths);
    long end = position + directory.directoryLength();
    for (int strip = 0; strip < offsets.length; strip++) {
      offsets[strip] = (int) end;
      end += lengths[strip];
    }
    if (end >= MAX_FILE_BYTES) {
      throw new IOException("the picture is too large for TIFF, which ends at 4 GiB; use PNG");
    }
    directory.putLongs(TiffTags.STRIP_OFFSETS, offsets);
    return end;
  }
}
