package dev.trigon.lossless;

import java.util.Arrays;

/**
 * Codes a layer whose colours repeat exactly, a whole pixel at a time: as a copy of the row above,
 * as a run, as one of a few guesses, or else as a new colour.
 */
final class DrawnCoder {
  private static final int REACH = Window.REACH;

  /** No pixel has this colour. */
  static final long NO_COLOUR = -1;

  private final Symbols symbols;
  private final Layer layer;
  private final Window window;
  private final Guesser guesser;
  private final int[] copyChances = new int[2];
  private final int[] wholeRunChances = new int[2 * Integer.SIZE];
  private final int[] runChances = new int[Integer.SIZE * Symbols.STEPS];
  private boolean copied;

  DrawnCoder(Symbols symbols, Layer layer) {
    this.symbols = symbols;
    this.layer = layer;
    window = new Window(layer.width());
    guesser = new Guesser(symbols, layer, window);
  }

  void encode() {
    for (int y = 0; y < layer.height(); y++) {
      window.load(layer.planes(), y);
      codeRow();
      window.advance();
    }
  }

  void decode() {
    for (int y = 0; y < layer.height(); y++) {
      codeRow();
      window.store(layer.planes(), y);
      window.advance();
    }
  }

  private void codeRow() {
    long[] pixels = window.pixels();
    int start = window.rowStart();
    int end = start + layer.width();
    int above = start - window.stride();
    boolean same = Arrays.equals(pixels, start, end, pixels, above, above + layer.width());
    copied = symbols.flag(copyChances, copied ? 1 : 0, same);
    if (copied) {
      System.arraycopy(pixels, above, pixels, start, layer.width());
      return;
    }
    int edge = start;
    for (int at = start; at < end; at++) {
      long excluded = NO_COLOUR;
      long left = pixels[at - 1];
      if (left == pixels[at - 2] && left == pixels[at - 3]) {
        edge = nextEdge(Math.max(edge, at - REACH + 1), end);
        int span = (edge == end ? end : edge - REACH) - at;
        if (span > 0) {
          int run = codeRun(at, span);
          at += run;
          if (run == span) {
            at--;
            continue;
          }
          excluded = left;
        }
      }
      pixels[at] = guesser.code(at, excluded);
    }
  }

  /** Finds where either of the two rows above next differs from its pixel to the left. */
  private int nextEdge(int from, int end) {
    long[] pixels = window.pixels();
    int stride = window.stride();
    int at = from;
    while (at < end
        && pixels[at - stride] == pixels[at - stride - 1]
        && pixels[at - 2 * stride] == pixels[at - 2 * stride - 1]) {
      at++;
    }
    return at;
  }

  /** Codes how many of the next {@code span} pixels repeat the one to their left. */
  private int codeRun(int at, int span) {
    long[] pixels = window.pixels();
    long colour = pixels[at - 1];
    int run = 0;
    while (symbols instanceof SymbolWriter && run < span && pixels[at + run] == colour) {
      run++;
    }
    int size = Symbols.bitLength(span);
    int likeAbove = colour == pixels[at - window.stride()] ? 1 : 0;
    run =
        symbols.flag(wholeRunChances, 2 * size + likeAbove, run == span)
            ? span
            : Math.min(span - 1, symbols.number(runChances, size, run));
    Arrays.fill(pixels, at, at + run, colour);
    return run;
  }
}
