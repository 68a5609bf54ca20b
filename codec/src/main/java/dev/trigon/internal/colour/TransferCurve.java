package dev.trigon.internal.colour;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The curve from a picture's samples to linear light, as its metadata gives it: by cICP, else by
 * the tone curves of its ICC profile, else sRGB. Metadata that cannot be understood counts as
 * absent. The results are the same on every machine.
 */
public final class TransferCurve {
  // Linking a lambda would allocate too much for a class initialiser.
  public static final TransferCurve SRGB =
      new TransferCurve(
          new DoubleUnaryOperator() {
            @Override
            public double applyAsDouble(double sample) {
              return srgbToLinear(sample);
            }
          },
          1);

  /** Reference white in ITU-R BT.2408: 203 of PQ's 10,000 cd/m². */
  private static final double PQ_WHITE = 0.0203;

  /** Reference white in ITU-R BT.2408: the scene light of a 75 % HLG signal. */
  private static final double HLG_WHITE = 0.265;

  private final DoubleUnaryOperator curve;
  private final double white;

  private TransferCurve(DoubleUnaryOperator curve, double white) {
    this.curve = curve;
    this.white = white;
  }

  /** Returns the curve of grey or of green, which stands for the whole picture. */
  public static TransferCurve of(Metadata metadata, PixelFormat format) {
    return of(metadata, format, format.colourChannels() / 2);
  }

  /** Returns the curve of one colour channel. */
  public static TransferCurve of(Metadata metadata, PixelFormat format, int channel) {
    return metadata
        .cicp()
        .map(cicp -> ofCicp(cicp, format))
        .or(() ->
            metadata
                .iccProfile()
                .map(profile -> IccCurves.read(profile, format.colourChannels(), channel))
                .map(curve -> new TransferCurve(curve, 1)))
        .orElse(SRGB);
  }

  /** Takes a sample from 0 to 1, and returns light from 0 to 1. */
  public double toLinear(double sample) {
    return clamp(curve.applyAsDouble(clamp(sample)));
  }

  /** Returns the light of diffuse white: 1, or less where PQ and HLG leave room for highlights. */
  public double referenceWhite() {
    return white;
  }

  /** Returns whether this is sRGB's curve to within an 8-bit level, as all sRGB profiles are. */
  public boolean isSrgb() {
    return equals(SRGB) || distanceTo(SRGB) < 1 / 255.0;
  }

  /** Returns the largest difference between two curves at the 8-bit samples, as an sRGB sample. */
  public double distanceTo(TransferCurve other) {
    double most = 0;
    for (int i = 0; i <= 255; i++) {
      double difference =
          linearToSrgb(toLinear(i / 255.0)) - linearToSrgb(other.toLinear(i / 255.0));
      most = Math.max(most, Math.abs(difference));
    }
    return most;
  }

  /** The inverse of {@link #SRGB}, from 0 to 1. */
  public static double linearToSrgb(double light) {
    return light <= 0.0031308 ? 12.92 * light : 1.055 * StrictMath.pow(light, 1 / 2.4) - 0.055;
  }

  private static double srgbToLinear(double v) {
    return v <= 0.04045 ? v / 12.92 : StrictMath.pow((v + 0.055) / 1.055, 2.4);
  }

  /** NaN, which a profile's parameters can give, becomes 0. */
  private static double clamp(double value) {
    return value > 0 ? Math.min(value, 1) : 0;
  }

  private static @Nullable TransferCurve ofCicp(Metadata.Cicp cicp, PixelFormat format) {
    DoubleUnaryOperator full = ofCodePoint(cicp.transfer());
    if (full == null) {
      return null;
    }
    double white = cicp.transfer() == 16 ? PQ_WHITE : cicp.transfer() == 18 ? HLG_WHITE : 1;
    if (cicp.fullRange()) {
      return new TransferCurve(full, white);
    }
    // Narrow range runs from 16 to 235, times 256 in 16 bits.
    double levels = (double) format.maxSample() / (1 << (format.bits() - 8));
    return new TransferCurve(v -> full.applyAsDouble(clamp((v * levels - 16) / 219)), white);
  }

  /** Inverts the transfer characteristics of ITU-T H.273. */
  private static @Nullable DoubleUnaryOperator ofCodePoint(int transfer) {
    return switch (transfer) {
      // Video is shown through ITU-R BT.1886, and not through the inverse of the camera's curve.
      case 1, 6, 14, 15 -> v -> StrictMath.pow(v, 2.4);
      case 11, 12 -> v -> videoToLinear(v, 1.099296826809442, 4.5, 0.018053968510807);
      case 4 -> v -> StrictMath.pow(v, 2.2);
      case 5 -> v -> StrictMath.pow(v, 2.8);
      case 7 -> v -> videoToLinear(v, 1.1115, 4, 0.0228);
      case 8 -> v -> v;
      case 9 -> v -> v == 0 ? 0 : StrictMath.pow(10, 2 * (v - 1));
      case 10 -> v -> v == 0 ? 0 : StrictMath.pow(10, 2.5 * (v - 1));
      case 13 -> TransferCurve::srgbToLinear;
      case 16 -> TransferCurve::pqToLinear;
      case 17 -> v -> StrictMath.pow(v, 2.6) * 52.37 / 48;
      case 18 -> TransferCurve::hlgToLinear;
      default -> null;
    };
  }

  private static double videoToLinear(double v, double alpha, double slope, double beta) {
    return v < slope * beta ? v / slope : StrictMath.pow((v + alpha - 1) / alpha, 1 / 0.45);
  }

  private static double pqToLinear(double v) {
    double root = StrictMath.pow(v, 32.0 / 2523);
    double ratio = Math.max(0, root - 107.0 / 128) / (2413.0 / 128 - 2392.0 / 128 * root);
    return StrictMath.pow(ratio, 8192.0 / 1305);
  }

  private static double hlgToLinear(double v) {
    return v <= 0.5 ? v * v / 3 : (StrictMath.exp((v - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  }
}
