package dev.trigon.lab;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzz targets on seeded mutations, as a quick stand-in for a fuzzer. */
@Tag("slow")
class MutationTest {
  private static final String SYNTAX = "0123456789.,;-e \t\n\"#()'";

  @ParameterizedTest
  @EnumSource
  void seedsAreReadAndMutantsAreReadOrRefused(LabTarget target) throws IOException {
    List<byte[]> seeds = target.seeds();
    for (byte[] seed : seeds) {
      assertTrue(target.run(seed), () -> "refused " + HexFormat.of().formatHex(seed));
    }
    Random random = new Random(target.name().hashCode());
    for (int round = Integer.getInteger("trigon.mutations", 300); round > 0; round--) {
      byte[] mutant = seeds.get(round % seeds.size()).clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int value =
            random.nextBoolean()
                ? random.nextInt()
                : SYNTAX.charAt(random.nextInt(SYNTAX.length()));
        mutant[random.nextInt(mutant.length)] = (byte) value;
      }
      assertDoesNotThrow(() -> target.run(mutant), () -> "on " + HexFormat.of().formatHex(mutant));
    }
  }
}
