package dev.trigon.formats.colour;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.Libraries;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.Reading;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.ColorConvertOp;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Converts samples to sRGB. No other class loads colour management. */
public final class Srgb {
  private static final int INKS = 4;
  private static final int STRIP_PIXELS = 1 << 18;

  private Srgb() {}

  /** Returns a grey or RGB picture in sRGB, or null if its profile cannot be used. */
  public static @Nullable BandSource convert(BandSource picture, byte[] profile)
      throws IOException {
    PixelFormat format = picture.format();
    ColorConvertOp conversion = conversionFrom(profile);
    // Some faults of a profile show only when it is applied.
    Picture probe = Picture.blank(1, 1, format);
    if (conversion == null
        || !apply(conversion, Libraries.rasterOver(probe), format.colourChannels(), probe)) {
      return null;
    }
    return BandSources.map(
        picture,
        format,
        rows -> {
          Picture result = PictureSamples.allocate(rows.width(), rows.height(), format);
          Raster source = Libraries.rasterOver(rows);
          copyAlpha(source, format.colourChannels(), result);
          if (!apply(conversion, source, format.colourChannels(), result)) {
            throw new IOException("the colour profile cannot be applied");
          }
          return result;
        });
  }

  /**
   * Returns RGB for bands of cyan, magenta, yellow and black ink of 8 or 16 bits, and perhaps
   * alpha. The reading's profile is used up.
   */
  public static Picture fromInks(Raster inks, boolean alpha, Reading reading) throws IOException {
    PixelFormat format = PixelFormat.of(alpha ? 4 : 3, inks.getSampleModel().getSampleSize(0));
    Picture result = reading.allocate(inks.getWidth(), inks.getHeight(), format);
    copyAlpha(inks, INKS, result);
    byte[] profile = reading.profile;
    reading.profile = null;
    ColorConvertOp conversion =
        profile != null && IccProfiles.describes(profile, IccProfiles.CMYK)
            ? conversionFrom(profile)
            : null;
    if (conversion == null || !apply(conversion, inks, INKS, result)) {
      if (profile != null) {
        reading.notice(IccProfiles.LEFT_OUT);
      }
      multiplyInks(inks, result);
    }
    reading.srgb = true;
    reading.notice(Kind.COLOUR_SPACE, "CMYK is converted to RGB");
    return result;
  }

  /** The rule that browsers and ImageMagick follow where there is no profile. */
  private static void multiplyInks(Raster inks, Picture result) {
    int white = result.format().maxSample();
    int bands = inks.getNumBands();
    int[] row = new int[result.width() * bands];
    for (int y = 0, target = 0; y < result.height(); y++) {
      inks.getPixels(0, y, result.width(), 1, row);
      for (int i = 0; i < row.length; i += bands, target += result.format().channels()) {
        for (int channel = 0; channel < 3; channel++) {
          int light = PictureSamples.scale(white - row[i + channel], white, white - row[i + 3]);
          PictureSamples.set(result, target + channel, light);
        }
      }
    }
  }

  private static void copyAlpha(Raster source, int band, Picture result) {
    if (result.format().hasAlpha()) {
      Libraries.rasterOver(result)
          .createWritableChild(
              0,
              0,
              result.width(),
              result.height(),
              0,
              0,
              new int[] {result.format().colourChannels()})
          .setRect(
              source.createChild(0, 0, result.width(), result.height(), 0, 0, new int[] {band}));
    }
  }

  /**
   * Returns the perceptual conversion with black point compensation, or null for a bad profile. The
   * JDK has a setting for neither. It takes the perceptual intent unless the source is an output
   * profile, and its Little CMS compensates if the destination is of version 4.
   */
  private static @Nullable ColorConvertOp conversionFrom(byte[] profile) {
    try {
      byte[] source = profile.clone();
      if (ByteBuffer.wrap(source).getInt(ICC_Profile.icHdrDeviceClass)
          == ICC_Profile.icSigOutputClass) {
        ByteBuffer.wrap(source).putInt(ICC_Profile.icHdrDeviceClass, ICC_Profile.icSigInputClass);
      }
      byte[] srgb = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
      srgb[ICC_Profile.icHdrVersion] = 4;
      ICC_Profile[] path = {ICC_Profile.getInstance(source), ICC_Profile.getInstance(srgb)};
      return new ColorConvertOp(path, null);
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | CMMException
        | ProfileDataException unusable) {
      return null;
    }
  }

  /** Fills the result's colour channels, in strips of 16 bits. Returns false for a bad profile. */
  private static boolean apply(
      ColorConvertOp conversion, Raster source, int colours, Picture result) throws IOException {
    int width = result.width();
    int rows = Math.max(1, Math.min(result.height(), STRIP_PIXELS / width));
    Picture from = PictureSamples.allocate(width, rows, PixelFormat.of(colours, 16));
    Picture to = PictureSamples.allocate(width, rows, PixelFormat.RGB16);
    try {
      for (int top = 0; top < result.height(); top += rows) {
        int count = Math.min(rows, result.height() - top);
        load(source, top, count, from, 0xFFFF / result.format().maxSample());
        conversion.filter(Libraries.rasterOver(from), Libraries.rasterOver(to));
        store(to, top, count, result);
      }
      return true;
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | CMMException
        | ProfileDataException unusable) {
      return false;
    }
  }

  private static void load(Raster source, int top, int rows, Picture strip, int factor) {
    int colours = strip.format().channels();
    int[] band = new int[strip.width() * rows];
    for (int channel = 0; channel < colours; channel++) {
      source.getSamples(0, top, strip.width(), rows, channel, band);
      for (int i = 0; i < band.length; i++) {
        strip.shorts()[i * colours + channel] = (short) (band[i] * factor);
      }
    }
  }

  private static void store(Picture strip, int top, int rows, Picture result) {
    PixelFormat format = result.format();
    // A grey comes out with three equal channels, of which green is the most exact.
    int first = format.colourChannels() == 1 ? 1 : 0;
    int target = top * result.width() * format.channels();
    for (int pixel = 0; pixel < rows * result.width(); pixel++, target += format.channels()) {
      for (int channel = 0; channel < format.colourChannels(); channel++) {
        int sample = PictureSamples.get(strip, 3 * pixel + first + channel);
        PictureSamples.set(
            result, target + channel, PictureSamples.scale(sample, 0xFFFF, format.maxSample()));
      }
    }
  }
}
