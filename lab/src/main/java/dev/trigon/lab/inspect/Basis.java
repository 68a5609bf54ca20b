package dev.trigon.lab.inspect;

import dev.trigon.internal.partition.Points;
import dev.trigon.lab.gain.LinearTransform;
import dev.trigon.lab.gain.Support;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.Arrays;

/**
 * Draws a transform's synthesis functions: function (p, q) in row p and column q, each turned as
 * its piece lies in a block.
 */
public final class Basis {
  /** The largest side, whose drawing is 4,000 pixels wide at one pixel a sample. */
  public static final int MAX_SIDE = 64;

  private static final int WANTED_WIDTH = 1000;

  /** From negative through zero to positive. */
  private static final int[] COLOURS = {0x0B4F8F, 0x6FA8D0, 0xF4F2EE, 0xE8966A, 0xA8231C};

  private Basis() {}

  public static Sheet draw(LinearTransform transform, Support support, Sheet.Factory sheets) {
    int side = support.side();
    int sample = Math.max(1, Math.min(WANTED_WIDTH / (side * (side + 1)), 240 / side));
    int cell = side * sample;
    int gap = Math.max(3, cell / 10);
    long width = (long) side * (cell + gap) + gap;
    Sheet sheet = sheets.of(width, width);
    AffineTransform turn = orientation(support);
    for (int p = 0; p < side; p++) {
      for (int q = 0; q < rowLength(support, p); q++) {
        AffineTransform place =
            new AffineTransform(
                sample,
                0,
                0,
                sample,
                gap + q * (cell + gap) + cell / 2.0,
                gap + p * (cell + gap) + cell / 2.0);
        place.concatenate(turn);
        place.translate(-side / 2.0, -side / 2.0);
        drawFunction(sheet, place, transform.synthesis()[support.index(p, q)], support);
      }
    }
    return sheet;
  }

  private static int rowLength(Support support, int row) {
    return support.isTriangle() ? row + 1 : support.side();
  }

  /** Returns what turns steps along j and i into steps to the right and down. */
  private static AffineTransform orientation(Support support) {
    if (support.side() == 1) {
      return new AffineTransform();
    }
    Points at = support.points();
    int below = support.index(1, 0);
    return new AffineTransform(
        at.x(below + 1) - at.x(below),
        at.y(below + 1) - at.y(below),
        at.x(below) - at.x(0),
        at.y(below) - at.y(0),
        0,
        0);
  }

  private static void drawFunction(
      Sheet sheet, AffineTransform place, double[] samples, Support support) {
    double peak = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < support.side(); i++) {
      for (int j = 0; j < rowLength(support, i); j++) {
        sheet.fill(
            outline(place, j, i, 1, support.isTriangle() && i == j),
            ColourRamp.at(COLOURS, 0.5 + 0.5 * samples[support.index(i, j)] / peak));
      }
    }
    sheet.stroke(
        outline(place, 0, 0, support.side(), support.isTriangle()),
        Color.DARK_GRAY,
        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
  }

  /** Returns a square, or its lower left half. */
  private static Shape outline(AffineTransform place, int left, int top, int side, boolean half) {
    Path2D path = new Path2D.Double();
    path.moveTo(left, top);
    path.lineTo(left, top + side);
    path.lineTo(left + side, top + side);
    if (!half) {
      path.lineTo(left + side, top);
    }
    path.closePath();
    path.transform(place);
    return path;
  }
}
