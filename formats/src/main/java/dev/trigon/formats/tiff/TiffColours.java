package dev.trigon.formats.tiff;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.colour.CieLab;
import dev.trigon.formats.colour.Srgb;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.ColourTable;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;

/** Turns a TIFF's bands into grey or RGB, as its photometric interpretation says. */
final class TiffColours {
  private final TiffLayout layout;
  private final TiffSamples samples;
  private final int bands;

  TiffColours(TiffLayout layout, TiffSamples samples) {
    this.layout = layout;
    this.samples = samples;
    bands = layout.bands();
  }

  Picture toPicture(Reading reading) throws IOException {
    if (layout.photometric == TiffLayout.PALETTE) {
      return reading.suitProfile(lookUp());
    } else if (layout.isLab()) {
      convertLab(reading);
    } else if (layout.photometric == TiffLayout.YCBCR && !TiffJpegs.convertsToRgb(layout)) {
      convertYcbcr();
    }
    if (layout.premultiplied) {
      unpremultiply();
    }
    for (int i = 0;
        layout.photometric == TiffLayout.WHITE_IS_ZERO && i < samples.count();
        i += bands) {
      samples.set(i, samples.white - samples.get(i));
    }
    return layout.photometric == TiffLayout.CMYK
        ? Srgb.fromInks(samples.asRaster(), layout.alpha >= 0, reading)
        : samples.asPicture();
  }

  private void unpremultiply() {
    for (int i = 0; i < samples.count(); i += bands) {
      int alpha = samples.get(i + layout.colours);
      for (int at = i; at < i + layout.colours; at++) {
        samples.set(
            at,
            alpha == 0
                ? 0
                : PictureSamples.scale(Math.min(samples.get(at), alpha), alpha, samples.white));
      }
    }
  }

  private void setUnit(int index, double value) {
    samples.set(index, (int) Math.round(Math.max(0, Math.min(1, value)) * samples.white));
  }

  /** Without a white point the white is D50, as in Photoshop's and ICC's Lab. */
  private void convertLab(Reading reading) throws IOException {
    double[] white = layout.directory.rationals(TiffTags.WHITE_POINT, 0, 0);
    CieLab lab = new CieLab(white[0], white[1]);
    boolean signed = layout.photometric == TiffLayout.CIE_LAB;
    int half = (samples.white + 1) / 2;
    double fullLightness = signed || half == 128 ? samples.white : 0xFF00;
    int sign = signed ? half : 0;
    double[] rgb = new double[3];
    for (int i = 0; i < samples.count(); i += bands) {
      lab.toSrgb(
          100.0 * samples.get(i) / fullLightness,
          128.0 * ((samples.get(i + 1) ^ sign) - half) / half,
          128.0 * ((samples.get(i + 2) ^ sign) - half) / half,
          rgb);
      for (int channel = 0; channel < 3; channel++) {
        setUnit(i + channel, rgb[channel]);
      }
    }
    // A profile here describes the Lab samples, which are gone.
    reading.profile = null;
    reading.srgb = true;
    reading.notice(Kind.COLOUR_SPACE, "Lab is converted to sRGB");
  }

  private void convertYcbcr() throws IOException {
    YcbcrCoding coding = new YcbcrCoding(layout.directory, samples.white);
    if (!coding.isPossible()) {
      throw new DamagedException("its YCbCr coefficients or ranges are impossible");
    }
    double[] rgb = new double[3];
    for (int i = 0; i < samples.count(); i += bands) {
      coding.toRgb(samples.get(i), samples.get(i + 1), samples.get(i + 2), rgb);
      for (int channel = 0; channel < 3; channel++) {
        setUnit(i + channel, rgb[channel]);
      }
    }
  }

  /** The colour map has all reds, then all greens, then all blues, in 16 bits. */
  private Picture lookUp() throws IOException {
    Field field = layout.directory.fields.get(TiffTags.COLOUR_MAP);
    if (field == null || field.count() < 3 || field.count() > 3 << 16) {
      throw new DamagedException("it has no palette");
    }
    int[] map = new int[(int) field.count()];
    int usedBits = 0;
    boolean deep = false;
    for (int i = 0; i < map.length; i++) {
      map[i] = (int) layout.directory.integer(field, i) & 0xFFFF;
      usedBits |= map[i];
      deep |= map[i] % 256 != 0 && map[i] % 257 != 0;
    }
    // Some programs store 8-bit entries without scaling them.
    deep &= usedBits > 0xFF;
    for (int i = 0; !deep && usedBits > 0xFF && i < map.length; i++) {
      map[i] >>= 8;
    }
    int size = map.length / 3;
    if (!deep && bands == 1 && layout.bits <= 8) {
      ColourTable palette = new ColourTable();
      for (int i = 0; i < Math.min(size, ColourTable.SIZE); i++) {
        palette.set(i, map[i], map[size + i], map[2 * size + i]);
      }
      return palette.lookUp(samples.asPicture());
    }
    PixelFormat format = PixelFormat.of(2 + bands, deep ? 16 : 8);
    Picture picture = PictureSamples.allocate(layout.width, samples.height, format);
    for (int i = 0, target = 0; i < samples.count(); i += bands) {
      int index = samples.get(i);
      for (int channel = 0; channel < 3; channel++) {
        PictureSamples.set(picture, target++, index < size ? map[channel * size + index] : 0);
      }
      if (format.hasAlpha()) {
        PictureSamples.set(
            picture,
            target++,
            PictureSamples.scale(samples.get(i + 1), samples.white, format.maxSample()));
      }
    }
    return picture;
  }
}
