package dev.trigon.formats;

import dev.trigon.BandSource;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.bmp.BmpWriter;
import dev.trigon.formats.colour.Srgb;
import dev.trigon.formats.jpeg.JpegMetadataWriter;
import dev.trigon.formats.jpeg.JpegWriter;
import dev.trigon.formats.metadata.Attachments;
import dev.trigon.formats.metadata.CicpProfile;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.ExifColour;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.metadata.Inches;
import dev.trigon.formats.metadata.Texts;
import dev.trigon.formats.metadata.Xmp;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.png.PngWriter;
import dev.trigon.formats.pnm.PnmWriter;
import dev.trigon.formats.tiff.TiffWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Writes a picture in another format, as nearly as that format can hold it. */
public final class PictureWriter {
  private PictureWriter() {}

  /** Returns whether a format is written band by band, in one pass from the top. */
  public static boolean streams(OutputFormat format) {
    return format != OutputFormat.JPEG && format != OutputFormat.BMP;
  }

  /** Writes the picture, tells {@code notices} of whatever is lost, and leaves the stream open. */
  public static void write(
      BandSource picture, OutputFormat format, OutputStream out, Consumer<Notice> notices)
      throws IOException {
    write(picture, format, out, notices, 0);
  }

  /** Writes on at most this many threads, or on all cores for 0. The bytes are the same. */
  public static void write(
      BandSource picture,
      OutputFormat format,
      OutputStream out,
      Consumer<Notice> notices,
      int threads)
      throws IOException {
    BandSource checked =
        checked(streams(format) ? picture : BandSources.toPicture(picture), format, notices);
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    switch (format) {
      case PNG -> new PngWriter(checked, buffered).write(threads, notices);
      case TIFF -> new TiffWriter(buffered).write(checked, /* last= */ true, notices);
      case JPEG -> {
        boolean holdsProfile =
            checked.metadata().iccProfile().map(JpegMetadataWriter::holds).orElse(true);
        BandSource opaque =
            withoutAlpha(
                holdsProfile ? checked : toSrgb(checked, format, notices), format, notices);
        JpegWriter.write(toEightBits(opaque, format, notices), buffered, notices);
      }
      case BMP -> {
        noticeDescriptions(checked.metadata(), format, notices);
        BmpWriter.write(forBmp(withImpliedProfile(checked), notices), buffered);
      }
      case PNM -> {
        noticeDescriptions(checked.metadata(), format, notices);
        BandSource srgb = toSrgb(withImpliedProfile(checked), format, notices);
        PnmWriter.write(withoutAlpha(srgb, format, notices), buffered);
      }
    }
    buffered.flush();
  }

  /** Writes the next of several pages of a TIFF. */
  public static void writePage(
      BandSource picture, TiffWriter file, boolean last, Consumer<Notice> notices)
      throws IOException {
    file.write(checked(picture, OutputFormat.TIFF, notices), last, notices);
  }

  /** Returns the picture with a colour space that the format holds, and metadata that is true. */
  private static BandSource checked(
      BandSource picture, OutputFormat format, Consumer<Notice> notices) throws IOException {
    BandSource described = BandSources.withMetadata(picture, checkMetadata(picture, notices));
    BandSource checked =
        format == OutputFormat.PNG ? described : withoutCicp(described, format, notices);
    checked.metadata().density().ifPresent(density -> checkDensity(density, format, notices));
    return checked;
  }

  /** The library stores any blocks that it is given; these must not mislead a viewer. */
  private static Metadata checkMetadata(BandSource picture, Consumer<Notice> notices)
      throws IOException {
    Metadata metadata = picture.metadata();
    byte[] profile = metadata.iccProfile().orElse(null);
    if (profile != null && !IccProfiles.fits(profile, picture.format())) {
      notices.accept(IccProfiles.LEFT_OUT);
      metadata = metadata.withIccProfile(null);
    }
    byte[] xmp = metadata.xmp().orElse(null);
    if (xmp != null) {
      metadata = metadata.withXmp(Attachments.unlink(xmp, notices));
    }
    byte[] block = metadata.exif().orElse(null);
    if (block == null) {
      return metadata;
    }
    Exif exif = new Exif(block);
    if (exif.orientation() == 1) {
      return metadata.withExif(exif.bytes());
    }
    return metadata.withExif(exif.upright()).withXmp(metadata.xmp().map(Xmp::upright).orElse(null));
  }

