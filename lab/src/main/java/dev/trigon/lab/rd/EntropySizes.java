package dev.trigon.lab.rd;

/** The bytes that the same quantized coefficients take under our coder and under three others. */
public record EntropySizes(long trigon, long deflate, long bzip2, long xz) {
  static final EntropySizes ZERO = new EntropySizes(0, 0, 0, 0);

  EntropySizes plus(EntropySizes other) {
    return new EntropySizes(
        trigon + other.trigon, deflate + other.deflate, bzip2 + other.bzip2, xz + other.xz);
  }

  /** Returns by how many per cent our coder's size is below another. */
  public double savingOver(long other) {
    return 100 * (1 - (double) trigon / other);
  }
}
