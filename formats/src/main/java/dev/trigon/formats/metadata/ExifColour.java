package dev.trigon.formats.metadata;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The colour space that a camera states in Exif alone, as it does for Adobe RGB. */
public final class ExifColour {
  private static final int UNCALIBRATED = 0xFFFF;

  /** Not in the standard, but written by some cameras. */
  private static final int ADOBE_RGB = 2;

  private static final double ADOBE_GAMMA = 563 / 256.0;
  private static final int[] ADOBE_POINTS = {
    31_270, 32_900, 64_000, 33_000, 21_000, 71_000, 15_000, 6_000
  };

  private ExifColour() {}

  /**
   * Gives a colour picture the profile that its Exif implies, unless it has a colour space. It then
   * looks the same without the Exif.
   */
  public static Metadata withImpliedProfile(Metadata metadata, PixelFormat format)
      throws IOException {
    byte[] block = metadata.exif().orElse(null);
    if (block == null
        || format.colourChannels() == 1
        || metadata.cicp().isPresent()
        || metadata.iccProfile().isPresent()) {
      return metadata;
    }
    TiffDirectory first = new Exif(block).first;
    TiffDirectory details = first == null ? null : first.child(TiffTags.EXIF_DIRECTORY);
    return first == null || details == null
        ? metadata
        : metadata.withIccProfile(profile(first, details));
  }

  private static byte @Nullable [] profile(TiffDirectory first, TiffDirectory details)
      throws IOException {
    long space = details.integer(TiffTags.COLOUR_SPACE, UNCALIBRATED);
    if (space == ADOBE_RGB || (space == UNCALIBRATED && isOptionFile(details))) {
      return new MatrixProfile(
              "Compatible with Adobe RGB (1998)", MatrixProfile.power(ADOBE_GAMMA), ADOBE_POINTS)
          .toBytes();
    }
    double gamma = details.rationals(TiffTags.GAMMA, 0)[0];
    double[] white = first.rationals(TiffTags.WHITE_POINT, new double[2]);
    double[] primaries = first.rationals(TiffTags.PRIMARIES, new double[6]);
    int[] points = new int[8];
    for (int i = 0; i < points.length; i++) {
      points[i] = (int) Math.round(Primaries.UNIT * (i < 2 ? white[i] : primaries[i - 2]));
    }
    return space == UNCALIBRATED && gamma >= 1 && gamma <= 3 && Primaries.areUsable(points)
        ? new MatrixProfile("Exif gamma and chromaticities", MatrixProfile.power(gamma), points)
            .toBytes()
        : null;
  }

  /** The camera file standard, DCF, marks its optional colour space with the index R03. */
  private static boolean isOptionFile(TiffDirectory details) throws IOException {
    TiffDirectory directory = details.child(TiffTags.INTEROPERABILITY_DIRECTORY);
    Field index = directory == null ? null : directory.fields.get(TiffTags.INTEROPERABILITY_INDEX);
    return index != null && details.input.matches(index.position(), "R03");
  }
}
