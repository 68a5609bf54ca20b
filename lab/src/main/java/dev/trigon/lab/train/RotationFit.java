package dev.trigon.lab.train;

import dev.trigon.Monitor;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.rotation.RotationMatrix;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.rotation.Rotator;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.tuning.RoughMath;
import dev.trigon.lab.matrices.Covariance;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Fits the rotations of each class by Lloyd's algorithm. It gives each sample to the rotation that
 * codes it most cheaply, or to none, makes each rotation the KLT of its samples, and repeats. The
 * rotation with the most samples comes first, since the encoder tries that one most.
 */
final class RotationFit {
  private static final int ITERATIONS = 5;

  /** The weight in samples that a rotation gives to its class, and a class to its shape. */
  private static final double PRIOR = 30;

  /** Bits grow slowly with energy, so a sample weighs (2 + energy) to this power. */
  private static final double POWER = -0.8;

  /** For each class and rotation, its bytes in the table; no rotations before the first fit. */
  final byte[][][] tables = new byte[RotationClasses.COUNT][0][];

  /** Improves the rotations that it has, or starts them. */
  void fit(Samples samples, int threads) {
    Covariance[] byClass = new Covariance[tables.length];
    Workers.compute(
        tables.length,
        threads,
        Monitor.NONE,
        () ->
            number -> {
              byClass[number] = new Covariance(RotationClasses.order(number));
              samples.of(number).forEach(sample -> add(byClass[number], sample));
            });
    Map<Shape, Covariance> byShape = new HashMap<>();
    for (int number = 0; number < tables.length; number++) {
      byShape
          .computeIfAbsent(
              RotationClasses.shapeOf(number), shape -> new Covariance(shape.scan.rotatedCount))
          .addMean(byClass[number], byClass[number].count());
    }
    Workers.compute(
        tables.length,
        threads,
        Monitor.NONE,
        () ->
            number -> {
              Covariance all = byClass[number];
              all.addMean(
                  Objects.requireNonNull(byShape.get(RotationClasses.shapeOf(number))), PRIOR);
              for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                tables[number] =
                    refine(tables[number], samples.of(number), all, RotationClasses.order(number));
              }
            });
  }

  private static void add(Covariance covariance, float[] sample) {
    covariance.add(sample, StrictMath.pow(2 + Samples.energy(sample), POWER));
  }

  private static byte[][] refine(byte[][] known, List<float[]> samples, Covariance all, int order) {
    List<RotationMatrix> matrices =
        Arrays.stream(known).map(table -> new RotationMatrix(order, table, 0)).toList();
    Covariance[] clusters = new Covariance[Kernels.ROTATIONS];
    Arrays.setAll(clusters, rotation -> new Covariance(order));
    for (float[] sample : samples) {
      int rotation = matrices.isEmpty() ? seed(sample) : cheapest(matrices, sample);
      if (rotation >= 0) {
        add(clusters[rotation], sample);
      }
    }
    Arrays.sort(clusters, Comparator.comparingDouble(cluster -> -cluster.count()));
    byte[][] tables = new byte[clusters.length][];
    for (int rotation = 0; rotation < tables.length; rotation++) {
      clusters[rotation].addMean(all, PRIOR);
      tables[rotation] = Reflections.of(clusters[rotation].klt());
    }
    return tables;
  }

  /** Splits samples by whether their signs agree or alternate, which is where their energy lies. */
  private static int seed(float[] sample) {
    double agreement = 0;
    for (int n = 1; n < sample.length; n++) {
      agreement += sample[n - 1] * sample[n];
    }
    return agreement > 0 ? 0 : 1;
  }

  /** Returns the index of the best matrix for a sample, or -1 if none beats the cosines. */
  private static int cheapest(List<RotationMatrix> matrices, float[] sample) {
    Rotator rotator = Rotator.create();
    float least = bits(sample);
    int best = -1;
    for (int rotation = 0; rotation < matrices.size(); rotation++) {
      float bits = bits(rotator.analyse(matrices.get(rotation), sample));
      if (bits < least) {
        least = bits;
        best = rotation;
      }
    }
    return best;
  }

  /**
   * Estimates a rate-distortion cost in bits. A coefficient costs its energy after the end of
   * block, and about the logarithm of that before it.
   */
  private static float bits(float[] coefficients) {
    float dropped = 0;
    float least = 0;
    for (int n = coefficients.length - 1; n >= 0; n--) {
      float energy = coefficients[n] * coefficients[n] / 0.065f;
      dropped += energy;
      least = Math.min(least + 1 + 0.9f * RoughMath.log2(1 + energy / 4), dropped);
    }
    return least;
  }

  /** Returns the file of the triangles' rotations, or that of the squares'. */
  byte[] file(boolean squares) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    int first = squares ? RotationClasses.TRIANGLES : 0;
    int end = squares ? RotationClasses.COUNT : RotationClasses.TRIANGLES;
    for (int number = first; number < end; number++) {
      for (int rotation = 0; rotation < Kernels.ROTATIONS; rotation++) {
        file.writeBytes(reflections(number, rotation));
      }
    }
    return file.toByteArray();
  }

  RotationTable table() {
    RotationMatrix[][] matrices = new RotationMatrix[tables.length][Kernels.ROTATIONS];
    for (int number = 0; number < tables.length; number++) {
      for (int rotation = 0; rotation < Kernels.ROTATIONS; rotation++) {
        matrices[number][rotation] =
            new RotationMatrix(RotationClasses.order(number), reflections(number, rotation), 0);
      }
    }
    return new RotationTable(matrices);
  }

  /** Before the first fit they are zeros, which only change signs. */
  private byte[] reflections(int number, int rotation) {
    return tables[number].length == 0
        ? new byte[RotationMatrix.bytes(RotationClasses.order(number))]
        : tables[number][rotation];
  }
}