  private static void checkDensity(Density density, OutputFormat format, Consumer<Notice> notices) {
    double error =
        switch (format) {
          case PNG, BMP -> Inches.error(density, 1 / Inches.METRES, Integer.MAX_VALUE);
          case TIFF -> Inches.error(density, 10_000, 10_000.0 * Integer.MAX_VALUE);
          case JPEG -> JpegMetadataWriter.error(density);
          case PNM -> 1;
        };
    if (error > Inches.TOLERANCE) {
      notices.accept(
          new Notice(
              Kind.METADATA,
              "%s cannot hold the density of %s by %s pixels per inch"
                  .formatted(
                      format,
                      Inches.inWords(density.horizontal()),
                      Inches.inWords(density.vertical()))));
    }
  }

  /** Says the colour space by a profile instead, or converts HDR, which a profile cannot say. */
  private static BandSource withoutCicp(
      BandSource picture, OutputFormat format, Consumer<Notice> notices) throws IOException {
    Metadata.Cicp cicp = picture.metadata().cicp().orElse(null);
    if (cicp == null) {
      return picture;
    }
    Metadata rest = picture.metadata().withCicp(null);
    byte[] profile = CicpProfile.of(cicp, picture.format());
    if (profile != null && !CicpProfile.isHdr(cicp)) {
      return BandSources.withMetadata(
          picture, rest.withIccProfile(CicpProfile.isSrgb(cicp) ? null : profile));
    }
    BandSource converted = profile == null ? null : Srgb.convert(picture, profile);
    if (converted == null) {
      notices.accept(
          new Notice(
              Kind.COLOUR_SPACE,
              format + " cannot hold the cICP colour space, so colours may change; use PNG"));
      return BandSources.withMetadata(picture, rest);
    }
    notices.accept(
        new Notice(
            Kind.RANGE,
            format
                + " cannot hold the HDR colour space (cICP), so the picture is converted to sRGB"));
    return BandSources.withMetadata(converted, rest.withIccProfile(null));
  }

  private static Picture forBmp(BandSource picture, Consumer<Notice> notices) throws IOException {
    if (picture.format().colourChannels() == 3) {
      return toEightBits(picture, OutputFormat.BMP, notices);
    }
    Picture grey =
        toEightBits(toSrgb(picture, OutputFormat.BMP, notices), OutputFormat.BMP, notices);
    return grey.format().hasAlpha() ? PictureSamples.toColour(grey) : grey;
  }

  private static BandSource toSrgb(
      BandSource picture, OutputFormat format, Consumer<Notice> notices) throws IOException {
    byte[] profile = picture.metadata().iccProfile().orElse(null);
    if (profile == null) {
      return picture;
    }
    BandSource converted = Srgb.convert(picture, profile);
    notices.accept(
        converted == null
            ? IccProfiles.LEFT_OUT
            : new Notice(
                Kind.COLOUR_SPACE,
                format + " cannot hold the colour profile, so the picture is converted to sRGB"));
    return BandSources.withMetadata(
        converted == null ? picture : converted, picture.metadata().withIccProfile(null));
  }

  private static BandSource withoutAlpha(
      BandSource picture, OutputFormat format, Consumer<Notice> notices) throws IOException {
    PixelFormat from = picture.format();
    if (!from.hasAlpha()) {
      return picture;
    }
    AtomicBoolean noticed = new AtomicBoolean();
    return BandSources.map(
        picture,
        PixelFormat.of(from.colourChannels(), from.bits()),
        rows -> {
          if (!PictureSamples.isOpaque(rows) && !noticed.getAndSet(true)) {
            notices.accept(
                new Notice(
                    Kind.CHANNEL,
                    format + " has no transparency, so the picture is flattened onto white"));
          }
          return PictureSamples.flatten(rows);
        });
  }

  private static BandSource withImpliedProfile(BandSource picture) throws IOException {
    return BandSources.withMetadata(
        picture, ExifColour.withImpliedProfile(picture.metadata(), picture.format()));
  }

  private static Picture toEightBits(
      BandSource picture, OutputFormat format, Consumer<Notice> notices) throws IOException {
    if (picture.format().bits() > 8) {
      notices.accept(
          new Notice(
              Kind.DEPTH, format + " has 8 bits a sample, so the picture is reduced from 16"));
    }
    return PictureSamples.convert(
        BandSources.toPicture(picture), PixelFormat.of(picture.format().channels(), 8));
  }

  private static void noticeDescriptions(
      Metadata metadata, OutputFormat format, Consumer<Notice> notices) {
    if (metadata.exif().isPresent() || metadata.xmp().isPresent()) {
      notices.accept(
          new Notice(Kind.METADATA, format + " cannot hold Exif or XMP, which is left out"));
    }
    if (metadata.iptc().isPresent()) {
      notices.accept(
          new Notice(Kind.METADATA, format + " cannot hold IPTC records, which are left out"));
    }
    Texts.noticeLeftOut(format.toString(), metadata.texts(), notices);
  }
}
