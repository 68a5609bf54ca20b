package dev.trigon.internal.syntax;

import dev.trigon.internal.entropy.Cdf;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * The trained distributions with which every tile starts. The table has three signed bytes for each
 * context: for k from 0 to 2, the log odds that a symbol of at least k is k.
 */
public final class InitialProbabilities {
  /** The name of the table among this package's resources. */
  public static final String RESOURCE = "initial-probabilities.bin";

  /** The table's entries count this fraction of a unit of natural log odds. */
  public static final int PER_UNIT = 6;

  /** The least probability that a symbol starts with. */
  private static final int FLOOR = 128;

  private static @Nullable InitialProbabilities standard;

  private final long[] cdfs = new long[Contexts.COUNT];

  public InitialProbabilities(byte[] table) {
    if (table.length != 3 * cdfs.length) {
      throw new IllegalArgumentException(
          "the table needs " + 3 * cdfs.length + " entries, not " + table.length);
    }
    long[] byEntry = new long[256];
    for (int entry = Byte.MIN_VALUE; entry <= Byte.MAX_VALUE; entry++) {
      byEntry[entry & 0xFF] = Math.round(65536 / (1 + StrictMath.exp(-entry / (double) PER_UNIT)));
    }
    int spread = Cdf.ONE - 4 * FLOOR;
    for (int context = 0; context < cdfs.length; context++) {
      int upTo0 = (int) ((spread * byEntry[table[3 * context] & 0xFF]) >> 16);
      int upTo1 = upTo0 + (int) (((spread - upTo0) * byEntry[table[3 * context + 1] & 0xFF]) >> 16);
      int upTo2 = upTo1 + (int) (((spread - upTo1) * byEntry[table[3 * context + 2] & 0xFF]) >> 16);
      cdfs[context] = Cdf.of(upTo0 + FLOOR, upTo1 + 2 * FLOOR, upTo2 + 3 * FLOOR);
    }
  }

  /** Returns the distributions of the format. */
  public static synchronized InitialProbabilities standard() {
    if (standard == null) {
      standard = load();
    }
    return standard;
  }

  /** Sets an array of {@link Contexts#COUNT} distributions to these. */
  public void copyTo(long[] target) {
    System.arraycopy(cdfs, 0, target, 0, cdfs.length);
  }

  private static InitialProbabilities load() {
    try (InputStream in = InitialProbabilities.class.getResourceAsStream(RESOURCE)) {
      if (in == null) {
        throw new IllegalStateException("the Trigon jar lacks its resource " + RESOURCE);
      }
      return new InitialProbabilities(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
