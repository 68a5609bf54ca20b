package dev.trigon.formats.jpeg;

import dev.trigon.formats.io.FileBytes;
import dev.trigon.internal.jpeg.DctBlocks;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/** The Huffman tables, quantization tables and restart interval that segments have defined. */
final class JpegTables {
  /** Is added to the number of an AC table. */
  private static final int AC = 0x10;

  /** Marks a quantization table of 16-bit steps. */
  private static final int WIDE = 0x10;

  private final Map<Integer, HuffmanTable> huffman = new HashMap<>();
  private final Map<Integer, int[]> steps = new HashMap<>();
  private int restartInterval;

  JpegTables() {
    // A frame from a video camera leaves out the standard tables.
    huffman.put(0, HuffmanTable.of(JPEGHuffmanTable.StdDCLuminance));
    huffman.put(1, HuffmanTable.of(JPEGHuffmanTable.StdDCChrominance));
    huffman.put(AC, HuffmanTable.of(JPEGHuffmanTable.StdACLuminance));
    huffman.put(AC + 1, HuffmanTable.of(JPEGHuffmanTable.StdACChrominance));
  }

  /** Takes what a segment defines, if anything. */
  void read(JpegSegments segment) throws IOException {
    switch (segment.marker()) {
      case JpegSegments.DHT -> readHuffman(segment.input, segment.start(), segment.searched());
      case JpegSegments.DQT -> readSteps(segment.input, segment.start(), segment.searched());
      case JpegSegments.DRI -> restartInterval = (int) segment.input.bigEndian(segment.start(), 2);
      default -> {}
    }
  }

  private void readHuffman(FileBytes input, long start, long end) throws IOException {
    for (long position = start; position + 1 + HuffmanTable.MAX_LENGTH <= end; ) {
      int length = HuffmanTable.MAX_LENGTH;
      for (int i = 1; i <= HuffmanTable.MAX_LENGTH; i++) {
        length += input.u8(position + i);
      }
      huffman.put(input.u8(position), new HuffmanTable(input.bytes(position + 1, length)));
      position += 1 + length;
    }
  }

  private void readSteps(FileBytes input, long start, long end) throws IOException {
    for (long position = start; position + 1 + DctBlocks.SIZE <= end; ) {
      int number = input.u8(position++);
      int size = number >= WIDE ? 2 : 1;
      int[] table = new int[DctBlocks.SIZE];
      for (int place : DctBlocks.zigzag()) {
        table[place] = (int) input.bigEndian(position, size);
        position += size;
      }
      steps.put(number % WIDE, table);
    }
  }

  HuffmanTable dc(int number) {
    return huffman.getOrDefault(number, HuffmanTable.MISSING);
  }

  HuffmanTable ac(int number) {
    return huffman.getOrDefault(AC + number, HuffmanTable.MISSING);
  }

  /** Returns a table's steps in row order, or none if it is not defined. */
  int[] steps(int number) {
    return steps.getOrDefault(number, new int[0]);
  }

  int restartInterval() {
    return restartInterval;
  }
}
