package dev.trigon.formats.jpeg;

import java.util.List;

/**
 * A scan's header, with the tables and the restart interval that hold for it.
 *
 * @param start the position of its entropy-coded data
 * @param first the first of its coefficients in zigzag order
 * @param refining whether it adds a bit to coefficients that an earlier scan began
 * @param shift how many low bits of each coefficient it leaves to later scans
 */
record JpegScan(
    long start,
    List<Member> members,
    int restartInterval,
    boolean progressive,
    int first,
    int last,
    boolean refining,
    int shift) {
  /** A component of the scan, by its index in the frame. */
  record Member(int component, HuffmanTable dc, HuffmanTable ac) {}
}
