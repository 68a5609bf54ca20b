package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;

/** A drawing that works both as a file and inside a page. Its text always stays text. */
final class Svg {
  static final int WIDTH = 480;

  /** A generous width of one character, since no font is at hand to measure. */
  static final double CHARACTER_WIDTH = 7.4;

  private final StringBuilder body = new StringBuilder();

  void line(double x1, double y1, double x2, double y2, String colour) {
    path(format("M%.1f %.1fL%.1f %.1f", x1, y1, x2, y2), "none", colour, 1);
  }

  void box(double x, double y, double width, double height, String fill, String stroke) {
    path(format("M%.1f %.1fh%.1fv%.1fh%.1fz", x, y, width, height, -width), fill, stroke, 1);
  }

  void path(String data, String fill, String stroke, double width) {
    body.append(
        format(
            "<path d=\"%s\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%.1f\"/>\n",
            data, fill, stroke, width));
  }

  /** Draws text whose start, middle or end is at x, and which is centred on y. */
  void text(double x, double y, String anchor, String text) {
    body.append(
        format(
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
            x, y + 4.5, anchor, escape(text)));
  }

  void uprightText(double x, double y, String text) {
    body.append(
        format(
            "<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
            x, y, escape(text)));
  }

  String finish(String title, double height) {
    return format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %.0f\" width=\"%1$d\" height=\"%2$.0f\" role=\"img\""
            + " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#222\" stroke-linejoin=\"round\">\n"
            + "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n",
        WIDTH, height, escape(title), body);
  }

  /** Keeps the end of a long name, which tells files apart. */
  static String shorten(String name, int characters) {
    int excess = name.codePointCount(0, name.length()) - characters;
    return excess <= 0 ? name : "…" + name.substring(name.offsetByCodePoints(0, excess + 1));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", "?");
  }
}
