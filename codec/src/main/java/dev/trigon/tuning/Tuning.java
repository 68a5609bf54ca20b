package dev.trigon.tuning;

import dev.trigon.*;
import dev.trigon.colour.ColourTransform;
import dev.trigon.lossy.Parameters;
import dev.trigon.pixels.RowSource;
import dev.trigon.quantization.Steps;
import dev.trigon.restoration.Link;
import java.util.*;

public final class Tuning {
  public static boolean trellis(EncodeOptions o) { return K.i("trellis", o.effort() > 1 ? 1 : 0) != 0; }
  public static double lambda(EncodeOptions o, boolean chroma) { return K.d(o.tune() == Tune.PSNR ? "plam" : "lam", trellis(o) ? 0.08 : 0.11) * (chroma ? K.d(o.tune() == Tune.PSNR ? "pclam" : "clam", 1) : 1); }
  static final int[][] OFFSETS = {{1,0},{0,1},{1,1},{-1,1},{2,0},{0,2},{2,1},{-2,1},{1,2},{-1,2},{3,0},{0,3},{2,2},{-2,2}};
  public static Parameters parameters(RowSource source, EncodeOptions o, double quality, boolean restoration) {
    boolean psnr = o.tune() == Tune.PSNR;
    double step = 2.2 * Math.pow(2, (100 - quality) / 17.0) * (trellis(o) ? K.d("tstep", 1.45) : 1);
    int[] axes;
    if (psnr) {
      double a = K.i("klt", 1) != 0 ? angle(source) : 0, co = Math.cos(a), si = Math.sin(a);
      double[] u = {1 / Math.sqrt(2), 0, -1 / Math.sqrt(2)}, v = {-1 / Math.sqrt(6), 2 / Math.sqrt(6), -1 / Math.sqrt(6)};
      axes = new int[6];
      for (int c = 0; c < 3; c++) { axes[c] = (int) Math.round(64 * Math.sqrt(3) * (co * u[c] + si * v[c])); axes[3 + c] = (int) Math.round(64 * Math.sqrt(3) * (co * v[c] - si * u[c])); }
    } else {
      axes = new int[] {K.i("a0", -20), K.i("a1", 0), K.i("a2", 113), K.i("a3", 112), K.i("a4", -36), K.i("a5", -28)};
    }
    List<Steps> steps = new ArrayList<>();
    List<List<Link>> links = new ArrayList<>();
    for (int c = 0; c < source.format().colourChannels(); c++) {
      String n = "ybr".substring(c, c + 1);
      int[] knots = new int[7];
      double lq = Math.log(step / 12) / Math.log(2);
      double[] f = {0, 1 / 16.0, 1 / 8.0, .25, .5, 1, 2};
      double logk = 0;
      for (int k = 0; k < 7; k++) {
        if (k > 0 && !psnr) logk += K.d(n + "k" + k, new double[][] {{0, .22, .2, .34, .5, .45, .8}, {0, .65, .3, .4, .5, .6, .6}, {0, .28, .25, .35, .45, .6, .6}}[c][k]) * Math.max(0, 1 + Math.min(K.d(n + "kmax", 0.4), K.d(n + "kq", c == 0 ? 0.35 : 0) * lq));
        knots[k] = (int) Math.max(1, Math.min(1023, Math.round(16 * Math.pow(2, logk))));
      }
      double s = psnr ? step * (c == 0 ? 1 : K.d("pcstep", 1)) : step * 0.5 * (c == 0 ? 1 : Math.pow(2, K.d(n + "step", c == 1 ? 0.35 : 0.75) + K.d(n + "stepq", c == 1 ? 0.12 : 0.3) * Math.min(lq, K.d("stepmax", 1))));
      steps.add(new Steps((int) Math.round(s * 1024), psnr ? K.i("plift", 2) : K.i(c == 0 ? "ylift" : "clift", c == 0 ? 4 : 1), knots));
      List<Link> l = new ArrayList<>();
      String m = (psnr ? "p" : "") + (c == 0 ? "y" : "c");
      if (restoration) for (int t = 0; t < 3; t++) {
        int mask = K.i(m + "links" + t, t == 2 ? 0 : c == 0 ? 15 : t == 0 ? 3 : 0);
        for (int k = 0; k < OFFSETS.length; k++) if ((mask >> k & 1) != 0) l.add(new Link(OFFSETS[k][0], OFFSETS[k][1], (int) Math.max(1, Math.round(s * 4 * Math.pow(2, K.d(m + "lim" + t, (psnr ? -1.5 : -1) + 2.5 * t)))), 0, 0));
      }
      links.add(l);
    }
    return new Parameters(new ColourTransform(source.format(), axes), trellis(o), steps, links);
  }
  static double angle(RowSource s) {
    if (s.format().colourChannels() == 1) return 0;
    int[][] row = new int[4][s.width()];
    double uu = 0, vv = 0, uv = 0, pw = K.d("kltpow", 0.5);
    for (int y = 0; y < s.height(); y += 8) { s.read(0, y, s.width(), row);
      for (int x = 0; x + 3 < s.width(); x += 2) { double r = row[0][x + 3] - row[0][x], g = row[1][x + 3] - row[1][x], b = row[2][x + 3] - row[2][x];
        double u = (r - b) / Math.sqrt(2), v = (2 * g - r - b) / Math.sqrt(6), w = Math.pow(u * u + v * v + 20, -pw); uu += w * u * u; vv += w * v * v; uv += w * u * v; } }
    return 0.5 * Math.atan2(2 * uv, uu - vv);
  }
}
