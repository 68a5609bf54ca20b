package dev.trigon.formats.metadata;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import org.jspecify.annotations.Nullable;

/** Expresses the code points of ITU-T H.273 as an ICC profile, for formats that know only that. */
public final class CicpProfile {
  private static final Metadata.Cicp SRGB = new Metadata.Cicp(1, 13, 0, true);
  private static final int PQ = 16;
  private static final int HLG = 18;
  private static final int CURVE_ENTRIES = 1024;

  /** The light, as a share of reference white, above which highlights are compressed. */
  private static final double KNEE = 0.75;

  private CicpProfile() {}

  public static boolean isSrgb(Metadata.Cicp cicp) {
    return cicp.equals(SRGB);
  }

  /** Returns whether light may exceed white, which {@link #of} can only compress. */
  public static boolean isHdr(Metadata.Cicp cicp) {
    return cicp.transfer() == PQ || cicp.transfer() == HLG;
  }

  /** Returns the profile, or null if a code point is unknown. */
  public static byte @Nullable [] of(Metadata.Cicp cicp, PixelFormat format) {
    int[] points = points(cicp.primaries());
    if (points == null || cicp.matrix() != 0 || Double.isNaN(toLight(cicp.transfer(), 1))) {
      return null;
    }
    double step = (1 << (format.bits() - 8)) / (double) format.maxSample();
    double[] light = new double[CURVE_ENTRIES];
    for (int i = 0; i < light.length; i++) {
      double sample = i / (light.length - 1.0);
      double coded = cicp.fullRange() ? sample : (sample - 16 * step) / (219 * step);
      light[i] = toLight(cicp.transfer(), Math.max(0, Math.min(1, coded)));
    }
    String name = "CICP " + cicp.primaries() + "/" + cicp.transfer();
    return new MatrixProfile(
            name, MatrixProfile.table(light), format.colourChannels() == 1 ? null : points)
        .toBytes();
  }

  private static int @Nullable [] points(int primaries) {
    return switch (primaries) {
      case 1 -> Primaries.SRGB;
      case 4 -> new int[] {31_000, 31_600, 67_000, 33_000, 21_000, 71_000, 14_000, 8_000};
      case 5 -> new int[] {31_270, 32_900, 64_000, 33_000, 29_000, 60_000, 15_000, 6_000};
      case 6, 7 -> new int[] {31_270, 32_900, 63_000, 34_000, 31_000, 59_500, 15_500, 7_000};
      case 9 -> new int[] {31_270, 32_900, 70_800, 29_200, 17_000, 79_700, 13_100, 4_600};
      case 11 -> new int[] {31_400, 35_100, 68_000, 32_000, 26_500, 69_000, 15_000, 6_000};
      case 12 -> new int[] {31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6_000};
      default -> null;
    };
  }

  /** Returns light from 0 to 1, or NaN for an unknown curve. */
  private static double toLight(int transfer, double coded) {
    return switch (transfer) {
      // Video is shown through ITU-R BT.1886, and not through the inverse of the camera's curve.
      case 1, 6, 14, 15 -> StrictMath.pow(coded, 2.4);
      case 4 -> StrictMath.pow(coded, 2.2);
      case 5 -> StrictMath.pow(coded, 2.8);
      case 8 -> coded;
      case 13 -> MatrixProfile.srgbToLight(coded);
      // Reference white is 203 cd/m2 in PQ and a signal of 75% in HLG.
      case PQ -> compress(pqToNits(coded) / 203);
      case HLG -> compress(StrictMath.pow(hlgToScene(coded) / hlgToScene(0.75), 1.2));
      default -> Double.NaN;
    };
  }

  private static double pqToNits(double coded) {
    double root = StrictMath.pow(coded, 32 / 2523.0);
    return 10_000
        * StrictMath.pow(
            Math.max(0, root - 107 / 128.0) / (2413 / 128.0 - 2392 / 128.0 * root), 8192 / 1305.0);
  }

  private static double hlgToScene(double coded) {
    return coded <= 0.5
        ? coded * coded / 3
        : (StrictMath.exp((coded - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  }

  /** Leaves light below the knee, and brings all above it smoothly below 1. */
  private static double compress(double light) {
    double excess = light - KNEE;
    return excess <= 0 ? light : KNEE + excess / (1 + excess / (1 - KNEE));
  }
}
