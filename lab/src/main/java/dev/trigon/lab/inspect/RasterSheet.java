package dev.trigon.lab.inspect;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.lab.coders.Plain;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;

/** A sheet of pixels. */
public final class RasterSheet implements Sheet {
  private final BufferedImage image;
  private final Graphics2D pen;

  public RasterSheet(long width, long height) {
    if ((double) width * height > Integer.MAX_VALUE / 4.0) {
      throw new IllegalArgumentException("a drawing of " + width + "x" + height + " is too large");
    }
    image = new BufferedImage((int) width, (int) height, BufferedImage.TYPE_3BYTE_BGR);
    pen = image.createGraphics();
    pen.setBackground(Color.WHITE);
    pen.clearRect(0, 0, image.getWidth(), image.getHeight());
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  @Override
  public void paint(Picture plain, int scale) {
    Picture colour = plain;
    if (plain.format() == PixelFormat.GREY8) {
      // Java 2D would take grey samples as linear light, and brighten them.
      colour = Picture.blank(plain.width(), plain.height(), PixelFormat.RGB8);
      for (int i = 0; i < colour.bytes().length; i++) {
        colour.bytes()[i] = plain.bytes()[i / 3];
      }
    }
    pen.drawImage(Plain.toImage(colour), 0, 0, plain.width() * scale, plain.height() * scale, null);
  }

  @Override
  public void fill(Shape polygon, Color colour) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    pen.setColor(colour);
    pen.fill(polygon);
  }

  @Override
  public void stroke(Shape lines, Color colour, BasicStroke stroke) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setColor(colour);
    pen.setStroke(stroke);
    pen.draw(lines);
  }

  public Picture picture() {
    return Plain.fromImage(image);
  }
}
