package dev.trigon.internal.rotation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.internal.container.Resources;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.transform.Coefficients;
import dev.trigon.internal.transform.ForwardTransform;
import dev.trigon.internal.transform.Kernels;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
  private final Random random = new Random(5);

  @ParameterizedTest
  @ValueSource(ints = {6, 10, 28, 49})
  void aMatrixIsItsReflectionsAppliedToUnitVectors(int order) {
    byte[] table = new byte[3 + RotationMatrix.bytes(order)];
    random.nextBytes(table);
    int[][] functions = new RotationMatrix(order, table, 3).functions;
    for (int k = 0; k < order; k++) {
      double[] function = new double[order];
      function[k] = 1 << RotationMatrix.BITS;
      for (int first = Math.min(k, order - 2); first >= 0; first--) {
        int start = table.length - RotationMatrix.bytes(order - first);
        double[] vector = new double[order];
        double dot = 0;
        double squares = 0;
        for (int n = first; n < order; n++) {
          vector[n] = n == first ? RotationMatrix.LEADING : table[start + n - first - 1];
          dot += vector[n] * function[n];
          squares += vector[n] * vector[n];
        }
        for (int n = first; n < order; n++) {
          function[n] -= 2 * dot / squares * vector[n];
        }
      }
      assertArrayEquals(function, Arrays.stream(functions[k]).asDoubleStream().toArray(), 0.50001);
    }
  }

  @Test
  void theDecoderUndoesEveryRotationOfEveryShapeAndMode() {
    Set<Integer> classes = new HashSet<>();
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      int count = shape.scan.rotatedCount;
      for (int mode = 0; mode <= Modes.BACKGROUND; mode++) {
        classes.add(RotationClasses.of(shape, mode));
        Rotation rotation = RotationTable.standard().of(shape, mode, Kernels.ROTATED + mode % 2);
        float[] cosines = new float[count];
        for (int n = 0; n < count; n++) {
          cosines[n] = random.nextInt(2001) - 1000;
        }
        float[] rotated = rotate(rotation, cosines);
        Coefficients coded = new Coefficients();
        for (; coded.count < count; coded.count++) {
          coded.positions[coded.count] = count - 1 - coded.count;
          coded.values[coded.count] = Math.round(rotated[count - 1 - coded.count]);
        }
        Coefficients listed = new Coefficients();
        rotation.synthesize(coded, new int[count], listed);
        int[] back = new int[count];
        int last = 0;
        for (int n = 0; n < listed.count; n++) {
          assertTrue(Math.abs(listed.values[n]) >= Rotation.LEAST_KEPT);
          back[listed.positions[n]] = listed.values[n];
          last = Math.max(last, listed.positions[n]);
        }
        assertEquals(last, listed.last);
        for (int n = 0; n < count; n++) {
          assertEquals(cosines[n], back[n], back[n] == 0 ? 2 + Rotation.LEAST_KEPT : 3);
        }
      }
    }
    assertEquals(RotationClasses.COUNT, classes.size());
  }

  @Test
  void aTransposedPieceHasTheSameRotatedCoefficients() {
    int[][] block = new int[32][];
    Arrays.setAll(block, y -> random.ints(32, -1000, 1000).toArray());
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      Cut cut =
          switch (shape.cut) {
            case FALLING_UPPER -> Cut.FALLING_LOWER;
            case FALLING_LOWER -> Cut.FALLING_UPPER;
            default -> shape.cut;
          };
      Shape transposed = Shape.of(shape.logSize, cut, shape.piece);
      for (int mode : new int[] {0, 2, 9, 22, 30, 32, 41, 50}) {
        assertArrayEquals(
            rotated(shape, mode, block, false),
            rotated(transposed, Modes.turn(Modes.VERTICAL, -mode), block, true),
            3f);
      }
    }
  }

  private static float[] rotated(Shape shape, int mode, int[][] block, boolean transposed) {
    int[] samples = new int[shape.count];
    for (int n = 0; n < shape.count; n++) {
      int x = shape.samples.x(n);
      int y = shape.samples.y(n);
      samples[n] = transposed ? block[x][y] : block[y][x];
    }
    ForwardTransform transform = ForwardTransform.of(shape.basis(Kernels.COSINE));
    transform.analyse(samples, samples, true, shape.size);
    float[] gains = new float[shape.count];
    Arrays.fill(gains, 1f / (1 << ForwardTransform.BITS));
    float[] cosines = new float[shape.count];
    transform.collect(0, shape.count, gains, 1, cosines);
    return rotate(RotationTable.standard().of(shape, mode, Kernels.ROTATED), cosines);
  }

  private static float[] rotate(Rotation rotation, float[] cosines) {
    return rotate(Rotator.create(), rotation, cosines, 0);
  }

  private static float[] rotate(
      Rotator rotator, Rotation rotation, float[] cosines, float negligible) {
    float[] rotated = new float[Rotator.OUTPUTS];
    rotator.load(rotation, cosines);
    rotator.analyse(rotation, negligible, rotated);
    return Arrays.copyOf(rotated, rotation.positions.length);
  }

  @Test
  void aWeakRestIsLeftOutButKeepsItsEnergy() {
    Rotator rotator = Rotator.create();
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      Rotation rotation = RotationTable.standard().of(shape, index, Kernels.ROTATED);
      int count = shape.scan.rotatedCount;
      for (int strong = 0; strong < count; strong += 5) {
        float[] cosines = new float[count];
        for (int n = 0; n < count; n++) {
          cosines[rotation.positions[n]] =
              rotation.signs[n] * rotation.matrix.functions[strong][n] * 3f / 4096
                  + random.nextFloat(-0.05f, 0.05f);
        }
        float[] whole = rotate(new Rotator(), rotation, cosines, 0);
        float[] rotated = rotate(rotator, rotation, cosines, 0.03f);
        assertArrayEquals(rotate(new Rotator(), rotation, cosines, 0.03f), rotated);
        int computed = Math.min((strong / Rotator.GROUP + 1) * Rotator.GROUP, count);
        assertArrayEquals(Arrays.copyOf(whole, computed), Arrays.copyOf(rotated, computed));
        double rest = 0;
        for (int n = computed; n < count; n++) {
          assertEquals(rotated[computed], rotated[n]);
          rest += whole[n] * whole[n] - rotated[n] * rotated[n];
        }
        assertEquals(0, rest, 0.01);
      }
    }
  }

  @Test
  void theTablesHoldEveryClassInAtMost400Kilobytes() {
    int[] needed = new int[2];
    for (int number = 0; number < RotationClasses.COUNT; number++) {
      needed[number < RotationClasses.TRIANGLES ? 0 : 1] +=
          Kernels.ROTATIONS
              * RotationMatrix.bytes(RotationClasses.shapeOf(number).scan.rotatedCount);
    }
    assertEquals(needed[0], Resources.read(RotationTable.class, RotationTable.TRIANGLES).length);
    assertEquals(needed[1], Resources.read(RotationTable.class, RotationTable.SQUARES).length);
    int probabilities = 0;
    for (String name :
        List.of(InitialProbabilities.RESOURCE, InitialProbabilities.ROTATED_RESOURCE)) {
      probabilities += Resources.read(InitialProbabilities.class, name).length;
    }
    assertEquals(3 * Contexts.COUNT, probabilities);
    assertTrue(needed[0] + needed[1] + probabilities <= 400_000);
  }
}
