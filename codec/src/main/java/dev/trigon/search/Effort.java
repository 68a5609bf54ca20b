package dev.trigon.search;

import dev.trigon.K;

/** How widely the search looks in one plane. */
public record Effort(int probes, int estimated, int trials, int cuts, int reestimated, boolean exact, double cutMargin, double splitFloor, int coarse, int estCuts, double screenMargin, int carried, double splitTerms, double modeMargin, int screenCuts, double sureSplit, double sureWhole, int hints) {
  public static Effort of(int effort, boolean chroma) {
    String c = chroma ? "c" : "";
    boolean hi = effort > 5;
    return new Effort(K.i(c+"probes", hi ? 128 : 24), K.i(c+"estimated", hi ? (chroma ? 3 : 6) : 2), K.i(c+"trials", hi ? 3 : 1), K.i(c+"cuts", hi ? 4 : 1), K.i(c+"reest", hi ? 4 : 1), K.i(c+"exact", hi ? 1 : 0) != 0, K.d(c+"cutmargin", hi ? 0.4 : 0.1), K.d(c+"splitfloor", hi ? 15 : 30), K.i(c+"coarse", hi ? (chroma ? 2 : 1) : 0),
      K.i(c+"estcuts", hi ? 4 : 1), K.d(c+"screenmargin", hi ? 1 : 0.1), K.i(c+"carried", hi ? 18 : 2), K.d(c+"splitterms", hi ? 0 : 3), K.d(c+"modemargin", hi ? 1 : 0.15), K.i(c+"screencuts", hi ? 4 : 1), K.d(c+"suresplit", 1), K.d(c+"surewhole", -100), K.i(c+"hints", chroma ? 3 : 7));
  }
}
