package dev.trigon.formats.webp.vp8;

import static dev.trigon.formats.webp.vp8.Prediction.DC;
import static dev.trigon.formats.webp.vp8.Prediction.HORIZONTAL;
import static dev.trigon.formats.webp.vp8.Prediction.HORIZONTAL_DOWN;
import static dev.trigon.formats.webp.vp8.Prediction.HORIZONTAL_UP;
import static dev.trigon.formats.webp.vp8.Prediction.LEFT_DOWN;
import static dev.trigon.formats.webp.vp8.Prediction.MODES;
import static dev.trigon.formats.webp.vp8.Prediction.RIGHT_DOWN;
import static dev.trigon.formats.webp.vp8.Prediction.TRUE_MOTION;
import static dev.trigon.formats.webp.vp8.Prediction.VERTICAL;
import static dev.trigon.formats.webp.vp8.Prediction.VERTICAL_LEFT;
import static dev.trigon.formats.webp.vp8.Prediction.VERTICAL_RIGHT;

import dev.trigon.Picture;
import java.io.EOFException;
import java.util.Arrays;

/** Decodes a key frame, macroblock by macroblock. */
public final class KeyFrame {
  private static final int HEADER_BYTES = 10;

  /** In place of a luma mode: each subblock has its own. */
  private static final int SPLIT = MODES;

  private static final int[] SEGMENT_TREE = {2, 4, 0, -1, -2, -3};
  private static final int[] LUMA_TREE = {
    -SPLIT, 2, 4, 6, -DC, -VERTICAL, -HORIZONTAL, -TRUE_MOTION
  };
  private static final int[] LUMA_ODDS = {145, 156, 163, 128};
  private static final int[] CHROMA_TREE = {-DC, 2, -VERTICAL, 4, -HORIZONTAL, -TRUE_MOTION};
  private static final int[] CHROMA_ODDS = {142, 114, 183};
  private static final int[] SUBBLOCK_TREE = {
    -DC,
    2,
    -TRUE_MOTION,
    4,
    -VERTICAL,
    6,
    8,
    12,
    -HORIZONTAL,
    10,
    -RIGHT_DOWN,
    -VERTICAL_RIGHT,
    -LEFT_DOWN,
    14,
    -VERTICAL_LEFT,
    16,
    -HORIZONTAL_DOWN,
    -HORIZONTAL_UP
  };

  private final int columns;
  private final int rows;
  private final BoolDecoder modes;
  private final FrameHeader header;
  private final BoolDecoder[] partitions;
  private final FramePlane luma;
  private final FramePlane[] chroma;
  private final Residuals residuals;
  private final Prediction prediction = new Prediction();
  private final int[] modesAbove;
  private final int[] modesLeft = new int[4];
  private final byte[] filterLevels;
  private final boolean[] filtersInside;

  private KeyFrame(byte[] data, int width, int height) throws EOFException {
    columns = (width + 15) / 16;
    rows = (height + 15) / 16;
    int modeBytes = u24(data, 0) >> 5;
    modes = new BoolDecoder(data, HEADER_BYTES, modeBytes);
    header = new FrameHeader(modes);
    partitions = new BoolDecoder[header.partitions];
    int lengths = HEADER_BYTES + modeBytes;
    int start = lengths + 3 * (partitions.length - 1);
    for (int i = 0; i < partitions.length; i++) {
      int length = i == partitions.length - 1 ? data.length - start : u24(data, lengths + 3 * i);
      partitions[i] = new BoolDecoder(data, start, length);
      start += length;
    }
    luma = new FramePlane(columns, rows, 16);
    chroma = new FramePlane[] {new FramePlane(columns, rows, 8), new FramePlane(columns, rows, 8)};
    residuals = new Residuals(header.tokenOdds, columns);
    modesAbove = new int[4 * columns];
    filterLevels = new byte[columns * rows];
    filtersInside = new boolean[columns * rows];
  }

