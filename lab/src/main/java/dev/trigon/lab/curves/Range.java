package dev.trigon.lab.curves;

/** The numbers between two bounds, either of which may be infinite. */
public record Range(double low, double high) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public Range intersect(Range other) {
    return new Range(Math.max(low, other.low), Math.min(high, other.high));
  }

  public boolean isEmpty() {
    return !(low < high);
  }
}
