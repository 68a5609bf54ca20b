package dev.trigon.formats.jpeg;

import dev.trigon.Region;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.jpeg.DctBlocks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds JPEGs of random blocks, in forms that no installed encoder writes. */
public final class ForgedJpeg {
  private final int width;
  private final int height;
  private final String[] sampling;
  private final Random random = new Random(1);
  private final ByteArrayOutputStream segments = new ByteArrayOutputStream();
  private boolean progressive;
  private boolean separateScans;
  private boolean irregular;
  private boolean extreme;
  private int restartInterval;

  /** Takes each component's factors, as in "22 11 11". */
  public ForgedJpeg(int width, int height, String sampling) {
    this.width = width;
    this.height = height;
    this.sampling = sampling.split(" ", -1);
  }

  public ForgedJpeg progressive(boolean progressive) {
    this.progressive = progressive;
    return this;
  }

  /** Gives each component of a sequential file its own scan. */
  public ForgedJpeg separateScans() {
    separateScans = true;
    return this;
  }

  public ForgedJpeg restartEvery(int units) {
    restartInterval = units;
    return this;
  }

  /** Asks for odd padding, fill bytes, broken runs of empty blocks and needless runs of zeros. */
  public ForgedJpeg irregular() {
    irregular = true;
    return this;
  }

  /** Asks for levels and steps over their whole range. */
  public ForgedJpeg extreme() {
    extreme = true;
    return this;
  }

  public ForgedJpeg with(int marker, String name, byte[] contents) {
    JpegSegments.write(segments, marker, name, contents);
    return this;
  }