  /**
   * Fills the colour channels of an RGB8 or RGBA8 picture that has the frame's size.
   *
   * @throws EOFException if the data ends early; all other bytes mean some picture
   */
  public static void decode(byte[] data, Picture picture) throws EOFException {
    KeyFrame frame = new KeyFrame(data, picture.width(), picture.height());
    for (int row = 0; row < frame.rows; row++) {
      frame.decodeRow(row);
    }
    // Prediction sees unfiltered samples, so the filter waits for the whole frame.
    frame.filter();
    Colours.toRgb(frame.luma, frame.chroma[0], frame.chroma[1], picture);
  }

  private static int u24(byte[] data, int at) throws EOFException {
    if (at > data.length - 3) {
      throw new EOFException();
    }
    return (data[at] & 0xFF) | ((data[at + 1] & 0xFF) << 8) | ((data[at + 2] & 0xFF) << 16);
  }

  private void decodeRow(int row) throws EOFException {
    BoolDecoder tokens = partitions[row % partitions.length];
    Arrays.fill(modesLeft, DC);
    residuals.startRow();
    for (int column = 0; column < columns; column++) {
      decodeMacroblock(tokens, column, row);
    }
    int border = luma.indexOf(16 * columns, 16 * row + 15);
    Arrays.fill(luma.samples, border, border + FramePlane.RIGHT_BORDER, luma.samples[border - 1]);
    modes.checkNotExhausted();
    tokens.checkNotExhausted();
  }

  private void decodeMacroblock(BoolDecoder tokens, int column, int row) {
    int segment = header.hasSegmentMap() ? modes.tree(SEGMENT_TREE, header.segmentOdds, 0) : 0;
    boolean skipped = header.skipOdds >= 0 && modes.bit(header.skipOdds);
    int lumaMode = modes.tree(LUMA_TREE, LUMA_ODDS, 0);
    boolean split = lumaMode == SPLIT;
    if (skipped) {
      residuals.skip(column, split);
    }
    boolean coded = !skipped && residuals.read(tokens, column, split, header.steps[segment]);
    filterLevels[row * columns + column] = (byte) header.filterLevel(segment, split);
    filtersInside[row * columns + column] = split || coded;
    rebuildLuma(column, row, lumaMode);
    rebuildChroma(column, row, modes.tree(CHROMA_TREE, CHROMA_ODDS, 0));
  }

  private void rebuildLuma(int column, int row, int mode) {
    if (mode != SPLIT) {
      Prediction.macroblock(luma, column, row, mode);
      Arrays.fill(modesLeft, mode);
      Arrays.fill(modesAbove, 4 * column, 4 * column + 4, mode);
    }
    for (int block = 0; block < 16; block++) {
      int x = 4 * column + block % 4;
      int y = block / 4;
      int origin = luma.indexOf(4 * x, 16 * row + 4 * y);
      if (mode == SPLIT) {
        int odds = (modesAbove[x] * MODES + modesLeft[y]) * (MODES - 1);
        modesAbove[x] = modes.tree(SUBBLOCK_TREE, Tables.get().subblockModeOdds, odds);
        modesLeft[y] = modesAbove[x];
        // The last column has nothing decoded to its right, and looks above the macroblock.
        int aboveRight = luma.indexOf(4 * x + 4, 16 * row + (block % 4 == 3 ? 0 : 4 * y) - 1);
        prediction.subblock(luma, origin, aboveRight, modesLeft[y]);
      }
      residuals.add(block, luma, origin);
    }
  }

  private void rebuildChroma(int column, int row, int mode) {
    int block = Residuals.FIRST_CHROMA_BLOCK;
    for (FramePlane plane : chroma) {
      Prediction.macroblock(plane, column, row, mode);
      for (int i = 0; i < 4; i++) {
        residuals.add(
            block++, plane, plane.indexOf(8 * column + 4 * (i % 2), 8 * row + 4 * (i / 2)));
      }
    }
  }

  private void filter() {
    LoopFilter filter = new LoopFilter(header);
    FramePlane[] planes =
        header.simpleFilter
            ? new FramePlane[] {luma}
            : new FramePlane[] {luma, chroma[0], chroma[1]};
    for (FramePlane plane : planes) {
      for (int i = 0; i < filterLevels.length; i++) {
        if (filterLevels[i] > 0) {
          filter.apply(plane, i % columns, i / columns, filterLevels[i], filtersInside[i]);
        }
      }
    }
  }
}
