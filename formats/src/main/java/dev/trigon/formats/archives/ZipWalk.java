package dev.trigon.formats.archives;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Walks a zip archive by its directory, so that one damaged entry does not hide the next. */
final class ZipWalk {
  private ZipWalk() {}

  static boolean matches(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(4);
      return ZipArchiveInputStream.matches(start, start.length);
    }
  }

  static void walk(Path archive, int limit, @Nullable Charset legacyNames, Inputs.Visitor visitor)
      throws IOException {
    NameDecoder names = new NameDecoder(legacyNames, "IBM437", visitor);
    try (ZipFile zip = open(archive)) {
      List<ZipArchiveEntry> members = Collections.list(zip.getEntriesInPhysicalOrder());
      for (int i = 0; i < members.size(); i++) {
        ZipArchiveEntry member = members.get(i);
        String name = names.decode(nameBytes(member));
        if (Names.isPassedOver(name)) {
          continue;
        }
        try {
          Inputs.offer(
              entry(zip, member, Names.relative(name), (i + 1.0) / members.size(), limit), visitor);
        } catch (IOException e) {
          visitor.failure(name, e);
        }
      }
    }
  }

  private static ZipFile open(Path archive) throws IOException {
    try {
      return Guard.run(
          ZipFile.builder().setPath(archive).setCharset(StandardCharsets.ISO_8859_1)::get);
    } catch (IOException e) {
      throw new IOException("the zip archive is damaged or cut short", e);
    }
  }

  /**
   * A name with the UTF-8 flag needs no case of its own: it is valid UTF-8, as are the unflagged
   * names from macOS and Linux. Windows programs may add UTF-8 in an extra field.
   */
  private static byte[] nameBytes(ZipArchiveEntry member) {
    return member.getNameSource() == ZipArchiveEntry.NameSource.UNICODE_EXTRA_FIELD
        ? member.getName().getBytes(StandardCharsets.UTF_8)
        : member.getRawName();
  }

  private static Entry entry(
      ZipFile zip, ZipArchiveEntry member, String name, double position, int limit)
      throws IOException {
    if (member.isUnixSymlink()) {
      return Entry.unreadable(name, position, "a link, not a file");
    }
    if (member.getGeneralPurposeBit().usesEncryption()) {
      throw new IOException("encrypted");
    }
    int method = member.getMethod();
    // Zstandard (20 and 93) passes the library's own check, and then needs a native library.
    if (!zip.canReadEntryData(member) || method == 20 || method == 93) {
      throw new IOException("compressed by zip method " + method + ", which is not supported");
    }
    return new Entry(
            name,
            null,
            position,
            member.getSize(),
            member.getCrc(),
            limit,
            () -> zip.getInputStream(member))
        .stamped(member.getLastModifiedTime(), member.getUnixMode());
  }
}