  /** Adds Adobe's segment, which says whether the components are YCbCr. */
  public ForgedJpeg adobe(int transform) {
    return with(JpegSegments.APP14, "Adobe", new byte[] {0, 100, 0, 0, 0, 0, (byte) transform});
  }

  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(new byte[] {-1, (byte) JpegSegments.SOI});
    segments.writeTo(out);
    writeTables(out);
    JpegSegments parser = new JpegSegments(new FileBytes(out.toByteArray()));
    JpegTables tables = new JpegTables();
    while (parser.next() && !parser.isFrame()) {
      tables.read(parser);
    }
    JpegFrame frame = new JpegFrame(parser);
    DctBlocks blocks = blocks(frame);
    for (byte[] header : scanHeaders()) {
      int start = out.size();
      JpegSegments.write(out, JpegSegments.SOS, "", header);
      parser = new JpegSegments(new FileBytes(out.toByteArray()), start - 2, out.size());
      parser.next();
      frame.addScan(parser, tables);
      JpegScan scan = frame.scans.get(frame.scans.size() - 1);
      ScanWriter writer = new ScanWriter(scan, frame.layout(), quirks(scan, frame, blocks), out);
      writer.walk(blocks);
      writer.finish();
    }
    out.writeBytes(new byte[] {-1, (byte) JpegSegments.EOI});
    return out.toByteArray();
  }

  private void writeTables(ByteArrayOutputStream out) {
    byte[] steps = new byte[extreme ? 129 : 65];
    for (int i = 1; i < steps.length; i++) {
      steps[i] = (byte) (extreme ? random.nextInt(3) - 1 : 1 + random.nextInt(6));
    }
    steps[0] = (byte) (extreme ? 0x10 : 0);
    JpegSegments.write(out, JpegSegments.DQT, "", steps);
    byte[] dc = new byte[17 + 16];
    byte[] ac = new byte[17 + 256];
    ac[0] = 0x10;
    dc[5] = 16;
    ac[8] = (byte) 128;
    ac[12] = (byte) 128;
    for (int symbol = 0; symbol < 256; symbol++) {
      dc[17 + symbol % 16] = (byte) (symbol % 16);
      ac[17 + symbol] = (byte) (symbol << 4 | symbol >> 4);
    }
    JpegSegments.write(out, JpegSegments.DHT, "", dc, ac);
    JpegSegments.write(out, JpegSegments.DRI, "", new byte[] {0, (byte) restartInterval});
    FieldWriter frame = new FieldWriter();
    frame.fixed(8L << 40 | (long) height << 24 | (long) width << 8 | sampling.length, 6);
    for (int c = 0; c < sampling.length; c++) {
      frame.fixed((c + 1) << 16 | Integer.parseInt(sampling[c], 16) << 8, 3);
    }
    JpegSegments.write(out, progressive ? JpegFrame.PROGRESSIVE : 0xC1, "", frame.toByteArray());
  }

  private DctBlocks blocks(JpegFrame frame) throws IOException {
    DctBlocks blocks = new DctBlocks(frame.layout());
    blocks.clear(new Region(0, 0, frame.layout().mcuColumns(), frame.layout().mcuRows()));
    int[] zigzag = DctBlocks.zigzag();
    for (int c = 0; c < sampling.length; c++) {
      short[] levels = blocks.levels(c);
      for (int offset = 0; offset < levels.length; offset += DctBlocks.SIZE) {
        levels[offset] =
            (short) (extreme ? random.nextInt(32767) - 16383 : random.nextInt(99) - 49);
        for (int n = random.nextBoolean() ? 0 : random.nextInt(12); n > 0; n--) {
          int bound = 1 << random.nextInt(extreme ? 15 : 4);
          levels[offset + zigzag[1 + random.nextInt(1 + random.nextInt(63))]] =
              (short) (random.nextInt(2 * bound + 1) - bound);
        }
      }
    }
    return blocks;
  }

  private List<byte[]> scanHeaders() {
    List<byte[]> headers = new ArrayList<>();
    if (!separateScans) {
      headers.add(scanHeader(0, sampling.length, 0, progressive ? 0 : 63, progressive ? 1 : 0));
    }
    for (int c = 0; c < sampling.length; c++) {
      if (separateScans) {
        headers.add(scanHeader(c, 1, 0, 63, 0));
      } else if (progressive) {
        headers.add(scanHeader(c, 1, 1, 5, 0x02));
        headers.add(scanHeader(c, 1, 6, 63, 0x02));
        headers.add(scanHeader(c, 1, 1, 63, 0x21));
        headers.add(scanHeader(c, 1, 1, 63, 0x10));
      }
    }
    if (progressive) {
      headers.add(scanHeader(0, sampling.length, 0, 0, 0x10));
    }
    return headers;
  }

  private static byte[] scanHeader(int from, int count, int first, int last, int bits) {
    FieldWriter header = new FieldWriter();
    header.fixed(count, 1);
    for (int c = from; c < from + count; c++) {
      header.fixed((c + 1) << 8, 2);
    }
    header.fixed(first << 16 | last << 8 | bits, 3);
    return header.toByteArray();
  }

  private ScanQuirks quirks(JpegScan scan, JpegFrame frame, DctBlocks all) throws IOException {
    ScanQuirks.Recorder recorder = new ScanQuirks.Recorder();
    new ScanWalk(scan, frame.layout()) {
      @Override
      void block(int member, short[] levels, int offset) {
        boolean flat = true;
        for (int i = 1; i < DctBlocks.SIZE; i++) {
          flat &= levels[offset + i] == 0;
        }
        if (irregular && scan.last() > 0 && random.nextInt(4) == 0) {
          recorder.block(blocks, flat && scan.last() == 63 ? random.nextInt(4) : 0);
        }
      }

      @Override
      void restart(int marker) {
        byte[] fill = irregular && random.nextInt(3) == 0 ? new byte[] {-1, -1} : new byte[0];
        recorder.intervalEnd(irregular ? random.nextInt(128) : 127, 7, fill);
      }
    }.walk(all);
    recorder.intervalEnd(irregular ? 0 : 127, 7, new byte[0]);
    FieldWriter fields = new FieldWriter();
    recorder.writeTo(fields);
    return new ScanQuirks(new FieldReader(fields.toByteArray(), 0));
  }
}
