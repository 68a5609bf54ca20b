package dev.trigon.lab.rd;

import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.lab.coders.Plain;
import java.awt.image.BufferedImage;

/** Where one decoded picture has less squared error than another, in cells of 8×8 pixels. */
final class ErrorMap {
  private static final int CELL = 8;
  private static final int CROP_COLUMNS = 12;
  private static final int CROP_ROWS = 9;
  private static final int LONGEST_SIDE = 512;
  private static final int BETTER = 0x0072B2;
  private static final int WORSE = 0xD55E00;

  private final Picture original;
  private final long[][] challengerErrors;
  private final long[][] holderErrors;
  private final int rows;
  private final int columns;

  ErrorMap(Picture original, Picture challenger, Picture holder) {
    this.original = original;
    this.rows = (original.height() + CELL - 1) / CELL;
    this.columns = (original.width() + CELL - 1) / CELL;
    this.challengerErrors = errors(challenger);
    this.holderErrors = errors(holder);
  }

  private long[][] errors(Picture decoded) {
    long[][] errors = new long[rows][columns];
    for (int y = 0; y < original.height(); y++) {
      for (int x = 0; x < original.width(); x++) {
        int first = Plain.rgb(original, x, y);
        int second = Plain.rgb(decoded, x, y);
        for (int shift = 0; shift < 24; shift += 8) {
          int difference = ((first >> shift) & 0xFF) - ((second >> shift) & 0xFF);
          errors[y / CELL][x / CELL] += (long) difference * difference;
        }
      }
    }
    return errors;
  }

  /** Returns the crop where the challenger does best against the holder, or else worst. */
  Region extreme(boolean best) {
    int width = Math.min(original.width(), CROP_COLUMNS * CELL);
    int height = Math.min(original.height(), CROP_ROWS * CELL);
    Region found = new Region(0, 0, width, height);
    long most = Long.MIN_VALUE;
    for (int row = 0; row * CELL + height <= original.height(); row++) {
      for (int column = 0; column * CELL + width <= original.width(); column++) {
        long gain =
            sum(holderErrors, column, row, CROP_COLUMNS, CROP_ROWS)
                - sum(challengerErrors, column, row, CROP_COLUMNS, CROP_ROWS);
        if ((best ? gain : -gain) > most) {
          most = best ? gain : -gain;
          found = new Region(column * CELL, row * CELL, width, height);
        }
      }
    }
    return found;
  }

  /** Draws a pale copy of the picture, blue where the challenger is nearer and orange where not. */
  BufferedImage draw() {
    int step = (Math.max(original.width(), original.height()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    int width = (original.width() + step - 1) / step;
    int height = (original.height() + step - 1) / step;
    BufferedImage map = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double gain = gainAround(x * step / CELL, y * step / CELL);
        double tint = 0.8 * Math.min(1, Math.abs(gain) / 3);
        double grey = 110 + 0.55 * ((Plain.rgb(original, x * step, y * step) >> 8) & 0xFF);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
          int colour = ((gain > 0 ? BETTER : WORSE) >> shift) & 0xFF;
          rgb |= (int) (grey + tint * (colour - grey)) << shift;
        }
        map.setRGB(x, y, rgb);
      }
    }
    return map;
  }

  /** Returns decibels over 3×3 cells. An error of one level is added, as less cannot be seen. */
  private double gainAround(int column, int row) {
    double floor = 3 * 9 * CELL * CELL;
    return 10
        * Math.log10(
            (floor + sum(holderErrors, column - 1, row - 1, 3, 3))
                / (floor + sum(challengerErrors, column - 1, row - 1, 3, 3)));
  }

  private long sum(long[][] errors, int left, int top, int across, int down) {
    long sum = 0;
    for (int row = Math.max(0, top); row < Math.min(rows, top + down); row++) {
      for (int column = Math.max(0, left); column < Math.min(columns, left + across); column++) {
        sum += errors[row][column];
      }
    }
    return sum;
  }
}
