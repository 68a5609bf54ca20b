package dev.trigon.formats.metadata;

import java.util.Set;

/** The numbers of the TIFF and Exif fields that are read or written. */
public final class TiffTags {
  public static final int SUBFILE_TYPE = 254;
  public static final int OLD_SUBFILE_TYPE = 255;
  public static final int WIDTH = 256;
  public static final int HEIGHT = 257;
  public static final int BITS_PER_SAMPLE = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  public static final int FILL_ORDER = 266;
  public static final int STRIP_OFFSETS = 273;
  public static final int ORIENTATION = 274;
  public static final int SAMPLES_PER_PIXEL = 277;
  public static final int ROWS_PER_STRIP = 278;
  public static final int STRIP_BYTE_COUNTS = 279;
  public static final int X_RESOLUTION = 282;
  public static final int Y_RESOLUTION = 283;
  public static final int PLANAR_CONFIGURATION = 284;
  public static final int T4_OPTIONS = 292;
  public static final int RESOLUTION_UNIT = 296;
  public static final int PREDICTOR = 317;
  public static final int WHITE_POINT = 318;
  static final int PRIMARIES = 319;
  public static final int COLOUR_MAP = 320;
  public static final int TILE_WIDTH = 322;
  public static final int TILE_HEIGHT = 323;
  public static final int TILE_OFFSETS = 324;
  public static final int TILE_BYTE_COUNTS = 325;
  public static final int SUBDIRECTORIES = 330;
  public static final int INK_SET = 332;
  public static final int EXTRA_SAMPLES = 338;
  public static final int SAMPLE_FORMAT = 339;
  public static final int JPEG_TABLES = 347;
  public static final int JPEG_STREAM = 513;
  public static final int YCBCR_COEFFICIENTS = 529;
  public static final int YCBCR_SUBSAMPLING = 530;
  public static final int REFERENCE_BLACK_WHITE = 532;
  public static final int XMP = 700;
  public static final int IPTC = 33723;
  public static final int PHOTOSHOP_RESOURCES = 34377;
  public static final int EXIF_DIRECTORY = 34665;
  public static final int ICC_PROFILE = 34675;
  public static final int GEO_KEYS = 34735;
  public static final int GPS_DIRECTORY = 34853;
  public static final int PHOTOSHOP_LAYERS = 37724;
  static final int COLOUR_SPACE = 40961;
  static final int PIXEL_WIDTH = 40962;
  static final int PIXEL_HEIGHT = 40963;
  static final int INTEROPERABILITY_DIRECTORY = 40965;
  static final int GAMMA = 42240;

  /** The one field of the interoperability directory that is read. */
  static final int INTEROPERABILITY_INDEX = 1;

  public static final int NO_UNIT = 1;
  public static final int INCH = 2;
  static final int CENTIMETRE = 3;

  /**
   * The fields of a first directory that are about the photograph and not its storage: document
   * name, description, make, model, software, date, artist, computer, two ratings, copyright, and
   * Windows's title, comment, author, keywords and subject.
   */
  public static final Set<Integer> DESCRIPTIVE =
      Set.of(
          269, 270, 271, 272, 305, 306, 315, 316, 18246, 18249, 33432, 40091, 40092, 40093, 40094,
          40095);

  private TiffTags() {}
}
