package dev.trigon.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.Salvage;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.internal.container.Checksums;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Any file, its checksums repaired and sometimes cut short, gives the same from a stream as from
 * memory. The stream delivers a few bytes at a time.
 */
final class StreamFuzzer {
  private static final DecodeOptions OPTIONS = ContainerFuzzer.OPTIONS.withMaxPages(8);
  private static final String REFUSED = "refused";

  /** Reads a page once, and returns what is compared. */
  private interface Call {
    Object on(TrigonFile page) throws IOException;
  }

  private StreamFuzzer() {}

  /** Returns whether the input got as far as being opened. */
  static boolean agrees(byte[] input) throws IOException {
    Random random = new Random(Arrays.hashCode(input));
    byte[] whole = Checksums.repair(input);
    int lacking = random.nextInt(3) == 0 ? random.nextInt(whole.length / 2 + 1) : 0;
    byte[] file = Arrays.copyOf(whole, whole.length - lacking);
    DecodeOptions fitted = OPTIONS.withMaxSize(1 << random.nextInt(10));
    List<Call> calls =
        List.of(
            page -> samples(page.decode(fitted)),
            page -> samples(page.bands(fitted)),
            page -> describe(page.salvage(fitted)),
            page -> {
              page.verify(OPTIONS);
              return "sound";
            });
    for (Call call : calls) {
      List<Object> expected = new ArrayList<>();
      try (TrigonFile open = Trigon.open(file, OPTIONS)) {
        addOutcomes(open, call, expected);
      } catch (TrigonException refused) {
        assertEquals(refused.getMessage(), refusalOf(trickle(file)));
        return false;
      }
      List<Object> streamed = new ArrayList<>();
      try (TrigonFile open = Trigon.open(trickle(file), OPTIONS)) {
        addOutcomes(open, call, streamed);
      }
      assertEquals(expected, streamed, "call " + calls.indexOf(call));
    }
    return true;
  }

  private static String refusalOf(InputStream in) {
    return assertThrows(TrigonException.class, () -> Trigon.info(in, OPTIONS)).getMessage();
  }

  private static void addOutcomes(TrigonFile file, Call call, List<Object> outcomes)
      throws IOException {
    for (int index = 0; index < file.info().pageCount(); index++) {
      try {
        outcomes.add(call.on(file.page(index)));
      } catch (TrigonException refused) {
        outcomes.add(REFUSED);
      }
    }
  }

  private static InputStream trickle(byte[] file) {
    return new ByteArrayInputStream(file) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, 1 + pos % 61));
      }
    };
  }

  private static List<Object> describe(Salvage salvage) throws IOException {
    return List.of(
        samples(salvage.picture()),
        salvage.lost().stream().map(tile -> tile.fault().getMessage()).toList());
  }

  /** Returns a hash of each row. */
  private static List<Integer> samples(BandSource source) throws IOException {
    Picture row = Picture.blank(source.width(), 1, source.format());
    List<Integer> hashes = new ArrayList<>();
    for (int y = 0; y < source.height(); y++) {
      source.read(y, row);
      hashes.add(
          row.format().bits() == 8 ? Arrays.hashCode(row.bytes()) : Arrays.hashCode(row.shorts()));
    }
    return hashes;
  }
}
