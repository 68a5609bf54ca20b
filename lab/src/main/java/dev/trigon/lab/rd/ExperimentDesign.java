package dev.trigon.lab.rd;

import dev.trigon.Transform;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Range;
import dev.trigon.lab.metrics.Butteraugli;
import dev.trigon.lab.metrics.Metric;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment compares.
 *
 * @param fullRange whether BD figures span all that two curves share, not just the usual qualities
 * @param butteraugli what measures that metric, or null to leave it out
 * @param alpha whether pictures keep their alpha
 */
public record ExperimentDesign(
    List<Variant> variants,
    Variant anchor,
    boolean fullRange,
    @Nullable Butteraugli butteraugli,
    boolean alpha) {
  /** The two variants that the report holds side by side. */
  public record Duel(Variant challenger, Variant holder) {
    /** Returns whether this is triangles against square blocks. */
    public boolean ofShapes() {
      return challenger.uses(Transform.B2) && holder.uses(Transform.DCT);
    }
  }

  /** With no anchor named, takes the first variant of DCT blocks, or else the first of all. */
  public static ExperimentDesign of(
      List<Variant> variants, @Nullable String anchorName, boolean fullRange) {
    Set<String> names = new HashSet<>();
    for (Variant variant : variants) {
      if (!names.add(variant.name())) {
        throw new IllegalArgumentException("two variants are named '" + variant.name() + "'");
      }
    }
    Variant anchor =
        anchorName == null
            ? first(variants, Transform.DCT).orElse(variants.get(0))
            : variants.stream()
                .filter(variant -> variant.name().equals(anchorName))
                .findFirst()
                .orElseThrow(() ->
                    new IllegalArgumentException(
                        "the anchor '" + anchorName + "' is not among the variants"));
    return new ExperimentDesign(List.copyOf(variants), anchor, fullRange, null, false);
  }

  private static Optional<Variant> first(List<Variant> variants, Transform transform) {
    return variants.stream().filter(variant -> variant.uses(transform)).findFirst();
  }

  /** Returns the variants other than the anchor. */
  public List<Variant> challengers() {
    return variants.stream().filter(variant -> !variant.equals(anchor)).toList();
  }

  /** Returns triangles against DCT blocks if both run, or else a variant against the anchor. */
  public Optional<Duel> duel() {
    Optional<Variant> squares =
        anchor.uses(Transform.DCT) ? Optional.of(anchor) : first(variants, Transform.DCT);
    return first(variants, Transform.B2)
        .flatMap(triangles -> squares.map(holder -> new Duel(triangles, holder)))
        .or(() ->
            challengers().stream().findFirst().map(challenger -> new Duel(challenger, anchor)));
  }

  /** Returns the variant whose coefficients also go to the general compressors. */
  public Optional<Variant> entropyVariant() {
    return variants.stream().filter(variant -> variant.coder() instanceof TrigonCoder).findFirst();
  }

  /** Returns this experiment with Butteraugli among its metrics. */
  public ExperimentDesign with(Butteraugli program) {
    return new ExperimentDesign(variants, anchor, fullRange, program, alpha);
  }

  /** Returns this experiment on pictures that keep their alpha, which every variant must take. */
  public ExperimentDesign withAlpha() {
    for (Variant variant : variants) {
      if (!variant.coder().takesAlpha()) {
        throw new IllegalArgumentException(
            "'" + variant.name() + "' cannot be given alpha, which JPEG and PPM lack");
      }
    }
    return new ExperimentDesign(variants, anchor, fullRange, butteraugli, true);
  }

  /** Returns the metrics that every point has. */
  public List<Metric> metrics() {
    return butteraugli == null ? Metric.BUILT_IN : List.of(Metric.values());
  }

  /** Returns the scores over which BD figures are taken. */
  public Range bounds(Metric metric) {
    if (fullRange) {
      return Range.ALL;
    }
    return switch (metric) {
      case PSNR -> new Range(30, 42);
      case SSIMULACRA2 -> new Range(50, 85);
      case BUTTERAUGLI -> new Range(0.6, 2);
      case SSIM, MS_SSIM, PSNR_LUMA, PSNR_CHROMA -> Range.ALL;
    };
  }

  /** Returns those bounds on the metric's axis. */
  public Range window(Metric metric) {
    Range bounds = bounds(metric);
    if (bounds.equals(Range.ALL)) {
      return bounds;
    }
    double first = metric.onAxis(bounds.low());
    double second = metric.onAxis(bounds.high());
    return new Range(Math.min(first, second), Math.max(first, second));
  }
}
