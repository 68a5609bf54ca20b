package dev.trigon.lab.gain;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.gain.Source.Group;
import dev.trigon.lab.matrices.Matrices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Measures the built-in transforms and a researcher's own, on the pieces of blocks of some sizes.
 *
 * @param own each serves the triangles with as many samples as it has, or if there are none, the
 *     square
 */
public record GainMeter(
    List<Integer> sizes, Cut cut, RotationTable rotations, List<LinearTransform> own) {
  public List<Support> supports() {
    return sizes.stream().flatMap(size -> Support.of(size, cut).stream()).toList();
  }

  /** Returns whether a transform of one's own is measured on a support. */
  public boolean serves(LinearTransform transform, Support support) {
    return support.samples() == transform.samples()
        && (support.isTriangle()
            || supports().stream()
                .noneMatch(each -> each.isTriangle() && each.samples() == transform.samples()));
  }

  /** Returns a row for each transform and group, and after a support's groups their means. */
  public List<Gain> measure(Source source, Support support) {
    List<Gain> rows = new ArrayList<>();
    Map<String, List<Gain>> byTransform = new LinkedHashMap<>();
    for (Group group : source.groups(support)) {
      double variance =
          10
              * Math.log10(
                  IntStream.range(0, support.samples())
                      .mapToDouble(n -> group.covariance()[n][n])
                      .average()
                      .orElseThrow());
      double klt =
          group.pieces() < support.samples()
              ? Double.NaN
              : variance - 10 * Math.log10(Matrices.meanEigenvalue(group.covariance()));
      spectra(support, group)
          .forEach((name, spectrum) -> {
            Gain row =
                new Gain(
                    name,
                    support,
                    group.name(),
                    group.pieces(),
                    variance,
                    variance - spectrum.level(),
                    klt,
                    spectrum.efficiency(),
                    spectrum.compaction());
            rows.add(row);
            if (!row.isOverall()) {
              byTransform.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
            }
          });
    }
    byTransform.values().forEach(groups -> rows.add(Gain.mean(groups)));
    return rows;
  }

  private Map<String, Spectrum> spectra(Support support, Group group) {
    Map<String, Spectrum> spectra = new LinkedHashMap<>();
    LinearTransform cosine = LinearTransform.cosine(support);
    spectra.put(cosine.name(), Spectrum.of(cosine, group.covariance()));
    if (support.isTriangle()) {
      spectra.put(
          LinearTransform.WEIGHTED,
          Spectrum.of(LinearTransform.weighted(support), group.covariance()));
    }
    if (support.isCoded()) {
      Spectrum kernel =
          Objects.requireNonNull(
              spectra.get(
                  LinearTransform.isWeighted(support) ? LinearTransform.WEIGHTED : cosine.name()));
      spectra.put(
          LinearTransform.rotatedName(support),
          kernel.rotated(bestRotation(support, group, kernel)));
    }
    for (LinearTransform transform : own) {
      if (serves(transform, support)) {
        spectra.put(transform.name(), Spectrum.of(transform, group.covariance()));
      }
    }
    return spectra;
  }

  /** One rotation serves a whole group, so that the group's KLT remains a bound. */
  private Secondary bestRotation(Support support, Group group, Spectrum kernel) {
    return group.modes().stream()
        .flatMap(mode ->
            IntStream.range(0, Kernels.ROTATIONS)
                .mapToObj(which -> new Secondary(rotations, support, mode, which)))
        .min(Comparator.comparingDouble(kernel::levelUnder))
        .orElseThrow();
  }
}
