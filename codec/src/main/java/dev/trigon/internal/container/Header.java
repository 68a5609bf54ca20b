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
 */
public record Header(
    int version,
    CodingMode mode,
    int features,
    TileGrid grid,
    PixelFormat format,
    int quality,
    int alphaPercent) {
  public static final int TRIANGLES = 1;
  public static final int SQUARES = 2;

  /** From version 3: tiles may code their alpha lossily. */
  public static final int LOSSY_ALPHA = 4;

  /** The longest side of a picture; it leaves room in an int for sums of coordinates. */
  public static final int MAX_SIDE = 1 << 30;

  public Header {
    if (mode != modeOf(features)) {
      throw new IllegalArgumentException("the features " + features + " do not state " + mode);
    }
  }

  public Header(
      int version, CodingMode mode, int features, TileGrid grid, PixelFormat format, int quality) {
    this(version, mode, features, grid, format, quality, 0);
  }

  public Header withAlphaPercent(int alphaPercent) {
    return new Header(version, mode, features, grid, format, quality, alphaPercent);
  }

  private boolean statesAlphaPercent() {
    return version >= 3 && mode == CodingMode.LOSSY && format.hasAlpha();
  }

  private static CodingMode modeOf(int features) {
    return (features & (TRIANGLES | SQUARES)) == 0 ? CodingMode.LOSSLESS : CodingMode.LOSSY;
  }

  public boolean lossless() {
    return mode == CodingMode.LOSSLESS;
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
    }
  }

  static Header read(int version, FieldReader in, long offset) throws TrigonException {
    int features = in.unsigned("feature set", 0, Integer.MAX_VALUE);
    if ((features & ~(TRIANGLES | SQUARES | (version >= 3 ? LOSSY_ALPHA : 0))) != 0) {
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
    return header.statesAlphaPercent()
        ? header.withAlphaPercent(in.unsigned("share of alpha", 0, 100))
        : header;
  }
}
