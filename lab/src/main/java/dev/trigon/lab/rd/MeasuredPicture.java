package dev.trigon.lab.rd;

import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Curve;
import dev.trigon.lab.metrics.Metric;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One picture of an experiment, and the points measured on it. */
public final class MeasuredPicture {
  /** Where the picture can be read again, and how to know it. */
  record Origin(Path input, String entry, String digest) {}

  private final String name;
  private final Origin origin;
  private final int width;
  private final int height;
  private final Map<String, List<Point>> points = new HashMap<>();

  MeasuredPicture(String name, Origin origin, int width, int height) {
    this.name = name;
    this.origin = origin;
    this.width = width;
    this.height = height;
  }

  /** Returns a name that no other picture of the experiment has. */
  public String name() {
    return name;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  Origin origin() {
    return origin;
  }

  synchronized void add(Variant variant, Point point) {
    points.computeIfAbsent(variant.name(), key -> new ArrayList<>()).add(point);
  }

  /** Returns a variant's points in the order of their levels. */
  public synchronized List<Point> points(Variant variant) {
    return points.getOrDefault(variant.name(), List.of()).stream()
        .sorted(Comparator.comparingDouble(Point::level))
        .toList();
  }

  /** Returns whether every level of these variants was measured. */
  boolean isComplete(List<Variant> variants) {
    return variants.stream().allMatch(variant -> points(variant).size() == variant.levels().size());
  }

  Curve curve(Variant variant, Metric metric) {
    return new Curve(Results.samples(points(variant), metric));
  }
}
