package dev.trigon.formats.archives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.formats.api.Notice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
  @TempDir Path folder;
  private final Map<String, String> read = new LinkedHashMap<>();
  private final Map<String, String> failed = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private Charset legacyNames;

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "gz", "bzip2", "xz"})
  void walksEachKindOfArchiveWhateverItsSuffix(String kind) throws IOException {
    Path archive =
        save(
            archive(
                kind,
                "./a b/é.PNG",
                "one",
                "__MACOSX/._é.PNG",
                "fork",
                "big",
                "x".repeat(101),
                "../out",
                "evil",
                "a\\..\\..\\out",
                "evil",
                "/rooted",
                "two"));
    assertTrue(Inputs.isArchive(archive));
    walk(archive);
    assertEquals(Map.of("a b/é.PNG", "one", "rooted", "two"), read);
    assertEquals(3, failed.size());
    assertEquals("larger than the limit of 100 bytes for one file", failed.get("big"));
    assertEquals("its name leads out of the archive", failed.get("../out"));
  }

  @Test
  void walksAFolderInOrderPastBrokenAndLoopingLinks() throws IOException {
    Files.createDirectories(folder.resolve("sub"));
    Files.writeString(folder.resolve("sub/b"), "two");
    Files.writeString(folder.resolve("a"), "one");
    Files.writeString(folder.resolve(".DS_Store"), "clutter");
    Files.createSymbolicLink(folder.resolve("sub/loop"), folder);
    Files.createSymbolicLink(folder.resolve("broken"), folder.resolve("absent"));
    walk(folder);
    assertEquals("{a=one, sub/b=two}", read.toString());
    assertEquals(Map.of("broken", "a broken link"), failed);
  }

  @Test
  void aPlainFileIsItsOwnEntryAndAMissingOneAFailure() throws IOException {
    Path file = save("x".repeat(100).getBytes(UTF_8));
    assertFalse(Inputs.isArchive(file));
    walk(file);
    walk(folder.resolve("absent"));
    assertEquals(Map.of("input", "x".repeat(100)), read);
    assertEquals(Set.of(folder.resolve("absent").toString()), failed.keySet());
  }

  @Test
  void aZipThatUnderstatesASizeIsStoppedWhileReading() throws IOException {
    byte[] zip = archive("zip", "liar", "x".repeat(5000), "next", "fine");
    int directory = new String(zip, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 10);
    walk(save(zip));
    assertTrue(failed.get("liar").contains("limit"));
    assertEquals(Map.of("next", "fine"), read);
  }

  @Test
  void aDamagedZipEntryIsNamedAndTheRestRead() throws IOException {
    byte[] zip = archive("zip", "hurt", "payload", "next", "fine");
    zip[new String(zip, ISO_8859_1).indexOf("payload")] ^= 1;
    walk(save(zip));
    assertTrue(failed.get("hurt").contains("checksum"));
    assertEquals(Map.of("next", "fine"), read);
  }

  @Test
  void namesInAnOldWindowsZipKeepTheirAccents() throws IOException {
    walk(save(zip(Charset.forName("IBM437"), "café", "one")));
    assertEquals(Map.of("café", "one"), read);
  }

  @Test
  void aCutTarGivesWhatItHasAndSaysSo() throws IOException {
    Path cut = save(Arrays.copyOf(archive("tar", "first", "one", "second", "y".repeat(90)), 1550));
    walk(cut);
    assertEquals(Map.of("first", "one"), read);
    assertEquals(Set.of("second", cut.toString()), failed.keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "gz", "bzip2", "xz"})
  void noTruncationGoesUnnoticed(String kind) throws IOException {
    byte[] whole = archive(kind, "first", "one", "second", "two");
    for (int length = 30; length < whole.length; length += 7) {
      failed.clear();
      walk(save(Arrays.copyOf(whole, length)));
      assertFalse(failed.isEmpty(), "cut at " + length);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "gz", "bzip2", "xz"})
  void noDamagedByteEndsAWalkWithAnUncheckedException(String kind) throws IOException {
    byte[] whole = archive(kind, "first", "one", "second", "two");
    for (int place = 0; place < Math.min(whole.length, 1200); place += 3) {
      byte[] damaged = whole.clone();
      damaged[place] ^= (byte) (1 << (place % 8));
      Path file = save(damaged);
      assertDoesNotThrow(() -> walk(file), "byte " + place);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tar", "gz", "bzip2", "xz"})
  void paddingIsPassedOverAndOtherTrailersAreNamed(String kind) throws IOException {
    byte[] whole = archive(kind, "first", "one");
    byte[] padded = Arrays.copyOf(whole, whole.length + 7001);
    walk(save(padded));
    assertEquals(List.of(), notices);
    padded[padded.length - 9] = 'x';
    walk(save(padded));
    assertEquals(List.of("data after the end of the archive is left out"), notices);
    assertEquals(Map.of("first", "one"), read);
    assertEquals(Map.of(), failed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void joinedStreamsAreOneArchive(String kind) throws IOException {
    byte[] tar = archive("tar", "first", "one", "second", "two");
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (int at = 0; at < tar.length; at += 512) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(kind, joined)) {
        out.write(tar, at, 512);
      }
    }
    walk(save(joined.toByteArray()));
    assertEquals("{first=one, second=two}{}[]", "" + read + failed + notices);
  }

  @Test
  void aTarWithoutItsEndSaysSo() throws IOException {
    byte[] tar = archive("tar", "first", "one", "second", "two");
    walk(save(Arrays.copyOf(tar, 1024)));
    assertEquals(
        "{first=one}{}[the archive has no end marker, so it may be cut short]",
        "" + read + failed + notices);
    walk(save(Arrays.copyOf(tar, 1100)));
    assertEquals(1, failed.size());
  }

  /** Returns a tar's header and content, with a name of the bytes that these characters have. */
  private static String member(String name, char type, String content) throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(name, (byte) type);
    entry.setSize(content.length());
    byte[] header = new byte[512];
    entry.writeEntryHeader(header, ZipEncodingHelper.getZipEncoding(ISO_8859_1), false);
    return new String(header, ISO_8859_1) + content + "\0".repeat(-content.length() & 511);
  }

  private void walkTar(String... members) throws IOException {
    walk(save((String.join("", members) + "\0".repeat(1024)).getBytes(ISO_8859_1)));
  }

  @Test
  void readsAnIncrementalTarAndLeavesLinksToTheVisitor() throws IOException {
    walkTar(
        member("label", 'V', ""),
        member("src/", 'D', "Ya\0\0"),
        member("src/a", '0', "one"),
        member("README", '2', ""));
    assertEquals("{src/a=one}{README=a link, not a file}[]", "" + read + failed + notices);
  }

  @Test
  void eachTarNameIsUtf8OrElseLegacyAndNoneCollide() throws IOException {
    walkTar(
        member("BÃ¤r", '0', "1"),
        member("Bär", '0', "2"),
        member("Bör", '0', "3"),
        member("pax", 'x', "12 path=Bür\n"),
        member("cut", '0', "4"),
        member("pax", 'x', "12 path=Ã©e\n"),
        member("cut", '0', "5"));
    assertEquals("{Bär=1, B%E4r=2, Bör=3, Bür=4, ée=5}", read.toString());
    assertEquals(1, notices.size());
  }

  @Test
  void aNamedCharsetDecodesLegacyNamesAndAGuessMakesNoFolders() throws IOException {
    Charset japanese = Charset.forName("Shift_JIS");
    Path zip = save(zip(japanese, "予定表1", "one", "ソフト", "two"));
    walk(zip);
    assertEquals(2, read.keySet().stream().filter(name -> !name.contains("/")).count());
    assertEquals(
        List.of(
            "some names are not UTF-8 and are read as IBM437; --archive-charset names another charset"),
        notices);
    read.clear();
    legacyNames = japanese;
    walk(zip);
    assertEquals(Map.of("予定表1", "one", "ソフト", "two"), read);
    assertEquals(1, notices.size());
  }

  @Test
  void aZipMayMixUtf8AndLegacyNames() throws IOException {
    walk(
        save(
            zip(
                ISO_8859_1,
                "BÃ¤r",
                "one",
                "B\224r",
                "two",
                "folder\\",
                "",
                "folder\\file",
                "three")));
    assertEquals(Map.of("Bär", "one", "Bör", "two", "folder/file", "three"), read);
  }

  @Test
  void aZip64DirectoryBeforeTheFileIsDamage() throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    zip.writeBytes(Arrays.copyOf("PK\3\4".getBytes(ISO_8859_1), 30));
    zip.writeBytes(("PK\6\7\0\0\0\0" + "\377".repeat(8) + "\1\0\0\0").getBytes(ISO_8859_1));
    zip.writeBytes(Arrays.copyOf("PK\5\6".getBytes(ISO_8859_1), 22));
    walk(save(zip.toByteArray()));
    assertEquals(List.of("the zip archive is damaged or cut short"), List.copyOf(failed.values()));
  }

  @Test
  void aCompressedStreamThatFailsWithinAnEntryStaysFailed() throws IOException {
    byte[] tar = archive("tar", "a", "one", "b", "x".repeat(99));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(file)) {
      gzip.write(tar, 0, 3 * 512 + 50);
    }
    byte[] damaged = file.toByteArray();
    damaged[damaged.length - 8] ^= 1;
    Path archive = save(damaged);
    walk(archive);
    assertEquals(Map.of("a", "one"), read);
    assertTrue(failed.get(archive.toString()).contains("CRC32"), failed.toString());
  }

  @ParameterizedTest
  @CsvSource({"50000, 0, its data cannot be decoded", "1, 67108865, an extended header claims"})
  void extendedHeadersClaimNeitherStackNorHeap(int count, long size, String reason)
      throws IOException {
    TarArchiveEntry extended = new TarArchiveEntry("x", TarArchiveEntry.LF_PAX_EXTENDED_HEADER_LC);
    extended.setSize(size);
    byte[] header = new byte[512];
    extended.writeEntryHeader(header);
    Path archive = save(new String(header, ISO_8859_1).repeat(count).getBytes(ISO_8859_1));
    walk(archive);
    assertTrue(failed.get(archive.toString()).contains(reason), failed.toString());
  }

  private void walk(Path input) {
    new Inputs(100, legacyNames)
        .walk(
            input,
            new Inputs.Visitor() {
              @Override
              public void entry(Entry entry) throws IOException {
                read.put(entry.name(), new String(entry.read(), UTF_8));
              }

              @Override
              public void failure(String name, IOException cause) {
                failed.put(name, cause.getMessage());
              }

              @Override
              public void notice(Notice notice) {
                notices.add(notice.message());
              }
            });
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("input"), bytes);
  }

  private static byte[] archive(String kind, String... namesAndContents) throws IOException {
    if (kind.equals("zip")) {
      return zip(UTF_8, namesAndContents);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    OutputStream out =
        kind.equals("tar")
            ? bytes
            : new CompressorStreamFactory().createCompressorOutputStream(kind, bytes);
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out, "UTF-8")) {
      for (int i = 0; i < namesAndContents.length; i += 2) {
        TarArchiveEntry entry = new TarArchiveEntry(namesAndContents[i], true);
        entry.setSize(namesAndContents[i + 1].length());
        tar.putArchiveEntry(entry);
        tar.write(namesAndContents[i + 1].getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(Charset names, String... namesAndContents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (int i = 0; i < namesAndContents.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndContents[i]));
        zip.write(namesAndContents[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
