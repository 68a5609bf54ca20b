package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetadataEditTest {
  private static final DecodeOptions WHOLE = DecodeOptions.DEFAULT;
  private static final Metadata CAPTION =
      Metadata.NONE.withTexts(List.of(new Metadata.Text("Title", "Café")));

  private static byte[] edited(byte[] file, Metadata.Edit edit) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TrigonFile open = Trigon.open(file, WHOLE)) {
      assertEquals(open.copy(edit, out), out.size());
    }
    return out.toByteArray();
  }

  @Test
  void aFileOfAnyVersionChangesOnlyInItsMetadata() throws IOException {
    Path frozen = Path.of(System.getProperty("trigon.root", ".."), "testimages", "conformance");
    for (String name :
        List.of("all-chunks.tri", "v2-all-chunks.tri", "overviews.tri", "pages.tri")) {
      byte[] file = Files.readAllBytes(frozen.resolve(name));
      byte[] changed = edited(file, (page, old) -> page == 0 ? CAPTION : old);
      FileInfo info = Trigon.verify(changed, WHOLE);
      assertEquals(CAPTION, info.metadata());
      assertEquals(file[4], changed[4]);
      assertEquals(Trigon.info(file, WHOLE).preview().isPresent(), info.preview().isPresent());
      int body = file.length - (int) new TriFile(ByteSource.of(file), WHOLE).head.end;
      assertArrayEquals(
          Arrays.copyOfRange(file, file.length - body, file.length),
          Arrays.copyOfRange(changed, changed.length - body, changed.length));
    }
  }

  @Test
  void unknownChunksAndLaterBytesStayAndRepeatedMetadataGoes() throws IOException {
    byte[] unknown = {1, 2, 3};
    byte[] file =
        Forgery.grey(3, 2)
            .chunk(Layout.XMP, new byte[] {1})
            .chunk('q', unknown)
            .chunk(Layout.XMP, new byte[] {2})
            .chunk('q', unknown)
            .emptyTiles(1)
            .toFile();
    byte[] bare = Forgery.grey(3, 2).chunk('q', unknown).chunk('q', unknown).emptyTiles(1).toFile();
    assertArrayEquals(
        Arrays.copyOf(bare, bare.length + 9),
        edited(Arrays.copyOf(file, file.length + 9), (page, old) -> Metadata.NONE));
  }

  @Test
  void anEditInPlaceIsWholeOrNotAtAll(@TempDir Path folder) throws IOException {
    byte[] file = SampleFile.LOSSY_METADATA.encode();
    Path path = Files.write(folder.resolve("a.tri"), file);
    try (TrigonFile open = Trigon.open(path, WHOLE)) {
      open.copy((page, old) -> CAPTION, path);
      assertEquals(CAPTION, Trigon.verify(path, WHOLE).metadata());
      open.copy((page, old) -> old, path);
      assertArrayEquals(file, Files.readAllBytes(path));
    }
    byte[] cut = Arrays.copyOf(file, file.length - 1);
    try (TrigonFile open = Trigon.open(Files.write(path, cut), WHOLE)) {
      assertThrows(TrigonException.class, () -> open.copy((page, old) -> CAPTION, path));
    }
    assertArrayEquals(cut, Files.readAllBytes(path));
    assertArrayEquals(new String[] {"a.tri"}, folder.toFile().list());
  }
}
