package dev.trigon.lab.inspect;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;

/** Bits per pixel in colour, above a key. The scale is fixed, so that two maps can be compared. */
public final class HeatMap implements Drawing {
  /** Steadily lighter, so that it also reads in grey. */
  private static final int[] COLOURS = {0x05040F, 0x3A1068, 0x8A2670, 0xD4484A, 0xF79420, 0xFAF7A8};

  /** The scale runs from 2 to the first power to 2 to the second. */
  private static final int LOWEST_POWER = -6;

  private static final int HIGHEST_POWER = 4;
  private static final List<String> LABELS = List.of("1/64", "1/16", "1/4", "1", "4", "16");

  /** Fonts are missing on many servers, so the four characters are strokes: x and y in 4 by 8. */
  private static final String CHARACTERS = "1/46";

  private static final double[][] STROKES = {
    {0.6, 1.5, 2.4, 0, 2.4, 8},
    {3.4, 0, 0.6, 8},
    {3.2, 8, 3.2, 0, 0, 5.6, 4.4, 5.6},
    {
      3.4, 0, 2, 0.3, 0.8, 1.4, 0, 4, 0, 6.2, 0.7, 7.5, 2, 8, 3.3, 7.5, 4, 6.2, 4, 5, 3.3, 3.7, 2,
      3.2, 0.8, 3.7, 0, 5
    }
  };

  private final int width;
  private final int height;
  private final IntPredicate planes;
  private final int scale;
  private final float[][] bits;
  private final Sheet.Factory sheets;

  /** Adds up the chosen planes, and enlarges the map {@code scale} times. */
  public HeatMap(int width, int height, IntPredicate planes, int scale, Sheet.Factory sheets) {
    this.sheets = sheets;
    this.width = width;
    this.height = height;
    this.planes = planes;
    this.scale = scale;
    this.bits = new float[height][width];
  }

  /** A block's partition bits go to both its triangles; the others, to their own piece. */
  @Override
  public void accept(CodedPiece piece) {
    if (!planes.test(piece.plane())) {
      return;
    }
    int size = piece.size();
    int area = piece.cut().pieces() == 1 ? size * size : size * (size + 1 - 2 * piece.piece()) / 2;
    float own = (float) ((piece.predictionBits() + piece.coefficientBits()) / area);
    float shared = (float) (piece.partitionBits() / size / size);
    for (int y = 0; y < Math.min(size, height - piece.y()); y++) {
      for (int x = 0; x < Math.min(size, width - piece.x()); x++) {
        bits[piece.y() + y][piece.x() + x] +=
            shared + (piece.cut().pieceAt(x, y, size) == piece.piece() ? own : 0);
      }
    }
  }

  @Override
  public Sheet finish() throws IOException {
    Picture map = Picture.blank(width, height, PixelFormat.RGB8);
    int index = 0;
    for (float[] row : bits) {
      for (float cost : row) {
        Color colour =
            ColourRamp.at(
                COLOURS,
                (Math.log(cost) / Math.log(2) - LOWEST_POWER) / (HIGHEST_POWER - LOWEST_POWER));
        map.bytes()[index++] = (byte) colour.getRed();
        map.bytes()[index++] = (byte) colour.getGreen();
        map.bytes()[index++] = (byte) colour.getBlue();
      }
    }
    long sheetWidth = Math.max(320, (long) width * scale);
    int unit = (int) Math.max(10, sheetWidth / 70);
    Sheet sheet = sheets.of(sheetWidth, (long) height * scale + 4L * unit);
    sheet.paint(map, scale);
    drawKey(sheet, 3 * unit, height * scale + unit * 3 / 4, (int) sheetWidth - 6 * unit, unit);
    return sheet;
  }

  private static void drawKey(Sheet sheet, int left, int top, int length, int unit) {
    for (int x = 0; x <= length; x++) {
      sheet.fill(
          new Rectangle(left + x, top, 1, unit), ColourRamp.at(COLOURS, (double) x / length));
    }
    double step = unit / 8.0;
    Path2D lines = new Path2D.Double();
    for (int i = 0; i < LABELS.size(); i++) {
      double centre = left + 0.5 + (double) length * i / (LABELS.size() - 1);
      lines.moveTo(centre, top + unit);
      lines.lineTo(centre, top + 1.3 * unit);
      String label = LABELS.get(i);
      for (int c = 0; c < label.length(); c++) {
        double[] stroke = STROKES[CHARACTERS.indexOf(label.charAt(c))];
        double x = centre + (6 * c - 3 * label.length() + 1) * step;
        double y = top + 1.7 * unit;
        lines.moveTo(x + stroke[0] * step, y + stroke[1] * step);
        for (int k = 2; k < stroke.length; k += 2) {
          lines.lineTo(x + stroke[k] * step, y + stroke[k + 1] * step);
        }
      }
    }
    sheet.stroke(
        lines,
        Color.DARK_GRAY,
        new BasicStroke((float) (0.9 * step), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }
}
