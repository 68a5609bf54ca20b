package dev.trigon.lab.inspect;

import dev.trigon.Picture;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.lab.coders.Plain;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;

/** The triangles and squares of one plane, drawn over the decoded picture. */
public final class Mesh implements Drawing {
  /** Lifts black just enough for a dark line to show on it. */
  private static final Color VEIL = new Color(255, 255, 255, 42);

  private static final Color INK = new Color(0, 0, 0, 185);

  private final int plane;
  private final int scale;
  private final Sheet sheet;
  private final BasicStroke stroke;

  /** Enlarges the picture {@code scale} times, so that the lines leave it visible. */
  public Mesh(Picture decoded, int plane, int scale, Sheet.Factory sheets) throws IOException {
    this.plane = plane;
    this.scale = scale;
    long width = (long) decoded.width() * scale;
    long height = (long) decoded.height() * scale;
    sheet = sheets.of(width, height);
    sheet.paint(Plain.of(decoded), scale);
    sheet.fill(new Rectangle2D.Double(0, 0, (double) width, (double) height), VEIL);
    stroke = new BasicStroke(Math.min(1, scale / 3f), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
  }

  /** Draws a block's top, left and cut; its neighbours draw the other two sides. */
  @Override
  public void accept(CodedPiece piece) {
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
    sheet.stroke(lines, INK, stroke);
  }

  @Override
  public Sheet finish() {
    return sheet;
  }
}
