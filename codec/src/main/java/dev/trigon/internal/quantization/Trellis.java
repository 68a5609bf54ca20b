package dev.trigon.internal.quantization;

/**
 * The state machine of trellis-coded quantization (TCQ). The scheme is VVC's dependent
 * quantization, with eight states where VVC has four.
 *
 * <p>There are two scalar quantizers. In an even state it is Q0, which reconstructs to whole steps;
 * in an odd state Q1, which reconstructs to zero and to odd numbers of half steps. The parity of
 * each level chooses the next state, and a piece starts in state 0.
 */
public final class Trellis {
  /**
   * The next state, in hexadecimal digit {@code 2 * state + parity} from the lowest. The table is
   * part of the format: {@code NEXT} in docs/format/lossy.md.
   */
  public static final long TRANSITIONS = 0x57_13_64_02_46_31_75_20L;

  /** The transitions of a plain quantizer, which never leaves state 0. */
  public static final long NO_TRANSITIONS = 0;

  private Trellis() {}

  public static int next(long transitions, int state, int level) {
    return (int) (transitions >>> (8 * state + 4 * (level & 1))) & 7;
  }

  /** Returns the magnitude in half steps of a level above zero. */
  public static int halfSteps(int state, int level) {
    return 2 * level - (state & 1);
  }

  /** Returns the level of a signed value in half steps, in any state. */
  public static int level(int halfSteps) {
    return (Math.abs(halfSteps) + 1) >> 1;
  }
}
