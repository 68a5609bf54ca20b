package dev.trigon.lab.gain;

import dev.trigon.Picture;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.transform.InverseTransform;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.matrices.Covariance;
import dev.trigon.lab.tables.ClassNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the codec's intra prediction leaves of luma, by mode. Each picture is coded with blocks of
 * one size, as triangles of one cut and as squares, so that all shapes cover the same pixels.
 */
public final class PictureResiduals implements Source.OfPictures {
  /**
   * A mode stands alone if it has this many pieces for each sample; fewer would flatter the KLT.
   */
  private static final int ENOUGH = 10;

  private static final String OTHER = "other";

  private final List<Integer> sizes;
  private final Cut cut;
  private final int quality;
  private final Map<Support, Map<Integer, Covariance>> byMode = new HashMap<>();

  public PictureResiduals(List<Integer> sizes, Cut cut, int quality) {
    this.sizes = sizes;
    this.cut = cut;
    this.quality = quality;
  }

  @Override
  public void add(Picture plain) {
    for (int size : sizes) {
      for (String transform : List.of("b2", "dct")) {
        TrigonCoder.FULL
            .with("transform", transform)
            .with("block", Integer.toString(size))
            .with("cuts", TrigonCoder.nameOf(cut))
            .with("copy", "off")
            .with("background", "off")
            .observe(
                plain,
                quality,
                (shape, mode, residual, cosines) -> {
                  if (shape.size == size) {
                    add(shape, mode, residual);
                  }
                });
      }
    }
  }

  private void add(Shape shape, int mode, int[] residual) {
    float[] levels = new float[shape.count];
    for (int n = 0; n < levels.length; n++) {
      levels[n] = (float) residual[n] / (1 << InverseTransform.COEFFICIENT_BITS);
    }
    byMode
        .computeIfAbsent(
            new Support(shape.size, shape.cut, shape.piece),
            support -> new TreeMap<>(Comparator.comparingDouble(PictureResiduals::rank)))
        .computeIfAbsent(
            Modes.isDirection(mode) ? Modes.turn(mode, 2) & -4 : mode,
            group -> new Covariance(shape.count))
        .add(levels, 1);
  }

  /** Pools the rare modes. Beside other groups, a pool that is too small for a KLT is left out. */
  @Override
  public List<Group> groups(Support support) {
    Covariance pool = new Covariance(support.samples());
    List<Integer> pooled = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    byMode
        .getOrDefault(support, Map.of())
        .forEach((mode, own) -> {
          if (own.count() < ENOUGH * support.samples()) {
            pool.addMean(own, own.count());
            pooled.add(mode);
          } else {
            groups.add(new Group(ClassNames.ofMode(mode), List.of(mode), own.count(), own.mean()));
          }
        });
    if (pool.count() >= (groups.isEmpty() ? 1 : support.samples())) {
      groups.add(new Group(OTHER, pooled, pool.count(), pool.mean()));
    }
    return groups;
  }

  /** Orders DC, smooth, and then the directions by their angle. */
  private static double rank(int mode) {
    return Modes.isDirection(mode) ? ClassNames.angle(mode) : -mode;
  }

  @Override
  public String describe() {
    return "luma's residuals at quality " + quality;
  }
}
