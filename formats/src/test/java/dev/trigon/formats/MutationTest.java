package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzz targets on seeded mutations, as a quick stand-in for a fuzzer. */
@Tag("slow")
class MutationTest {
  @ParameterizedTest
  @EnumSource
  void seedsAreReadAndMutantsAreReadOrRefused(FormatTarget target, @TempDir Path folder)
      throws Exception {
    List<byte[]> seeds = target.seeds(folder);
    for (byte[] seed : seeds) {
      assertTrue(run(target, seed), () -> "refused " + HexFormat.of().formatHex(seed));
    }
    Random random = new Random(target.name().hashCode());
    int accepted = 0;
    for (int round = Integer.getInteger("trigon.mutations", 300); round > 0; round--) {
      accepted += run(target, mutate(seeds.get(round % seeds.size()), random)) ? 1 : 0;
    }
    assertTrue(accepted > 0, "no mutation got past the checks");
  }

  private static boolean run(FormatTarget target, byte[] input) {
    try {
      return target.run(input);
    } catch (IOException | RuntimeException | AssertionError e) {
      throw new AssertionError("on " + HexFormat.of().formatHex(input), e);
    }
  }

  private static byte[] mutate(byte[] original, Random random) {
    byte[] mutant = original.clone();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      // Headers and directories lie at either end.
      int near =
          random.nextInt(Math.min(mutant.length, random.nextBoolean() ? 200 : mutant.length));
      int at = random.nextBoolean() ? near : mutant.length - 1 - near;
      switch (random.nextInt(4)) {
        case 0 -> mutant[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> mutant[at] = (byte) random.nextInt();
        case 2 -> mutant[at] = (byte) random.nextInt(20);
        default ->
            Arrays.fill(
                mutant,
                at,
                Math.min(mutant.length, at + 1 + random.nextInt(4)),
                (byte) -random.nextInt(2));
      }
    }
    return mutant;
  }
}
