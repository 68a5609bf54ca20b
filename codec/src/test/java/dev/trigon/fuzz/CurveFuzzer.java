package dev.trigon.fuzz;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.internal.colour.TransferCurve;
import java.util.List;

/** Any ICC profile gives transfer curves whose light lies between 0 and 1. */
final class CurveFuzzer {
  private CurveFuzzer() {}

  /** Returns whether the profile had a curve that could be read. */
  static boolean reads(byte[] profile) {
    Metadata metadata = Metadata.NONE.withIccProfile(profile);
    boolean read = false;
    for (PixelFormat format : List.of(PixelFormat.GREY8, PixelFormat.RGB8)) {
      for (int channel = 0; channel < format.channels(); channel++) {
        TransferCurve curve = TransferCurve.of(metadata, format, channel);
        read |= !curve.equals(TransferCurve.SRGB);
        for (int step = 0; step <= 16; step++) {
          double light = curve.toLinear(step / 16.0);
          if (!(light >= 0 && light <= 1)) {
            throw new AssertionError("the light at " + step / 16.0 + " is " + light);
          }
        }
      }
    }
    return read;
  }
}
