package dev.trigon.internal.lossless;

import org.jspecify.annotations.Nullable;

/**
 * A match model: predicts each pixel from one earlier row, shifted sideways, whose offset is in the
 * stream. It captures repeats beyond the reach of any context, such as lines of text, list items
 * and patterns.
 */
final class MatchModel {
  /** How far up and to the right the earlier row lies; with {@code up} 0 there is none. */
  record Offset(int up, int right) {
    static final Offset NONE = new Offset(0, 0);

    // A record links these on first use, which a full heap can break for good.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Offset that && up == that.up && right == that.right;
    }

    @Override
    public int hashCode() {
      return 31 * up + right;
    }
  }

  private static final int WEAK_LENGTH = 4;
  private static final int FAIR_LENGTH = 16;
  private static final int STRONG_LENGTH = 64;

  private final Layer layer;
  private final long[] row;
  private final int[] changeState = new int[1];
  private final int[] offsetStates = new int[2 * TokenStream.PREFIX_BINS];
  private Offset offset = Offset.NONE;

  /** How many pixels in a row the match has predicted; a new offset starts with a credit. */
  private int length;

  /** The last result of {@link #nextChange} in this row, which is valid until it is passed. */
  private int change;

  MatchModel(Layer layer) {
    this.layer = layer;
    row = new long[layer.width()];
  }

  /** Returns the pixel at an offset from (x, y), or 0 if that lies outside the layer. */
  static long colourAt(Layer layer, int x, int y, Offset offset) {
    int column = x + offset.right();
    return column < 0 || column >= layer.width()
        ? 0
        : Layer.colourAt(layer.planes(), (y - offset.up()) * layer.width() + column);
  }

  Offset offset() {
    return offset;
  }

  /** Codes the offset of row {@code y}, and fetches the earlier row. */
  void codeOffset(TokenStream stream, int y, Offset wanted) {
    if (stream.flag(changeState, 0, !wanted.equals(offset))) {
      int up = Math.min(y, stream.number(offsetStates, 0, wanted.up()));
      offset = new Offset(up, stream.signed(offsetStates, 1, wanted.right()));
      length = up == 0 ? 0 : WEAK_LENGTH;
    }
    change = -1;
    for (int x = 0; x < row.length && offset.up() > 0; x++) {
      row[x] = colourAt(layer, x, y, offset);
    }
  }

  /** Returns the confidence in the match, from 0 for none to 3. */
  int confidence() {
    return length < WEAK_LENGTH ? 0 : length < FAIR_LENGTH ? 1 : length < STRONG_LENGTH ? 2 : 3;
  }

  long predict(int x) {
    return length < WEAK_LENGTH ? ContextTable.NOTHING : row[x];
  }

  /**
   * Updates the match length with a coded pixel. One that equals its left and upper neighbours is
   * {@code flat}, and is no evidence for the match.
   */
  void update(int x, long colour, boolean flat) {
    if (offset.up() == 0 || colour != row[x]) {
      length = 0;
    } else if (!flat) {
      length++;
    }
  }

  /**
   * Returns the first column from {@code x} on, at least 1, where the earlier row changes colour.
   */
  int nextChange(int x) {
    change = Math.max(change, Math.max(x, 1));
    while (change < row.length && row[change] == row[change - 1]) {
      change++;
    }
    return change;
  }
}
