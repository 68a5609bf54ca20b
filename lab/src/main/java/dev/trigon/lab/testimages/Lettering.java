package dev.trigon.lab.testimages;

import dev.trigon.Picture;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A page of text in a stroke font of our own, so that no installed font matters. */
final class Lettering {
  /**
   * Each glyph is its character and then its strokes. A stroke is a run of points, each two digits:
   * 0 to 4 rightwards and 0 to 6 downwards.
   */
  private static final String FONT =
      """
      A 062046 1434;B 06003041423303 3344453606;C 4130100105163645;D 06002042442606;\
      E 40000646 0333;F 400006 0333;G 41301001051636454323;H 0006 4046 0343;I 1030 2026 1636;\
      J 4045361605;K 0006 4004 2246;L 000646;M 0600244046;N 06004640;O 100105163645413010;\
      P 06003041423303;Q 100105163645413010 2446;R 06003041423303 2346;\
      S 413010010213334445361605;T 0040 2026;U 000516364540;V 002640;W 0016223640;X 0046 4006;\
      Y 002340 2326;Z 00400646;0 100105163645413010 3214;1 112026 1636;2 01103041420646;\
      3 01103041423323 334445361605;4 36300444;5 4000023243453606;6 3010010516364544331304;\
      7 004016;8 13020110304142331304051636454433;9 1636454130100102133342;. 2626;= 0242 0444;\
      + 0343 2125;/ 0640;( 30121436;) 10323416\
      """;

  private static final Map<Character, List<String>> GLYPHS = parseFont();
  private static final int ADVANCE = 6;
  private static final int MARGIN = 12;
  private static final int DARK_PANEL_TOP = 186;
  private static final Vec BLACK = Vec.all(0.08);

  /** A line whose glyphs start at row {@code top} and have {@code scale} pixels to a unit. */
  private record Line(String text, double top, double scale, double thickness, Vec ink) {}

  private static final List<Line> LINES =
      List.of(
          new Line("TRIGON", 14, 6, 5.5, new Vec(0.10, 0.22, 0.50)),
          new Line("TWO TRIANGLES FILL A SQUARE", 66, 2.2, 2, BLACK),
          new Line("THE QUICK BROWN FOX JUMPS OVER A LAZY DOG", 94, 1.45, 1.3, BLACK),
          new Line("PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS", 112, 1.5, 1.4, new Vec(0.9, 0, 0)),
          new Line("SPHINX OF BLACK QUARTZ. JUDGE MY VOW. 0123456789", 132, 1.2, 1.1, BLACK),
          new Line("HOW VEXINGLY QUICK DAFT ZEBRAS JUMP. 31 + 32 = 63", 148, 1.2, 1, Vec.all(0.5)),
          new Line("JACKDAWS LOVE MY BIG SPHINX OF QUARTZ. 1024 / 16 = 64", 165.5, 1, 1, BLACK),
          new Line("N(N+1)/2 SAMPLES", 198, 3, 2.4, Vec.all(0.96)),
          new Line("3 4 7 8 15 16 31 32", 232, 2, 1.6, new Vec(0.35, 0.90, 0.45)));

  private Lettering() {}

  static Picture page() {
    return Canvas.draw(384, 256, 1, Lettering::colourAt);
  }

  private static Vec colourAt(double x, double y) {
    Vec colour = y < DARK_PANEL_TOP ? Vec.all(1) : new Vec(0.10, 0.12, 0.17);
    for (Line line : LINES) {
      double across = (x - MARGIN - 0.5) / line.scale();
      double down = (y - line.top()) / line.scale();
      int cell = (int) Math.floor((across + 1) / ADVANCE);
      if (down > -2 && down < 8 && cell >= 0 && cell < line.text().length()) {
        double distance = distance(line.text().charAt(cell), across - cell * ADVANCE, down);
        colour = colour.towards(line.ink(), line.thickness() / 2 + 0.5 - distance * line.scale());
      }
    }
    return colour;
  }

  private static double distance(char glyph, double x, double y) {
    double nearest = ADVANCE;
    for (String stroke : GLYPHS.getOrDefault(glyph, List.of())) {
      for (int i = 2; i < stroke.length(); i += 2) {
        Vec start = point(stroke, i - 2);
        Vec along = point(stroke, i).minus(start);
        Vec offset = new Vec(x, y, 0).minus(start);
        double share = offset.dot(along) / Math.max(1, along.dot(along));
        Vec gap = offset.minus(Vec.all(0).towards(along, share));
        nearest = Math.min(nearest, Math.sqrt(gap.dot(gap)));
      }
    }
    return nearest;
  }

  private static Vec point(String stroke, int index) {
    return new Vec(stroke.charAt(index) - '0', stroke.charAt(index + 1) - '0', 0);
  }

  private static Map<Character, List<String>> parseFont() {
    Map<Character, List<String>> glyphs = new HashMap<>();
    for (String glyph : FONT.split(";", -1)) {
      glyphs.put(glyph.charAt(0), List.of(glyph.substring(2).split(" ", -1)));
    }
    return glyphs;
  }
}
