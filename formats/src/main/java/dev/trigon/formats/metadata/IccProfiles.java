package dev.trigon.formats.metadata;

import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import java.nio.charset.StandardCharsets;

/** Looks at an ICC profile's header, without loading colour management. */
public final class IccProfiles {
  static final String GREY = "GRAY";
  public static final String RGB = "RGB ";
  public static final String CMYK = "CMYK";
  public static final Notice LEFT_OUT =
      new Notice(
          Kind.COLOUR_SPACE,
          "the colour profile is damaged or does not fit the picture, and is left out");

  private static final int MIN_LENGTH = 132;
  private static final int SPACE_OFFSET = 16;
  private static final int SIGNATURE_OFFSET = 36;

  private IccProfiles() {}

  /** Returns whether the bytes start as a profile for samples of this colour space does. */
  public static boolean describes(byte[] profile, String space) {
    return profile.length >= MIN_LENGTH
        && code(profile, SIGNATURE_OFFSET).equals("acsp")
        && code(profile, SPACE_OFFSET).equals(space);
  }

  public static boolean fits(byte[] profile, PixelFormat format) {
    return describes(profile, format.colourChannels() == 1 ? GREY : RGB);
  }

  private static String code(byte[] profile, int offset) {
    return new String(profile, offset, 4, StandardCharsets.ISO_8859_1);
  }
}
