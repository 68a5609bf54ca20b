package dev.trigon.lab.inspect;

import dev.trigon.Picture;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.io.IOException;

/** A white sheet to draw on, which becomes a picture or SVG. */
public interface Sheet {
  /** Makes a sheet of one kind. */
  @FunctionalInterface
  interface Factory {
    Sheet of(long width, long height);
  }

  /** Paints an opaque plain picture at the top left, each pixel as a square. */
  void paint(Picture plain, int scale) throws IOException;

  /** Fills a polygon, with hard edges so that neighbours leave no seam. */
  void fill(Shape polygon, Color colour);

  /** Draws smooth straight lines. */
  void stroke(Shape lines, Color colour, BasicStroke stroke);
}
