package dev.trigon;
import java.util.*;
@SuppressWarnings("StringSplitter")
public final class K {
  public static final Map<String, Double> M = new java.util.concurrent.ConcurrentHashMap<>();
  public static final Map<String, Double> SEEN = new java.util.concurrent.ConcurrentHashMap<>();
  static { for (String s : System.getProperty("k", "").split(",")) if (!s.isEmpty()) M.put(s.split("=")[0], Double.valueOf(s.split("=")[1])); }
  public static double d(String n, double v) { SEEN.put(n, v); return M.getOrDefault(n, v); }
  public static float f(String n, double v) { return (float) d(n, v); }
  public static int i(String n, int v) { return (int) Math.round(d(n, v)); }
}
