package dev.trigon.internal.container;

import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** The constants of the container: signature, version and chunk types. */
public final class Layout {
  /** The first four bytes, big-endian: 0x89 and "TRI". */
  public static final int SIGNATURE = 0x89545249;

  /** The newest format version, which is the fifth byte. */
  public static final int VERSION = 3;

  static final int HEADER = 'H';
  static final int INDEX = 'T';
  static final int ICC_PROFILE = 'c';
  static final int EXIF = 'e';
  static final int XMP = 'x';
  static final int DENSITY = 'd';
  static final int IPTC = 'i';
  static final int TEXTS = 't';
  static final int CICP = 'p';
  static final int ONE_BIT = 'b';
  static final int PACKED_METADATA = 'z';
  static final int PREVIEW = 'v';
  static final int OVERVIEW_LIST = 'l';
  static final int OVERVIEW = 'o';
  static final int PAGE_LIST = 'g';

  /** The greatest length of a file, which a JavaScript number holds exactly. */
  static final long MAX_LENGTH = (1L << 53) - 1;

  /** Set in the type of a chunk that a reader may skip, as it is in lower-case letters. */
  static final int SKIPPABLE = 0x20;

  private Layout() {}

  /**
   * Returns the checksum of a chunk, whose lead is its type and length. From version 3, that of the
   * header covers the version too, which one flipped bit could otherwise turn into another.
   */
  static int chunkChecksum(int version, byte[] lead, byte[] payload) {
    return (version >= 3 && lead[0] == HEADER)
        ? checksum(Arrays.asList(new byte[] {(byte) version}, lead, payload))
        : checksum(Arrays.asList(lead, payload));
  }

  static int checksumOf(byte[] bytes) {
    return checksum(Arrays.asList(new byte[][] {bytes}));
  }

  static int checksum(List<byte[]> parts) {
    CRC32 crc = new CRC32();
    for (byte[] part : parts) {
      crc.update(part);
    }
    return (int) crc.getValue();
  }
}
