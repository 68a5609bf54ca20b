package dev.trigon.internal.container;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;

/**
 * The fields that start the header chunk. The colour coder's own parameters follow them.
 *
 * @param version the format version, which the file holds before its header
 * @param mode the coder of the tiles; the file states it by its features, where no shape means
 *     lossless
 * @param features the coding tools that a decoder must know
 * @param quality the quality that was asked for, or 0 if lossless was; it does not affect decoding
 * @param alphaPercent the share of the tiles' bytes that alpha takes in a lossy file from version
 *     3, and otherwise 0; it does not affect decoding either
 * @param recipeParts how many entries after the tiles hold the recipe of a JPEG
 */
public record Header(
    int version,
    CodingMode mode,
    int features,
    TileGrid grid,
    PixelFormat format,
    int quality,
    int alphaPercent,
    int recipeParts) {
  public static final int TRIANGLES = 1;
  public static final int SQUARES = 2;

  /** From version 3: tiles may code their alpha lossily. */
  public static final int LOSSY_ALPHA = 4;

  /** From version 3, and never with another feature: the file is a reversible JPEG. */
  private static final int JPEG = 8;

  private static final int MAX_RECIPE_PARTS = 1 << 16;

  /** The longest side of a picture; it leaves room in an int for sums of coordinates. */
  public static final int MAX_SIDE = 1 << 30;

  public Header {
    if (mode != modeOf(features)) {
      throw new IllegalArgumentException("the features " + features + " do not state " + mode);
    }
  }

  public Header(
      int version, CodingMode mode, int features, TileGrid grid, PixelFormat format, int quality) {
    this(version, mode, features, grid, format, quality, 0, 0);
  }

  public static Header ofJpeg(TileGrid grid, PixelFormat format, int recipeParts) {
    return new Header(3, CodingMode.JPEG, JPEG, grid, format, 0, 0, recipeParts);
  }

  public Header withAlphaPercent(int alphaPercent) {
    return new Header(version, mode, features, grid, format, quality, alphaPercent, recipeParts);
  }

  /** Returns how many entries the tile index has. */
  int entries() {
    return Math.addExact(grid.count(), recipeParts);
  }

  private boolean statesAlphaPercent() {
    return version >= 3 && mode == CodingMode.LOSSY && format.hasAlpha();
  }

  private static CodingMode modeOf(int features) {
    if (features == JPEG) {
      return CodingMode.JPEG;
    }
    return (features & (TRIANGLES | SQUARES)) == 0 ? CodingMode.LOSSLESS : CodingMode.LOSSY;
  }

  /** Returns whether the coding lost nothing of its source. */
  public boolean lossless() {
    return mode != CodingMode.LOSSY;
  }

  /** Returns whether tiles may code alpha lossily. The feature means nothing without alpha. */
  public boolean lossyAlpha() {
    return (features & LOSSY_ALPHA) != 0 && mode == CodingMode.LOSSY && format.hasAlpha();
  }

  /** Returns the feature bits for triangles and squares. */
  public int shapes() {
    return features & (TRIANGLES | SQUARES);
  }

  void write(FieldWriter out) {
    out.unsigned(features);
    out.unsigned(grid.width());
    out.unsigned(grid.height());
    out.unsigned(grid.tileWidth() / TileGrid.UNIT);
    out.unsigned(grid.tileHeight() / TileGrid.UNIT);
    out.unsigned(format.channels());
    out.unsigned(format.bits() / 8);
    out.unsigned(quality);
    if (statesAlphaPercent()) {
      out.unsigned(alphaPercent);
    } else if (mode == CodingMode.JPEG) {
      out.unsigned(recipeParts);
    }
  }

  static Header read(int version, FieldReader in, long offset) throws TrigonException {
    int features = in.unsigned("feature set", 0, Integer.MAX_VALUE);
    boolean jpeg = version >= 3 && features == JPEG;
    if (!jpeg && (features & ~(TRIANGLES | SQUARES | (version >= 3 ? LOSSY_ALPHA : 0))) != 0) {
      throw new TrigonException(
          Reason.NEEDS_NEWER_VERSION,
          "a newer Trigon is needed: the file requires features 0x" + Integer.toHexString(features),
          offset);
    }
    int mostUnits = TileGrid.MAX_SIDE / TileGrid.UNIT;
    TileGrid grid =
        new TileGrid(
            in.unsigned("width", 1, MAX_SIDE),
            in.unsigned("height", 1, MAX_SIDE),
            in.unsigned("tile width", 1, mostUnits) * TileGrid.UNIT,
            in.unsigned("tile height", 1, mostUnits) * TileGrid.UNIT);
    PixelFormat format =
        PixelFormat.of(in.unsigned("channel count", 1, 4), 8 * in.unsigned("sample size", 1, 2));
    Header header =
        new Header(
            version, modeOf(features), features, grid, format, in.unsigned("quality", 0, 100));
    if (jpeg) {
      return ofJpeg(grid, format, in.unsigned("count of recipe parts", 1, MAX_RECIPE_PARTS));
    }
    return header.statesAlphaPercent()
        ? header.withAlphaPercent(in.unsigned("share of alpha", 0, 100))
        : header;
  }
}
