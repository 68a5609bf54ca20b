package dev.trigon.formats.jpeg;

import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.Attachments;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;

/** Names what follows a JPEG's picture: a gain map, a video, or the other pictures of an MPO. */
final class JpegTrailer {
  static final String MPF = "MPF\0";
  static final String ISO_GAIN_MAP = "urn:iso:std:iso:ts:21496";

  private static final int MP_ENTRIES = 0xB002;
  private static final int MP_ENTRY_BYTES = 16;

  /** The classes of picture, in the third byte of an entry's attributes. */
  private static final int PREVIEW = 1;

  private static final int MULTI_FRAME = 2;
  private static final int GAIN_MAP = 5;

  private final Set<Notice> found = new LinkedHashSet<>();
  private int untyped;

  /** Takes the segment that lists the pictures of a multi-picture file. */
  void readIndex(JpegSegments segment) throws IOException {
    FileBytes index =
        new FileBytes(
            segment.input.bytes(segment.start() + MPF.length(), segment.length() - MPF.length()));
    try {
      TiffDirectory directory = TiffDirectory.first(index);
      Field entries = directory.fields.get(MP_ENTRIES);
      for (long i = MP_ENTRY_BYTES; entries != null && i < entries.length(); i += MP_ENTRY_BYTES) {
        switch ((int) (index.number(entries.position() + i, 4, directory.littleEndian) >> 16)
            & 0xFF) {
          case PREVIEW ->
              found.add(new Notice(Kind.EXTRA_DATA, "the camera's preview picture is left out"));
          case MULTI_FRAME ->
              found.add(
                  new Notice(
                      Kind.FRAMES, "the second view of the MPO, and any further one, is left out"));
          case GAIN_MAP -> found.add(Attachments.GAIN_MAP);
          default -> untyped++;
        }
      }
    } catch (EOFException | DamagedException unreadable) {
      // The trailer is then named by what it holds.
    }
  }

  /** Gives the notices for the bytes from a position to the end of the file. */
  void notice(FileBytes input, long start, Reading reading) throws IOException {
    if (start >= input.size()) {
      return;
    }
    boolean picture = false;
    for (long position = start;
        position < input.size() && !found.contains(Attachments.VIDEO);
        position++) {
      switch (input.u8(position)) {
        case 'f' ->
            addIf(
                input.matches(position - 4, "\0\0\0") && input.matches(position, "ftyp"),
                Attachments.VIDEO);
        case 'h' ->
            addIf(
                input.matches(position, "hdr-gain-map") || input.matches(position, "hdrgainmap"),
                Attachments.GAIN_MAP);
        case 'u' -> addIf(input.matches(position, ISO_GAIN_MAP), Attachments.GAIN_MAP);
        case 0xFF -> picture |= position == start && input.matches(position, "\377\330\377");
        default -> {}
      }
    }
    boolean gainMap =
        found.contains(Attachments.GAIN_MAP)
            || (reading.xmp != null && Attachments.listsGainMap(reading.xmp));
    addIf(gainMap, Attachments.GAIN_MAP);
    if (untyped > (gainMap ? 1 : 0) || (picture && found.isEmpty())) {
      reading.noticeFirstOfSeveral();
    } else if (found.isEmpty()) {
      reading.noticeTrailer(input.size() - start);
    }
    found.forEach(reading::notice);
  }

  private void addIf(boolean present, Notice notice) {
    if (present) {
      found.add(notice);
    }
  }
}
