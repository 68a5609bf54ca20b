package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.formats.archives.Entry;
import dev.trigon.formats.archives.Inputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream.UnicodeExtraFieldPolicy;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A walk over any archive throws nothing, and gives only names that stay below their folder. */
final class ArchiveFuzzer implements Inputs.Visitor {
  private static final int LIMIT = 1 << 12;
  private static final List<String> NAMES = List.of("a/é.png", "C:\\b\\._c", "d/" + "e".repeat(99));
  private static final byte[] CONTENT = Fixtures.latin1("P1 1 1 1\n");
  private static final long MODIFIED = 1_700_000_000_000L;

  private int entries;

  private ArchiveFuzzer() {}

  /** Returns whether an entry was read. */
  static boolean walks(byte[] archive) throws IOException {
    Path file = Files.createTempFile("trigon-fuzz", "");
    try {
      ArchiveFuzzer visitor = new ArchiveFuzzer();
      new Inputs(LIMIT).walk(Files.write(file, archive), visitor);
      return visitor.entries > 0;
    } finally {
      Files.delete(file);
    }
  }

  @Override
  public void entry(Entry entry) throws IOException {
    for (String part : entry.name().split("[/\\\\]", -1)) {
      assertFalse(List.of("", ".", "..").contains(part) || part.contains("\0"), entry.name());
    }
    assertTrue(entry.position() >= 0 && entry.position() <= 1);
    assertTrue(entry.read().length <= LIMIT);
    entries += entry.file().isEmpty() ? 1 : 0;
  }

  @Override
  public void failure(String name, IOException cause) {
    assertTrue(name != null && cause != null);
  }

  static List<byte[]> zips() throws IOException {
    List<byte[]> zips = new ArrayList<>();
    for (int kind = 0; kind < 4; kind++) {
      SeekableInMemoryByteChannel file = new SeekableInMemoryByteChannel();
      try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
        zip.setEncoding(kind == 0 ? "UTF-8" : "IBM437");
        zip.setCreateUnicodeExtraFields(
            kind == 1 ? UnicodeExtraFieldPolicy.ALWAYS : UnicodeExtraFieldPolicy.NEVER);
        zip.setUseZip64(kind == 2 ? Zip64Mode.Always : Zip64Mode.Never);
        for (String name : NAMES) {
          ZipArchiveEntry entry = new ZipArchiveEntry(name);
          entry.setTime(MODIFIED);
          entry.setUnixMode(0644);
          entry.setMethod(kind == 3 ? ZipArchiveEntry.STORED : ZipArchiveEntry.DEFLATED);
          zip.putArchiveEntry(entry);
          zip.write(CONTENT);
          zip.closeArchiveEntry();
        }
        zip.finish();
        zips.add(Arrays.copyOf(file.array(), (int) file.size()));
      }
    }
    return zips;
  }

  static List<byte[]> tars() throws IOException {
    byte[] gnu = tar(TarArchiveOutputStream.LONGFILE_GNU);
    List<byte[]> tars = new ArrayList<>(List.of(gnu, tar(TarArchiveOutputStream.LONGFILE_POSIX)));
    for (String compressor : List.of("gz", "bzip2", "xz")) {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(compressor, file)) {
        out.write(gnu);
      }
      tars.add(Fixtures.concat(file.toByteArray(), new byte[4], file.toByteArray()));
    }
    return tars;
  }

  private static byte[] tar(int longNames) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(file, 512, "UTF-8")) {
      tar.setLongFileMode(longNames);
      for (String name : NAMES) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setModTime(MODIFIED);
        entry.setSize(CONTENT.length);
        tar.putArchiveEntry(entry);
        tar.write(CONTENT);
        tar.closeArchiveEntry();
      }
    }
    return file.toByteArray();
  }
}
