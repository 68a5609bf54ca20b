package dev.trigon.formats.jpeg;

import dev.trigon.Region;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.McuLayout;
import dev.trigon.internal.jpeg.McuLayout.Factors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A JPEG's frame header, and its scans so far with the coefficients that they have delivered. */
final class JpegFrame {
  static final int PROGRESSIVE = 0xC2;
  static final int LOSSLESS = 0xC3;

  /** A successive approximation leaves at most so many bits to later scans. */
  private static final int MAX_SHIFT = 13;

  /** A component, with its sampling factors and the number of its quantization table. */
  record Component(int id, Factors factors, int table) {}

  final int process;
  final int precision;
  final int width;
  final int height;
  final List<Component> components = new ArrayList<>();
  final List<JpegScan> scans = new ArrayList<>();

  /** For each component, its quantizer steps in row order, as they stood at its first scan. */
  final int[][] steps;

  /** For each component, a bit for each coefficient that a scan has begun, or has finished. */
  private final long[] begun;

  private final long[] finished;

  JpegFrame(JpegSegments segment) throws IOException {
    FileBytes input = segment.input;
    long start = segment.start();
    process = segment.marker();
    precision = input.u8(start);
    height = (int) input.bigEndian(start + 1, 2);
    width = (int) input.bigEndian(start + 3, 2);
    for (int i = 0; i < input.u8(start + 5); i++) {
      long entry = start + 6 + 3L * i;
      Factors factors = new Factors(input.u8(entry + 1) >> 4, input.u8(entry + 1) & 15);
      components.add(new Component(input.u8(entry), factors, input.u8(entry + 2)));
    }
    steps = new int[components.size()][0];
    begun = new long[components.size()];
    finished = new long[components.size()];
  }

  boolean isNamedRgb() {
    return components.size() == 3
        && components.get(0).id == 'R'
        && components.get(1).id == 'G'
        && components.get(2).id == 'B';
  }

  boolean isSubsampled() {
    return components.stream().map(Component::factors).distinct().count() > 1;
  }

  /** The lossless process codes samples as the others code blocks. */
  McuLayout layout() throws DamagedException {
    List<Factors> all = components.stream().map(Component::factors).toList();
    for (Factors factors : all) {
      if (Math.min(factors.across(), factors.down()) < 1
          || Math.max(factors.across(), factors.down()) > McuLayout.MAX_FACTOR) {
        throw new DamagedException("a component's sampling factors are impossible");
      }
    }
    int scale = process == LOSSLESS ? DctBlocks.SIDE : 1;
    return new McuLayout(width * scale, height * scale, all);
  }

  /** Takes a scan's header. */
  void addScan(JpegSegments segment, JpegTables tables) throws IOException {
    FileBytes input = segment.input;
    List<JpegScan.Member> members = new ArrayList<>();
    long position = segment.start() + 1;
    // Some encoders give all components one id.
    boolean[] taken = new boolean[components.size()];
    for (int i = input.u8(segment.start()); i > 0; i--, position += 2) {
      int index = 0;
      while (index < taken.length
          && (components.get(index).id != input.u8(position) || taken[index])) {
        index++;
      }
      if (index == taken.length) {
        throw new DamagedException("a scan names a component that it does not have");
      }
      taken[index] = true;
      int numbers = input.u8(position + 1);
      members.add(new JpegScan.Member(index, tables.dc(numbers >> 4), tables.ac(numbers & 15)));
      if (begun[index] == 0) {
        steps[index] = tables.steps(components.get(index).table);
      }
    }
    boolean progressive = process == PROGRESSIVE;
    int first = progressive ? input.u8(position) : 0;
    int last = progressive ? input.u8(position + 1) : DctBlocks.SIZE - 1;
    int bits = progressive ? input.u8(position + 2) : 0;
    if (members.isEmpty()) {
      throw new DamagedException("a scan has no component");
    } else if (progressive
        && (first > last
            || last >= DctBlocks.SIZE
            || (bits & 15) > MAX_SHIFT
            || (first == 0 ? last > 0 : members.size() != 1))) {
      throw new DamagedException("a scan's range of coefficients is impossible");
    }
    scans.add(
        new JpegScan(
            segment.searched(),
            members,
            tables.restartInterval(),
            progressive,
            first,
            process == LOSSLESS ? 0 : last,
            bits > 15,
            bits & 15));
    long coefficients = (-1L << first) & (-1L >>> (DctBlocks.SIZE - 1 - last));
    for (JpegScan.Member member : members) {
      begun[member.component()] |= coefficients;
      finished[member.component()] |= (bits & 15) == 0 ? coefficients : 0;
    }
  }

  /** Returns a reader at the start of each scan. */
  List<ScanReader> readers(FileBytes input) throws DamagedException {
    McuLayout layout = layout();
    return scans.stream().map(scan -> new ScanReader(input, scan, layout)).toList();
  }

  /**
   * Follows the Huffman codes of every scan to learn whether all blocks are there, and returns the
   * bits at the last scan's end. The JDK's decoder cannot say: it makes up what is missing, and
   * reports only its first warning.
   */
  ScanBits skim(FileBytes input) throws IOException {
    McuLayout layout = layout();
    List<ScanReader> readers = readers(input);
    DctBlocks band = new DctBlocks(layout);
    for (int row = 0; row < layout.mcuRows(); row++) {
      band.clear(new Region(0, row, layout.mcuColumns(), 1));
      for (ScanReader reader : readers) {
        reader.walk(band);
      }
    }
    return readers.get(readers.size() - 1).bits;
  }

  /** Returns whether every component has at least its blocks' means. */
  boolean isCovered() {
    for (long coefficients : begun) {
      if ((coefficients & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the scans so far hold every bit of every coefficient. */
  boolean isComplete() {
    for (long coefficients : finished) {
      if (coefficients != -1) {
        return false;
      }
    }
    return true;
  }
}
