package dev.trigon.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.transform.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The writer finds each context the plain way, so the reader must agree with it on every one. */
class LevelReaderTest {
  private record Coded(Shape shape, Residual residual) {}

  private static final Switches SWITCHES = new Switches(3, 0, true, true);

  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({"true, 2", "true, 9", "true, 32771", "false, 3", "false, 32771"})
  void readsWhatWasWrittenInEveryShapeAndKernel(boolean trellis, int levels) {
    List<Coded> written = new ArrayList<>();
    LevelSyntax syntax = new LevelSyntax(0, trellis);
    SymbolWriter out = new SymbolWriter(null);
    out.start(InitialProbabilities.standard(SWITCHES));
    for (int index = 0; index < Shape.COUNT; index++) {
      Shape shape = Shape.withIndex(index);
      for (int kernel = Kernels.COSINE; kernel < Kernels.ROTATED + Kernels.ROTATIONS; kernel++) {
        for (int end : new int[] {1, shape.count, 1 + random.nextInt(shape.count)}) {
          Residual residual = residual(kernel, end, trellis, levels);
          syntax.write(out, shape, residual);
          written.add(new Coded(shape, residual));
        }
      }
    }
    byte[] bytes = out.finish();

    long[] cdfs = new long[Contexts.COUNT];
    InitialProbabilities.standard(SWITCHES).copyTo(cdfs);
    SymbolReader in = new SymbolReader(bytes, 0, bytes.length, cdfs);
    LevelReader reader = new LevelReader(new LevelSyntax(0, trellis));
    Residual actual = new Piece(Shape.MAX_LOG_SIZE, 1).residuals[0];
    for (Coded coded : written) {
      Residual expected = coded.residual();
      actual.kernel = expected.kernel;
      reader.read(in, coded.shape(), expected.end(), actual);
      int count = expected.nonzeros;
      assertEquals(count, actual.nonzeros);
      assertArrayEquals(
          Arrays.copyOf(expected.positions, count), Arrays.copyOf(actual.positions, count));
      assertArrayEquals(
          Arrays.copyOf(expected.halfSteps, count), Arrays.copyOf(actual.halfSteps, count));
    }
  }

  private Residual residual(int kernel, int end, boolean trellis, int levels) {
    Residual residual = new Piece(Shape.MAX_LOG_SIZE, 1).residuals[0];
    residual.kernel = kernel;
    int state = 0;
    for (int position = end - 1; position >= 0; position--) {
      int level = random.nextInt(levels) + (position == end - 1 ? 1 : 0);
      if (level > 0) {
        residual.positions[residual.nonzeros] = position;
        residual.halfSteps[residual.nonzeros++] =
            Trellis.halfSteps(state, level) * (random.nextBoolean() ? 1 : -1);
      }
      state = trellis ? Trellis.next(Trellis.TRANSITIONS, state, level) : 0;
    }
    return residual;
  }
}
