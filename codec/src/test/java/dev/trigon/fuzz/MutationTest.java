package dev.trigon.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.internal.container.Checksums;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzz targets on seeded mutations, as a quick stand-in for a fuzzer. */
@Tag("slow")
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("trigon.mutations", 600);
  private static final int HEADER_BYTES = 40;

  @Test
  void repairLeavesASoundFileAlone() throws IOException {
    for (byte[] file : Seeds.files(false)) {
      assertArrayEquals(file, Checksums.repair(file));
    }
  }

  @ParameterizedTest
  @EnumSource
  void mutantsDecodeOrAreRefused(CodecTarget target) throws IOException {
    List<byte[]> seeds = target.seeds();
    Random random = new Random(target.name().hashCode());
    int decoded = 0;
    for (int i = 0; i < MUTANTS; i++) {
      byte[] mutant = mutate(seeds.get(i % seeds.size()), random);
      try {
        decoded += target.run(mutant) ? 1 : 0;
      } catch (IOException | RuntimeException | AssertionError e) {
        throw new AssertionError("on " + HexFormat.of().formatHex(mutant), e);
      }
    }
    assertTrue(decoded > MUTANTS / 3, "only " + decoded + " mutants reached the decoders");
  }

  private static byte[] mutate(byte[] file, Random random) {
    byte[] mutant = file.clone();
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at =
          random.nextInt(
              random.nextInt(4) == 0 ? Math.min(HEADER_BYTES, file.length) : file.length);
      int end = Math.min(file.length, at + 1 + random.nextInt(20));
      switch (random.nextInt(5)) {
        case 0 -> mutant[at] = (byte) random.nextInt();
        case 1 -> Arrays.fill(mutant, at, end, (byte) -random.nextInt(2));
        case 2 ->
            System.arraycopy(
                file, random.nextInt(file.length - (end - at) + 1), mutant, at, end - at);
        default -> mutant[at] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return mutant;
  }
}
