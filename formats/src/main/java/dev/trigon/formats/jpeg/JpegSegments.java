package dev.trigon.formats.jpeg;

import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;

/**
 * Steps through the segments of a JPEG, past entropy-coded data and any padding between them.
 * TwelveMonkeys gives no positions, so it cannot show stray bytes or a trailer.
 */
public final class JpegSegments {
  static final int SOI = 0xD8;
  public static final int EOI = 0xD9;
  public static final int SOS = 0xDA;
  static final int APP0 = 0xE0;
  public static final int APP1 = 0xE1;
  public static final int APP2 = 0xE2;
  static final int APP13 = 0xED;
  static final int APP14 = 0xEE;
  static final int COM = 0xFE;
  static final int DHT = 0xC4;
  static final int DQT = 0xDB;
  static final int DRI = 0xDD;

  /** The most bytes that follow a segment's length. */
  static final int MAX_CONTENTS = 65533;

  static final int RST0 = 0xD0;
  private static final int FIRST_WITH_MEANING = 0xC0;

  public final FileBytes input;
  private final long limit;
  private int marker;
  private long start;
  private long end;
  private boolean skipped;

  public JpegSegments(FileBytes input) {
    this(input, 0, input.size());
  }

  /** Steps through a JPEG that lies between two positions of another file. */
  public JpegSegments(FileBytes input, long first, long limit) {
    this.input = input;
    this.limit = limit;
    end = first + 2;
  }

  /** Moves to the next segment, and returns false if the file ends between segments. */
  public boolean next() throws IOException {
    skipped = false;
    for (long position = end; position + 1 < limit; position++) {
      if (input.u8(position) != 0xFF) {
        skipped = true;
        continue;
      }
      marker = input.u8(position + 1);
      if (marker >= FIRST_WITH_MEANING && marker != 0xFF && (marker < RST0 || marker > SOI)) {
        start = position + (marker == EOI ? 2 : 4);
        end = marker == EOI ? start : position + 2 + input.bigEndian(position + 2, 2);
        if (end < start && isAncillary()) {
          end = start;
        } else if (end < start) {
          throw new DamagedException("the segment at byte " + position + " has no length");
        } else if (end > limit) {
          throw new EOFException();
        }
        return true;
      }
    }
    end = limit;
    return false;
  }

  /** Returns the position up to which the file has been looked through. */
  public long searched() {
    return Math.min(end, limit);
  }

  /** Returns whether other bytes than fill bytes lie between this segment and the one before. */
  boolean followsOtherBytes() {
    return skipped;
  }

  public int marker() {
    return marker;
  }

  /** Returns where the contents start, after the marker and the length. */
  public long start() {
    return start;
  }

  public int length() {
    return (int) (end - start);
  }

  public boolean isFrame() {
    return (marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
  }

  /** Returns whether this is an application segment or a comment, which decoding does not need. */
  boolean isAncillary() {
    return marker >= APP0;
  }

  /** Returns whether the segment has this marker and name, and at least so many bytes after it. */
  boolean is(int expected, String name, int following) throws IOException {
    return marker == expected
        && length() >= name.length() + following
        && input.matches(start, name);
  }

  /** Appends a segment with these parts as its contents. */
  public static void write(ByteArrayOutputStream out, int marker, String name, byte[]... parts) {
    int length = 2 + name.length();
    for (byte[] part : parts) {
      length += part.length;
    }
    out.writeBytes(new byte[] {-1, (byte) marker, (byte) (length >> 8), (byte) length});
    name.chars().forEach(out::write);
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
  }
}
