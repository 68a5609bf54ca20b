package dev.trigon.internal.restoration;

import static dev.trigon.internal.simd.Species.WIDE_INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;

import dev.trigon.internal.partition.PackedSamples;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.IntVector;

/** Reads the samples where they lie, and adds up what each gains and loses over all tap pairs. */
final class VectorBandFilter implements BandFilter {
  private final List<TapPair> tapPairs;
  private final int stride;

  /** The longest offset of a tap pair. */
  private final int reach;

  /** Zero between bands. */
  private final int[] gains;

  /** Between bands, it starts with what the next one has lost already. */
  private final int[] losses;

  VectorBandFilter(List<TapPair> tapPairs, int stride) {
    this.tapPairs = tapPairs;
    this.stride = stride;
    int longest = 0;
    for (TapPair pair : tapPairs) {
      longest = Math.max(longest, pair.offset(stride));
    }
    reach = longest;
    gains = new int[ROWS * stride];
    losses = new int[ROWS * stride + reach];
  }

  @Override
  public void restore(int[] plane, int start, int count, int[] values) {
    for (int n = 0; n < tapPairs.size(); n++) {
      exchange(plane, start, count, tapPairs.get(n));
    }
    apply(plane, start, count, values);
    System.arraycopy(losses, count, losses, 0, reach);
    Arrays.fill(losses, reach, count + reach, 0);
  }

  private void exchange(int[] plane, int start, int count, TapPair pair) {
    int[] gains = this.gains;
    int[] losses = this.losses;
    int offset = pair.offset(stride);
    IntVector limit = IntVector.broadcast(WIDE_INTS, pair.limit());
    IntVector inside = IntVector.broadcast(WIDE_INTS, pair.inside());
    IntVector across = IntVector.broadcast(WIDE_INTS, pair.across());
    for (int i = 0; i < count; i += WIDE_INTS.length()) {
      IntVector first = IntVector.fromArray(WIDE_INTS, plane, start + i);
      IntVector second = IntVector.fromArray(WIDE_INTS, plane, start + offset + i);
      IntVector clip = first.and(PackedSamples.SCALE_MASK).mul(limit);
      IntVector weight =
          across.blend(
              inside, first.and(PackedSamples.TAG_MASK).eq(second.and(PackedSamples.TAG_MASK)));
      IntVector moved =
          second
              .lanewise(ASHR, PackedSamples.VALUE_SHIFT)
              .sub(first.lanewise(ASHR, PackedSamples.VALUE_SHIFT))
              .min(clip)
              .max(clip.neg())
              .mul(weight);
      IntVector.fromArray(WIDE_INTS, gains, i).add(moved).intoArray(gains, i);
      IntVector.fromArray(WIDE_INTS, losses, offset + i).add(moved).intoArray(losses, offset + i);
    }
  }

  private void apply(int[] plane, int start, int count, int[] values) {
    int[] gains = this.gains;
    int[] losses = this.losses;
    for (int i = 0; i < count; i += WIDE_INTS.length()) {
      IntVector samples = IntVector.fromArray(WIDE_INTS, plane, start + i);
      IntVector.fromArray(WIDE_INTS, gains, i)
          .sub(IntVector.fromArray(WIDE_INTS, losses, i))
          .add(1 << (TapPair.CORRECTION_BITS - 1))
          .lanewise(ASHR, TapPair.CORRECTION_BITS)
          .add(samples.lanewise(ASHR, PackedSamples.VALUE_SHIFT))
          .intoArray(values, i);
      IntVector.zero(WIDE_INTS).intoArray(gains, i);
    }
  }
}
