package dev.trigon.lab.inspect;

import dev.trigon.Picture;
import dev.trigon.lab.coders.Plain;
import dev.trigon.partition.Cut;
import dev.trigon.pipeline.Inspector.Piece;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;

/** The triangles and squares of one plane, drawn over the decoded picture. */
public final class Mesh implements Drawing {
  private static final Color LIGHT = new Color(255, 255, 255, 150);
  private static final Color DARK = new Color(0, 0, 0, 130);

  private final Picture plain;
  private final int plane;
  private final int scale;
  private final Canvas canvas;

  /** Enlarges the picture {@code scale} times, so that the lines leave it visible. */
  public Mesh(Picture decoded, int plane, int scale) {
    this.plain = Plain.of(decoded);
    this.plane = plane;
    this.scale = scale;
    this.canvas = new Canvas((long) decoded.width() * scale, (long) decoded.height() * scale);
    canvas.paint(plain, scale);
    canvas.pen.setStroke(
        new BasicStroke(Math.min(1, scale / 2f), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
  }

  /** Draws a block's top, left and cut; its neighbours draw the other two sides. */
  @Override
  public void accept(Piece piece) {
    if (piece.plane() != plane || piece.piece() != 0) {
      return;
    }
    double left = (double) piece.x() * scale + 0.5;
    double top = (double) piece.y() * scale + 0.5;
    double side = (double) piece.size() * scale;
    Path2D lines = new Path2D.Double();
    lines.moveTo(left, top + side);
    lines.lineTo(left, top);
    lines.lineTo(left + side, top);
    if (piece.cut() == Cut.RISING) {
      lines.lineTo(left, top + side);
    } else if (piece.cut() != Cut.SQUARE) {
      lines.moveTo(left, top);
      lines.lineTo(left + side, top + side);
    }
    canvas.pen.setColor(isDark(piece) ? LIGHT : DARK);
    canvas.pen.draw(lines);
  }

  private boolean isDark(Piece piece) {
    long balance = 0;
    for (int y = piece.y(); y < Math.min(plain.height(), piece.y() + piece.size()); y++) {
      for (int x = piece.x(); x < Math.min(plain.width(), piece.x() + piece.size()); x++) {
        int rgb = Plain.rgb(plain, x, y);
        balance += 3 * (rgb >> 16) + 6 * ((rgb >> 8) & 0xFF) + (rgb & 0xFF) - 10 * 90;
      }
    }
    return balance < 0;
  }

  @Override
  public Picture finish() {
    return canvas.finish();
  }
}
