package dev.trigon.lab.inspect;

import dev.trigon.B2Transform;
import dev.trigon.Picture;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.RenderingHints;
import java.util.Arrays;

/** Draws the B2 transform's basis: function (p, q) in row p and column q, each as a triangle. */
public final class Basis {
  /** The largest side, whose drawing is 4,000 pixels wide at one pixel a sample. */
  public static final int MAX_SIDE = 64;

  private static final int WANTED_WIDTH = 1000;

  /** From negative through zero to positive. */
  private static final int[] COLOURS = {0x0B4F8F, 0x6FA8D0, 0xF4F2EE, 0xE8966A, 0xA8231C};

  private Basis() {}

  /** Draws the functions for triangles with so many samples along each edge. */
  public static Picture draw(int side) {
    B2Transform transform = B2Transform.of(side);
    int sample = Math.max(1, Math.min(WANTED_WIDTH / (side * (side + 1)), 240 / side));
    int cell = side * sample;
    int gap = Math.max(3, cell / 10);
    long sheet = (long) side * (cell + gap) + gap;
    Canvas canvas = new Canvas(sheet, sheet);
    canvas.pen.setRenderingHint(
        RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    canvas.pen.setRenderingHint(
        RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_NORMALIZE);
    int index = 0;
    for (int p = 0; p < side; p++) {
      for (int q = 0; q <= p; q++) {
        double[] coefficients = new double[transform.size()];
        coefficients[index++] = 1;
        Graphics2D pen = (Graphics2D) canvas.pen.create();
        pen.translate(gap + q * (cell + gap), gap + p * (cell + gap));
        drawFunction(pen, transform.inverse(coefficients), side, sample);
        pen.dispose();
      }
    }
    return canvas.finish();
  }

  /** A sample on the hypotenuse is half a square, and √2 times as strong for the same energy. */
  private static void drawFunction(Graphics2D pen, double[] samples, int side, int sample) {
    for (int i = 0; i < side; i++) {
      samples[i * (i + 3) / 2] *= Math.sqrt(2);
    }
    double peak = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    Polygon outline =
        new Polygon(
            new int[] {0, 0, side * sample}, new int[] {0, side * sample, side * sample}, 3);
    pen.setClip(outline);
    int index = 0;
    for (int i = 0; i < side; i++) {
      for (int j = 0; j <= i; j++) {
        pen.setColor(Canvas.ramp(COLOURS, 0.5 + 0.5 * samples[index++] / peak));
        pen.fillRect(j * sample, i * sample, sample, sample);
      }
    }
    pen.setClip(null);
    pen.setColor(Color.DARK_GRAY);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.draw(outline);
  }
}
