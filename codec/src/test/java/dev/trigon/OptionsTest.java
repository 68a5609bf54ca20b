package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class OptionsTest {
  private static List<Object> valuesOf(EncodeOptions options) {
    return List.of(
        options.quality(),
        options.effort(),
        options.transform(),
        options.tune(),
        options.lossless(),
        options.losslessFallback(),
        options.threads());
  }

  private static List<Object> valuesOf(DecodeOptions options) {
    return List.of(
        options.region(),
        options.maxPixels(),
        options.maxMetadataBytes(),
        options.maxTiles(),
        options.threads());
  }

  private static void assertRefused(String message, Executable change) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, change).getMessage());
  }

  @Test
  void eachEncodingChangeKeepsTheOthersAndTheDefaults() {
    EncodeOptions changed =
        EncodeOptions.DEFAULT
            .withQuality(100)
            .withEffort(9)
            .withTransform(Transform.MIXED)
            .withTune(Tune.PSNR)
            .withLossless(true)
            .withLosslessFallback(false)
            .withThreads(3);

    assertEquals(List.of(100, 9, Transform.MIXED, Tune.PSNR, true, false, 3), valuesOf(changed));
    assertEquals(
        List.of(1, 1, Transform.MIXED, Tune.PSNR, true, false, 3),
        valuesOf(changed.withEffort(1).withQuality(1)));
    assertEquals(
        List.of(80, 5, Transform.B2, Tune.PERCEPTUAL, false, true, 0),
        valuesOf(EncodeOptions.DEFAULT));
  }

  @Test
  void eachDecodingChangeKeepsTheOthersAndTheDefaults() {
    Region region = new Region(1, 2, 3, 4);
    DecodeOptions changed =
        DecodeOptions.DEFAULT
            .withRegion(region)
            .withMaxPixels(Long.MAX_VALUE)
            .withMaxMetadataBytes(0)
            .withMaxTiles(7)
            .withThreads(3);

    assertEquals(List.of(Optional.of(region), Long.MAX_VALUE, 0, 7, 3), valuesOf(changed));
    assertEquals(
        List.of(Optional.empty(), Long.MAX_VALUE, 0, 7, 3), valuesOf(changed.withRegion(null)));
    assertEquals(
        List.of(Optional.empty(), 1L << 28, 64 << 20, 1 << 20, 0), valuesOf(DecodeOptions.DEFAULT));
  }

  @Test
  void aValueOutOfRangeIsNamedWithItsRange() {
    EncodeOptions encode = EncodeOptions.DEFAULT;
    assertRefused("quality must be 1 to 100, not 0", () -> encode.withQuality(0));
    assertRefused("quality must be 1 to 100, not 101", () -> encode.withQuality(101));
    assertRefused("effort must be 1 to 9, not 0", () -> encode.withEffort(0));
    assertRefused("effort must be 1 to 9, not 10", () -> encode.withEffort(10));
    assertRefused("threads must be at least 0, not -1", () -> encode.withThreads(-1));

    DecodeOptions decode = DecodeOptions.DEFAULT;
    assertRefused("maxPixels must be at least 1, not 0", () -> decode.withMaxPixels(0));
    assertRefused("maxTiles must be at least 1, not 0", () -> decode.withMaxTiles(0));
    assertRefused(
        "maxMetadataBytes must be at least 0, not -1", () -> decode.withMaxMetadataBytes(-1));
    assertRefused("threads must be at least 0, not -1", () -> decode.withThreads(-1));
  }

  @Test
  void aTransformAndATuneMustBeGiven() {
    assertThrows(NullPointerException.class, () -> EncodeOptions.DEFAULT.withTransform(null));
    assertThrows(NullPointerException.class, () -> EncodeOptions.DEFAULT.withTune(null));
  }
}
