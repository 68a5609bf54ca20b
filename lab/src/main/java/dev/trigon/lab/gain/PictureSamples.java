package dev.trigon.lab.gain;

import dev.trigon.Picture;
import dev.trigon.internal.partition.Points;
import dev.trigon.lab.matrices.Covariance;
import dev.trigon.lab.matrices.Matrices;
import dev.trigon.lab.metrics.Ssim;
import dev.trigon.lab.tables.ClassNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The luma of pictures, less each picture's mean, in blocks that overlap by half. */
public final class PictureSamples implements Source.OfPictures {
  private final Map<Integer, Covariance> bySize = new HashMap<>();

  public PictureSamples(List<Integer> sizes) {
    sizes.forEach(size -> bySize.put(size, new Covariance(size * size)));
  }

  @Override
  public void add(Picture plain) {
    float[][] luma = Ssim.luma(plain, 0);
    double sum = 0;
    for (int y = 0; y < plain.height(); y++) {
      for (int x = 0; x < plain.width(); x++) {
        sum += luma[y][x];
      }
    }
    float mean = (float) (sum / plain.width() / plain.height());
    bySize.forEach((size, covariance) -> {
      float[] block = new float[size * size];
      for (int top = 0; top + size <= plain.height(); top += size / 2) {
        for (int left = 0; left + size <= plain.width(); left += size / 2) {
          for (int n = 0; n < block.length; n++) {
            block[n] = 255 * (luma[top + n / size][left + n % size] - mean);
          }
          covariance.add(block, 1);
        }
      }
    });
  }

  @Override
  public List<Group> groups(Support support) {
    Covariance block = Objects.requireNonNull(bySize.get(support.size()));
    Points points = support.points();
    int[] samples =
        IntStream.range(0, support.samples())
            .map(n -> points.y(n) * support.size() + points.x(n))
            .toArray();
    return block.count() == 0
        ? List.of()
        : List.of(
            new Group(
                Group.ALL,
                ClassNames.MODES,
                block.count(),
                Matrices.select(block.mean(), samples)));
  }

  @Override
  public String describe() {
    return "the pictures' luma";
  }
}
