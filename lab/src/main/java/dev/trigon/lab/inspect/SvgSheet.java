package dev.trigon.lab.inspect;

import static dev.trigon.lab.report.Table.format;

import dev.trigon.Picture;
import dev.trigon.lab.coders.Plain;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;

/** A sheet of vectors. Shapes that follow each other in one style share a path. */
public final class SvgSheet implements Sheet {
  private final StringBuilder text;

  /** The attributes of the path that is still open, or nothing. */
  private String style = "";

  public SvgSheet(long width, long height) {
    text =
        new StringBuilder(
            format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" viewBox=\"0 0 %d %d\""
                    + " width=\"%1$d\" height=\"%2$d\" shape-rendering=\"crispEdges\" stroke-linejoin=\"round\">\n"
                    + "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                width, height));
  }

  @Override
  public void paint(Picture plain, int scale) throws IOException {
    startPath("");
    text.append(
        format(
            "<image width=\"%d\" height=\"%d\" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\""
                + " xlink:href=\"data:image/png;base64,%s\"/>\n",
            (long) plain.width() * scale,
            (long) plain.height() * scale,
            Base64.getEncoder().encodeToString(Plain.png(Plain.toImage(plain)))));
  }

  @Override
  public void fill(Shape polygon, Color colour) {
    startPath(attributes("fill", colour));
    append(polygon);
  }

  @Override
  public void stroke(Shape lines, Color colour, BasicStroke stroke) {
    startPath(
        attributes("stroke", colour)
            + " stroke-width=\""
            + number(stroke.getLineWidth())
            + "\" fill=\"none\" shape-rendering=\"auto\"");
    append(lines);
  }

  private static String attributes(String role, Color colour) {
    return format("%s=\"#%06x\"", role, colour.getRGB() & 0xFFFFFF)
        + (colour.getAlpha() == 255
            ? ""
            : format(" %s-opacity=\"%.2f\"", role, colour.getAlpha() / 255.0));
  }

  private void startPath(String wanted) {
    if (!wanted.equals(style)) {
      text.append(style.isEmpty() ? "" : "\"/>\n")
          .append(wanted.isEmpty() ? "" : "<path " + wanted + " d=\"");
      style = wanted;
    }
  }

  private void append(Shape shape) {
    double[] point = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int segment = path.currentSegment(point);
      text.append(
          segment == PathIterator.SEG_CLOSE
              ? "z"
              : (segment == PathIterator.SEG_MOVETO ? "M" : " ")
                  + number(point[0])
                  + " "
                  + number(point[1]));
    }
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }

  public String svg() {
    startPath("");
    return text + "</svg>\n";
  }
}
