package dev.trigon.formats.webp.vp8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** The format's large constant tables, in the order in which their resource lists them. */
final class Tables {
  private static @Nullable Tables loaded;

  private final PrimitiveIterator.OfInt numbers = load();

  final int[] dcSteps = take(128);
  final int[] acSteps = take(128);
  final int[] subblockModeOdds = take(10 * 10 * 9);
  final int[] tokenOdds = take(4 * 8 * 3 * 11);
  final int[] tokenUpdateOdds = take(tokenOdds.length);

  private Tables() {}

  /** Two threads may each load the tables, and their final fields publish safely. */
  static Tables get() {
    Tables tables = loaded;
    if (tables == null) {
      tables = new Tables();
      loaded = tables;
    }
    return tables;
  }

  private static PrimitiveIterator.OfInt load() {
    try (InputStream in = Objects.requireNonNull(Tables.class.getResourceAsStream("tables.txt"))) {
      String text = new String(in.readAllBytes(), StandardCharsets.US_ASCII).replaceAll("#.*", "");
      return Arrays.stream(text.strip().split("\\s+")).mapToInt(Integer::parseInt).iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int[] take(int count) {
    int[] table = new int[count];
    Arrays.setAll(table, i -> numbers.nextInt());
    return table;
  }
}
