package dev.trigon.convert.internal.metrics;

/** A separable blur over rows that arrive from the top, with zeros beyond the edges. */
public interface RowBlur {
  /** Takes the next row. */
  void push(float[] row);

  /** Takes a row from below the bottom edge. */
  void pushZeros();

  /** Returns the blur of the row that came one radius ago, valid until the next call. */
  float[] centre();
}
