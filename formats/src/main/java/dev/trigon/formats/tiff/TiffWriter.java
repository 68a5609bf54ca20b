package dev.trigon.formats.tiff;

import dev.trigon.BandSource;
import dev.trigon.Density;
import dev.trigon.Metadata;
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
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Writes uncompressed baseline TIFF with its directory first, so that it needs no seeking. An
 * ImageIO writer needs a seekable stream and the whole picture.
 */
public final class TiffWriter {
  private static final int STRIP_BYTES = 1 << 16;
  private static final long MAX_FILE_BYTES = 0xFFFF_FFFFL;
  private static final int INTERLEAVED = 1;

  private TiffWriter() {}

  public static void write(BandSource picture, OutputStream out, Consumer<Notice> notices)
      throws IOException {
    TiffBuilder directory = describeMetadata(picture.metadata(), notices);
    describePixels(picture, directory);
    describeStrips(picture, directory);
    out.write(directory.toBytes());
    BandSources.writeRows(picture, directory.order(), out);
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

  private static void describePixels(BandSource picture, TiffBuilder directory) {
    PixelFormat format = picture.format();
    int[] bits = new int[format.channels()];
    Arrays.fill(bits, format.bits());
    directory.putLongs(TiffTags.WIDTH, picture.width());
    directory.putLongs(TiffTags.HEIGHT, picture.height());
    directory.putShorts(TiffTags.BITS_PER_SAMPLE, bits);
    directory.putShorts(TiffTags.COMPRESSION, TiffLayout.UNCOMPRESSED);
    directory.putShorts(
        TiffTags.PHOTOMETRIC,
        format.colourChannels() == 1 ? TiffLayout.BLACK_IS_ZERO : TiffLayout.RGB);
    directory.putShorts(TiffTags.SAMPLES_PER_PIXEL, format.channels());
    directory.putShorts(TiffTags.PLANAR_CONFIGURATION, INTERLEAVED);
    if (format.hasAlpha()) {
      directory.putShorts(TiffTags.EXTRA_SAMPLES, TiffLayout.UNASSOCIATED_ALPHA);
    }
  }

  private static void describeStrips(BandSource picture, TiffBuilder directory) throws IOException {
    int rowBytes = PictureSamples.rowBytes(picture);
    int stripRows = Math.max(1, Math.min(picture.height(), STRIP_BYTES / rowBytes));
    int[] offsets = new int[(picture.height() - 1) / stripRows + 1];
    int[] lengths = new int[offsets.length];
    directory.putLongs(TiffTags.ROWS_PER_STRIP, stripRows);
    // The pixels follow the directory, so these two must have their room before it is measured.
    directory.putLongs(TiffTags.STRIP_OFFSETS, offsets);
    directory.putLongs(TiffTags.STRIP_BYTE_COUNTS, lengths);
    long position = directory.length();
    for (int strip = 0; strip < offsets.length; strip++) {
      offsets[strip] = (int) position;
      lengths[strip] = rowBytes * Math.min(stripRows, picture.height() - strip * stripRows);
      position += lengths[strip];
    }
    if (position > MAX_FILE_BYTES) {
      throw new IOException("the picture is too large for TIFF, which ends at 4 GiB; use PNG");
    }
    directory.putLongs(TiffTags.STRIP_OFFSETS, offsets);
    directory.putLongs(TiffTags.STRIP_BYTE_COUNTS, lengths);
  }
}
