package dev.trigon.lab.testimages;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;

/** Turns a colour for each point of the plane into an 8-bit RGB picture. */
final class Canvas {
  /** Gives the sRGB colour, from 0 to 1, at a point that is measured in pixels. */
  @FunctionalInterface
  interface Paint {
    Vec at(double x, double y);
  }

  private Canvas() {}

  /** Gives each pixel the mean of {@code grid} by {@code grid} points inside it. */
  static Picture draw(int width, int height, int grid, Paint paint) {
    byte[] samples = new byte[3 * width * height];
    for (int pixel = 0; pixel < width * height; pixel++) {
      int x = pixel % width;
      int y = pixel / width;
      Vec sum = Vec.all(0);
      for (int row = 0; row < grid; row++) {
        for (int column = 0; column < grid; column++) {
          sum = sum.plus(paint.at(x + (column + 0.5) / grid, y + (row + 0.5) / grid));
        }
      }
      Vec mean = sum.times(1.0 / (grid * grid));
      samples[3 * pixel] = quantize(mean.x());
      samples[3 * pixel + 1] = quantize(mean.y());
      samples[3 * pixel + 2] = quantize(mean.z());
    }
    return Picture.of(width, height, PixelFormat.RGB8, samples);
  }

  private static byte quantize(double value) {
    return (byte) Math.round(255 * Math.max(0, Math.min(1, value)));
  }
}
