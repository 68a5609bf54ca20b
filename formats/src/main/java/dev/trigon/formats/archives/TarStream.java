package dev.trigon.formats.archives;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.jspecify.annotations.Nullable;

/** The library's tar reader, with the bytes of names, and with what it does not tell of the end. */
final class TarStream extends TarArchiveInputStream {
  /** A folder of GNU tar's incremental archives, whose content lists its files. */
  static final byte FOLDER_LISTING = 'D';

  /** An extended header is held in memory. The largest real ones have a file's attributes. */
  private static final int MAX_HEADER_BYTES = 1 << 26;

  private final InputStream source;
  private final ByteArrayOutputStream paxHeader = new ByteArrayOutputStream();
  private boolean ended;

  TarStream(InputStream source) {
    // With blocks of one record, the library reads nothing after the end marker.
    super(source, TarConstants.DEFAULT_RCDSIZE, "ISO-8859-1");
    this.source = source;
  }

  /** Returns the next member, or null after the last. */
  @Nullable TarArchiveEntry nextMember() throws IOException {
    paxHeader.reset();
    TarArchiveEntry member = Guard.<@Nullable TarArchiveEntry>run(this::getNextEntry);
    if (member != null && !member.isCheckSumOK()) {
      throw new IOException("a header's checksum does not match");
    } else if (member != null && member.getLinkFlag() == FOLDER_LISTING && member.isDirectory()) {
      // The library takes every folder to have no content.
      source.skipNBytes(
          (member.getSize() + getRecordSize() - 1) / getRecordSize() * getRecordSize());
    }
    return member;
  }

  /** Returns whether the record of zeros that ends an archive has been read. */
  boolean hasEnded() {
    return ended;
  }

  /**
   * Returns the current member's name as it is stored. The library decodes one in a pax header as
   * UTF-8, though GNU tar writes other bytes there too.
   */
  byte[] nameBytes() {
    String name = getCurrentEntry().getName();
    String records = paxHeader.toString(StandardCharsets.ISO_8859_1);
    Matcher length = Pattern.compile("(\\d{1,9}) (path=|GNU\\.sparse\\.name=)?").matcher(records);
    boolean sparse = false;
    for (int at = 0; length.region(at, records.length()).lookingAt(); ) {
      at += Integer.parseInt(length.group(1));
      if (at <= length.end() || at > records.length()) {
        break;
      } else if (length.group(2) != null && !sparse) {
        name = records.substring(length.end(), at - 1);
        sparse = length.group(2).startsWith("GNU");
      }
    }
    return name.getBytes(StandardCharsets.ISO_8859_1);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    TarArchiveEntry current = getCurrentEntry();
    if (current != null && isExtendedHeader(current) && current.getSize() > MAX_HEADER_BYTES) {
      throw new IOException("an extended header claims " + current.getSize() + " bytes");
    }
    int count = super.read(target, offset, length);
    if (count > 0 && getCurrentEntry().isPaxHeader()) {
      paxHeader.write(target, offset, count);
    }
    return count;
  }

  private static boolean isExtendedHeader(TarArchiveEntry entry) {
    return entry.isPaxHeader()
        || entry.isGlobalPaxHeader()
        || entry.isGNULongNameEntry()
        || entry.isGNULongLinkEntry();
  }

  @Override
  protected byte @Nullable [] readRecord() throws IOException {
    long before = getBytesRead();
    byte[] record = super.readRecord();
    if (record == null && !ended && getBytesRead() > before) {
      throw new EOFException();
    }
    ended |= record != null && isEOFRecord(record);
    return record;
  }
}
