package dev.trigon.lab.inspect;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.lab.coders.Plain;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/** A white sheet for smooth drawing. */
final class Canvas {
  final BufferedImage image;
  final Graphics2D pen;

  Canvas(long width, long height) {
    if ((double) width * height > Integer.MAX_VALUE / 4.0) {
      throw new IllegalArgumentException("a drawing of " + width + "x" + height + " is too large");
    }
    image = new BufferedImage((int) width, (int) height, BufferedImage.TYPE_3BYTE_BGR);
    pen = image.createGraphics();
    pen.setBackground(Color.WHITE);
    pen.clearRect(0, 0, image.getWidth(), image.getHeight());
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  /** Paints a picture at the top left, each pixel as a square. */
  void paint(Picture plain, int scale) {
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

  Picture finish() {
    pen.dispose();
    return Plain.fromImage(image);
  }

  /** Returns the colour that lies a fraction of the way along evenly spaced stops. */
  static Color ramp(int[] stops, double fraction) {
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
