package dev.trigon.internal.syntax;

import dev.trigon.internal.container.Resources;
import dev.trigon.internal.entropy.Cdf;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The trained distributions with which every tile starts. The table has three signed bytes for each
 * context: for k from 0 to 2, the log odds that a symbol of at least k is k.
 */
public final class InitialProbabilities {
  /** The name among this package's resources of the table up to the contexts of rotations. */
  public static final String RESOURCE = "initial-probabilities-3.bin";

  /** That of the rest. */
  public static final String ROTATED_RESOURCE = "rotated-probabilities.bin";

  private static final String VERSION_2_RESOURCE = "initial-probabilities.bin";

  /** The table's entries count this fraction of a unit of natural log odds. */
  public static final int PER_UNIT = 6;

  /** The least probability that a symbol starts with. */
  private static final int FLOOR = 128;

  /** Read on first use. Two threads may each read one, and its final field publishes it safely. */
  private static final @Nullable InitialProbabilities[] STANDARD = new InitialProbabilities[3];

  private final long[] cdfs;

  /** Takes the entries of the first contexts, or of all. */
  public InitialProbabilities(byte[] table) {
    cdfs = new long[table.length / 3];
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

  /** Returns the format's distributions, as far as a file with these switches uses them. */
  public static InitialProbabilities standard(Switches switches) {
    int index = switches.version() - 2 + (switches.rotations() ? 1 : 0);
    InitialProbabilities probabilities = STANDARD[index];
    if (probabilities == null) {
      byte[] table = read(switches.version() == 2 ? VERSION_2_RESOURCE : RESOURCE);
      if (switches.rotations()) {
        byte[] rest = read(ROTATED_RESOURCE);
        table = Arrays.copyOf(table, table.length + rest.length);
        System.arraycopy(rest, 0, table, table.length - rest.length, rest.length);
      }
      probabilities = new InitialProbabilities(table);
      STANDARD[index] = probabilities;
    }
    return probabilities;
  }

  private static byte[] read(String name) {
    return Resources.read(InitialProbabilities.class, name);
  }

  /** Sets an array of {@link Contexts#COUNT} distributions to these. */
  public void copyTo(long[] target) {
    System.arraycopy(cdfs, 0, target, 0, cdfs.length);
  }
}
