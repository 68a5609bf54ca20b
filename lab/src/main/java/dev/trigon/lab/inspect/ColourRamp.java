package dev.trigon.lab.inspect;

import java.awt.Color;

/** Blends between evenly spaced colours. */
final class ColourRamp {
  private ColourRamp() {}

  /** Returns the colour that lies a fraction of the way along the stops. */
  static Color at(int[] stops, double fraction) {
    double place = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int stop = Math.min((int) place, stops.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[stop] >> shift) & 0xFF;
      int to = (stops[stop + 1] >> shift) & 0xFF;
      rgb |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
    }
    return new Color(rgb);
  }
}
