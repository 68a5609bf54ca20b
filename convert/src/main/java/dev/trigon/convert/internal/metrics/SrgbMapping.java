package dev.trigon.convert.internal.metrics;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.colour.TransferCurve;
import org.jspecify.annotations.Nullable;

/**
 * Takes a picture's colour samples through its transfer curve to the sRGB samples that are as
 * bright. Primaries are not converted. The highlights of PQ and HLG are compressed into the range
 * by Reinhard's extended operator, as a display of standard range would need.
 */
public final class SrgbMapping {
  private final float range;

  /** For each colour channel, the sRGB value of every sample; null if the picture is sRGB. */
  private final float @Nullable [][] tables;

  public SrgbMapping(Picture picture) {
    PixelFormat format = picture.format();
    range = format.maxSample();
    TransferCurve[] curves = new TransferCurve[format.colourChannels()];
    boolean srgb = true;
    for (int c = 0; c < curves.length; c++) {
      curves[c] = TransferCurve.of(picture.metadata(), format, c);
      srgb &= curves[c].isSrgb();
    }
    tables = srgb ? null : tablesOf(curves, format.maxSample());
  }

  /** Returns whether the samples are shown as they are. */
  public boolean isSrgb() {
    return tables == null;
  }

  /** Returns the sRGB value, from 0 to 1, of a sample of a colour channel. */
  public float of(int channel, int sample) {
    return tables == null ? sample / range : tables[channel][sample];
  }

  private static float[][] tablesOf(TransferCurve[] curves, int maxSample) {
    float[][] tables = new float[curves.length][];
    for (int c = 0; c < curves.length; c++) {
      boolean repeats = c > 0 && curves[c].distanceTo(curves[0]) == 0;
      tables[c] = repeats ? tables[0] : tableOf(curves[c], maxSample);
    }
    return tables;
  }

  private static float[] tableOf(TransferCurve curve, int maxSample) {
    double white = curve.referenceWhite();
    float[] table = new float[maxSample + 1];
    for (int sample = 0; sample <= maxSample; sample++) {
      double light = curve.toLinear((double) sample / maxSample);
      // With white at 1 this is the light itself.
      double shown = light * (1 + light * white) / (white + light);
      table[sample] = (float) TransferCurve.linearToSrgb(shown);
    }
    return table;
  }
}
