package dev.trigon.conformance;

import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.transform.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One of a class's matrices, applied to a piece or to its transpose. */
record RotationUse(int rotationClass, int kernel, boolean transposed) {
  static RotationUse of(Shape shape, int mode, int kernel) {
    boolean transposed =
        switch (shape.cut) {
          case RISING, SQUARE -> mode > 16 && mode < 48;
          case FALLING_UPPER -> false;
          case FALLING_LOWER -> true;
        };
    return new RotationUse(RotationClasses.of(shape, mode), kernel, transposed);
  }

  /** Returns every use that some shape and mode give, with repeats. */
  static List<RotationUse> all() {
    List<RotationUse> uses = new ArrayList<>();
    for (Shape shape : IntStream.range(0, Shape.COUNT).mapToObj(Shape::withIndex).toList()) {
      for (int mode = 0; mode <= Modes.DC; mode++) {
        for (int rotation = 1; rotation <= Kernels.ROTATIONS; rotation++) {
          uses.add(of(shape, mode, Kernels.cosineWith(rotation)));
        }
      }
    }
    return uses;
  }
}
