package dev.trigon.lab.train;

import dev.trigon.internal.lossy.CoefficientObserver;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.rotation.RotationClasses;
import java.util.ArrayList;
import java.util.List;

/** The low cosine coefficients of coded pieces, by rotation class, in that class's orientation. */
final class Samples implements CoefficientObserver {
  /** A piece with less energy than this, in squared steps, has nothing to code. */
  private static final double LEAST_ENERGY = 0.6;

  private final List<List<float[]>> byClass = new ArrayList<>();

  Samples() {
    for (int number = 0; number < RotationClasses.COUNT; number++) {
      byClass.add(new ArrayList<>());
    }
  }

  @Override
  public void see(Shape shape, int mode, int[] residual, float[] cosines) {
    float[] sample = new float[shape.scan.rotatedCount];
    for (int n = 0; n < sample.length; n++) {
      sample[n] =
          cosines[RotationClasses.position(shape, mode, n)] * RotationClasses.sign(shape, mode, n);
    }
    if (energy(sample) > LEAST_ENERGY && mode <= Modes.DC) {
      byClass.get(RotationClasses.of(shape, mode)).add(sample);
    }
  }

  static double energy(float[] sample) {
    double energy = 0;
    for (float coefficient : sample) {
      energy += coefficient * coefficient;
    }
    return energy;
  }

  void addAll(Samples other) {
    for (int number = 0; number < byClass.size(); number++) {
      byClass.get(number).addAll(other.of(number));
    }
  }

  List<float[]> of(int classNumber) {
    return byClass.get(classNumber);
  }
}
