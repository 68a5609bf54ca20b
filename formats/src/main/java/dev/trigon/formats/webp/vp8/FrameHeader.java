package dev.trigon.formats.webp.vp8;

/** What the start of the first partition sets for the whole frame. */
final class FrameHeader {
  static final int SEGMENTS = 4;

  private static final int MAX_INDEX = 127;
  private static final int MAX_CHROMA_DC_INDEX = 117;
  private static final int MAX_FILTER_LEVEL = 63;

  /** The quantizer steps of one segment, each as DC then AC. */
  static final class Steps {
    final int[] luma;
    final int[] lumaDc;
    final int[] chroma;

    private Steps(int index, int[] deltas) {
      luma = new int[] {dc(index + deltas[0]), ac(index)};
      lumaDc =
          new int[] {2 * dc(index + deltas[1]), Math.max(8, ac(index + deltas[2]) * 155 / 100)};
      chroma =
          new int[] {dc(Math.min(index + deltas[3], MAX_CHROMA_DC_INDEX)), ac(index + deltas[4])};
    }

    private static int dc(int index) {
      return Tables.get().dcSteps[clamp(index, MAX_INDEX)];
    }

    private static int ac(int index) {
      return Tables.get().acSteps[clamp(index, MAX_INDEX)];
    }
  }

  final int[] segmentOdds = {255, 255, 255};
  final Steps[] steps = new Steps[SEGMENTS];
  final int[] tokenOdds = Tables.get().tokenOdds.clone();
  final boolean simpleFilter;
  final int sharpness;
  final int partitions;

  /** The odds that a macroblock has coefficients, or -1 if all of them have. */
  final int skipOdds;

  private final int[] segmentIndices = new int[SEGMENTS];
  private final int[] segmentLevels = new int[SEGMENTS];
  private final int filterLevel;
  private boolean hasSegmentMap;
  private boolean absoluteSegments;
  private int intraLevelDelta;
  private int splitLevelDelta;

  FrameHeader(BoolDecoder bits) {
    // The colour space has one defined value, and clamping is always safe.
    bits.unsigned(2);
    if (bits.flag()) {
      readSegments(bits);
    }
    simpleFilter = bits.flag();
    filterLevel = bits.unsigned(6);
    sharpness = bits.unsigned(3);
    boolean hasLevelDeltas = bits.flag();
    if (hasLevelDeltas && bits.flag()) {
      // Of four deltas by reference frame and four by mode, a key frame uses the first of each.
      int[] deltas = optionalSigned(bits, new int[8], 6);
      intraLevelDelta = deltas[0];
      splitLevelDelta = deltas[4];
    }
    partitions = 1 << bits.unsigned(2);
    int index = bits.unsigned(7);
    int[] deltas = optionalSigned(bits, new int[5], 4);
    for (int segment = 0; segment < SEGMENTS; segment++) {
      steps[segment] = new Steps(segmentIndices[segment] + (absoluteSegments ? 0 : index), deltas);
    }
    // Whether later frames keep these odds.
    bits.flag();
    for (int i = 0; i < tokenOdds.length; i++) {
      if (bits.bit(Tables.get().tokenUpdateOdds[i])) {
        tokenOdds[i] = bits.unsigned(8);
      }
    }
    skipOdds = bits.flag() ? bits.unsigned(8) : -1;
  }

  private void readSegments(BoolDecoder bits) {
    hasSegmentMap = bits.flag();
    if (bits.flag()) {
      absoluteSegments = bits.flag();
      optionalSigned(bits, segmentIndices, 7);
      optionalSigned(bits, segmentLevels, 6);
    }
    for (int i = 0; hasSegmentMap && i < segmentOdds.length; i++) {
      segmentOdds[i] = bits.flag() ? bits.unsigned(8) : 255;
    }
  }

  private static int[] optionalSigned(BoolDecoder bits, int[] values, int length) {
    for (int i = 0; i < values.length; i++) {
      values[i] = bits.optionalSigned(length);
    }
    return values;
  }

  boolean hasSegmentMap() {
    return hasSegmentMap;
  }

  /** Returns the loop filter's level for a macroblock, where 0 is off. */
  int filterLevel(int segment, boolean split) {
    int level = segmentLevels[segment] + (absoluteSegments ? 0 : filterLevel);
    level += intraLevelDelta + (split ? splitLevelDelta : 0);
    return filterLevel == 0 ? 0 : clamp(level, MAX_FILTER_LEVEL);
  }

  private static int clamp(int value, int max) {
    return Math.max(0, Math.min(max, value));
  }
}
