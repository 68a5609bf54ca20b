package dev.trigon.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pixels.Interleaver;
import dev.trigon.internal.restoration.BandFilter;
import dev.trigon.internal.rotation.Rotator;
import dev.trigon.internal.transform.ForwardTransform;
import dev.trigon.internal.transform.Kernels;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The build runs the kernels' tests again with vectors. This shows that those runs have them. */
class SimdTest {
  @Test
  void everyKernelIsTheTwinThatThisRunAsksFor() {
    boolean asked = System.getProperty("dev.trigon.internal.vectorBits") != null;
    for (Object kernel :
        List.of(
            ForwardTransform.of(Shape.of(1, Cut.RISING, 0).basis(Kernels.COSINE)),
            Rotator.create(),
            BandFilter.of(List.of(), 48),
            Interleaver.create())) {
      String name = kernel.getClass().getSimpleName();
      assertEquals(asked, name.startsWith("Vector"), name);
    }
  }
}
