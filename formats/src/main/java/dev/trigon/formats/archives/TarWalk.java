package dev.trigon.formats.archives;

import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/** Walks a tar archive, plain or compressed, in one pass. Damage ends the walk where it lies. */
final class TarWalk {
  private static final byte VOLUME_LABEL = 'V';
  private static final byte CONTINUATION = 'M';

  private TarWalk() {}

  static boolean matches(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new Decompressor(raw)) {
      byte[] header = in.readNBytes(TarConstants.DEFAULT_RCDSIZE);
      return header.length == TarConstants.DEFAULT_RCDSIZE
          && (TarArchiveInputStream.matches(header, header.length) || isOldHeader(header));
    }
  }

  /** The first tar format has no signature, only a checksum. */
  private static boolean isOldHeader(byte[] header) {
    try {
      return header[0] != 0 && TarUtils.verifyCheckSum(header);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  static void walk(Path archive, int limit, @Nullable Charset legacyNames, Inputs.Visitor visitor)
      throws IOException {
    NameDecoder names = new NameDecoder(legacyNames, "windows-1252", visitor);
    try (SeekableByteChannel file = Files.newByteChannel(archive);
        Decompressor in = new Decompressor(Channels.newInputStream(file));
        TarStream tar = new TarStream(in)) {
      for (TarArchiveEntry member = tar.nextMember(); member != null; member = tar.nextMember()) {
        if (member.isDirectory()
            || member.getLinkFlag() == TarStream.FOLDER_LISTING
            || member.getLinkFlag() == VOLUME_LABEL) {
          continue;
        }
        String name = names.decode(tar.nameBytes());
        double position = (double) file.position() / file.size();
        try {
          if (!Names.isPassedOver(name)) {
            Inputs.offer(entry(tar, member, Names.relative(name), position, limit), visitor);
          }
        } catch (IOException e) {
          visitor.failure(name, e);
        }
      }
      checkEnd(tar, in, visitor);
    } catch (IOException e) {
      String detail = e.getMessage() == null ? "" : ": " + e.getMessage();
      throw new IOException("the tar archive is damaged or cut short" + detail, e);
    }
  }

  /** Reads to the end of the file, where a compressor has its own checksum. */
  private static void checkEnd(TarStream tar, Decompressor in, Inputs.Visitor visitor)
      throws IOException {
    boolean surplus = false;
    byte[] buffer = new byte[1 << 13];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      for (int i = 0; i < count; i++) {
        surplus |= buffer[i] != 0;
      }
    }
    if (!tar.hasEnded() && in.hasTrailer()) {
      throw new IOException("a compressed stream has no header");
    } else if (!tar.hasEnded()) {
      visitor.notice(
          new Notice(
              Kind.IRREGULAR_SOURCE, "the archive has no end marker, so it may be cut short"));
    } else if (surplus || in.hasTrailer()) {
      visitor.notice(new Notice(Kind.EXTRA_DATA, "data after the end of the archive is left out"));
    }
  }

  private static Entry entry(
      InputStream tar, TarArchiveEntry member, String name, double position, int limit) {
    if (member.isSymbolicLink() || member.isLink()) {
      return Entry.unreadable(name, position, "a link, not a file");
    } else if (member.isFIFO() || member.isCharacterDevice() || member.isBlockDevice()) {
      return Entry.unreadable(name, position, "not a regular file");
    } else if (member.getLinkFlag() == CONTINUATION) {
      return Entry.unreadable(name, position, "its start is in another volume of the archive");
    }
    InputStream content =
        new FilterInputStream(tar) {
          @Override
          public void close() {}
        };
    return new Entry(
            name, null, position, member.getRealSize(), Entry.UNKNOWN, limit, () -> content)
        .stamped(member.getLastModifiedTime(), member.getMode());
  }
}
