package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.TrigonException.Limit;
import dev.trigon.TrigonException.Reason;
import dev.trigon.internal.container.Checksums;
import dev.trigon.internal.lossless.Drawings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  private static final DecodeOptions WHOLE = DecodeOptions.DEFAULT;
  private static final EncodeOptions EXACT = EncodeOptions.DEFAULT.withLossless(true).withEffort(1);
  private static final List<byte[]> PAGES =
      List.of(
          Trigon.encode(
              Drawings.BOXES
                  .draw(30, 20, PixelFormat.GREY8, 1)
                  .withMetadata(Metadata.NONE.withOneBit(true)),
              EXACT),
          Trigon.encode(
              Drawings.WAVES.draw(600, 10, PixelFormat.RGB8, 2),
              EXACT.withLossless(false).withOverviews(true)),
          Trigon.encode(
              Drawings.WAVES
                  .draw(10, 40, PixelFormat.RGBA16, 3)
                  .withMetadata(Metadata.NONE.withDensity(new Density(200, 100))),
              EXACT));

  private static byte[] joined(List<byte[]> files) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (PageWriter pages = new PageWriter()) {
      for (byte[] file : files) {
        pages.next().write(file);
      }
      assertEquals(pages.writeTo(out), out.size());
    }
    return out.toByteArray();
  }

  @Test
  void aPageWriterRefusesAnEndedStreamAndUseAfterClosing() throws IOException {
    PageWriter pages = new PageWriter();
    OutputStream first = pages.next();
    OutputStream second = pages.next();
    assertThrows(IllegalStateException.class, () -> first.write(0));
    second.write(0);
    pages.close();
    assertThrows(IllegalStateException.class, () -> second.write(new byte[1]));
    assertThrows(IllegalStateException.class, () -> pages.writeTo(new ByteArrayOutputStream()));
  }

  private static byte[] copyOf(TrigonFile file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.copy((page, old) -> old, out);
    return out.toByteArray();
  }

  @Test
  void eachPageComesBackAsTheFileThatItWas() throws IOException {
    byte[] file = joined(PAGES);
    try (TrigonFile open = Trigon.open(file, WHOLE)) {
      assertEquals(3, open.info().pageCount());
      assertEquals(file.length, open.info().size());
      for (int page = 2; page >= 0; page--) {
        assertArrayEquals(PAGES.get(page), copyOf(open.page(page)));
        assertEquals(1, open.page(page).info().pageCount());
      }
      DecodeOptions small = WHOLE.withMaxSize(100);
      assertArrayEquals(
          Trigon.decode(PAGES.get(1), small).bytes(), open.page(1).decode(small).bytes());
      assertThrows(IndexOutOfBoundsException.class, () -> open.page(3));
      assertThrows(IndexOutOfBoundsException.class, () -> open.page(0).page(1));
    }
    assertArrayEquals(Trigon.decode(PAGES.get(0)).bytes(), Trigon.decode(file).bytes());
  }

  @Test
  void joiningTakesAnyNumberOfPagesFromEachFile() throws IOException {
    assertArrayEquals(PAGES.get(1), joined(List.of(new byte[0], PAGES.get(1))));
    assertArrayEquals(joined(PAGES), joined(List.of(PAGES.get(0), joined(PAGES.subList(1, 3)))));
    assertThrows(IllegalStateException.class, () -> joined(List.of()));
    byte[] cut = Arrays.copyOf(PAGES.get(0), PAGES.get(0).length - 1);
    assertThrows(TrigonException.class, () -> joined(List.of(cut, PAGES.get(1))));
  }

  @Test
  void aPageNeedsNoByteOfThoseBeforeIt() throws IOException {
    byte[] file = joined(PAGES);
    int last = file.length - PAGES.get(2).length;
    Arrays.fill(file, last - PAGES.get(1).length - 5, last, (byte) 0);
    try (TrigonFile open = Trigon.open(file, WHOLE)) {
      assertArrayEquals(Trigon.decode(PAGES.get(2)).shorts(), open.page(2).decode(WHOLE).shorts());
      assertEquals(
          Reason.DAMAGED, assertThrows(TrigonException.class, () -> open.page(1)).reason());
    }
  }

  @Test
  void verifyingCoversEveryPageAlsoOfAStream() throws IOException {
    byte[] file = joined(PAGES);
    InputStream in = new ByteArrayInputStream(file);
    assertEquals(3, Trigon.verify(in, WHOLE).pageCount());
    assertEquals(0, in.available());
    file[file.length - 1] ^= 1;
    TrigonException fault = assertThrows(TrigonException.class, () -> Trigon.verify(file, WHOLE));
    assertTrue(fault.getMessage().contains("tile 0 of page 3"), fault.getMessage());
  }

  @Test
  void aPageThatIsLargerThanListedIsDamage() throws IOException {
    byte[] small = Trigon.encode(Picture.blank(20, 20, PixelFormat.GREY8), EXACT);
    byte[] file = joined(List.of(small, small));
    byte[] larger = small.clone();
    larger[8] = 30;
    System.arraycopy(Checksums.repair(larger), 0, file, file.length - small.length, small.length);
    String message =
        assertThrows(TrigonException.class, () -> Trigon.verify(file, WHOLE)).getMessage();
    assertTrue(message.contains("page 2 differs"), message);
  }

  @Test
  void theLimitsCoverTheNumberOfPagesAndTheirTotal() throws IOException {
    byte[] file = joined(PAGES);
    assertEquals(
        3,
        Trigon.verify(file, WHOLE.withMaxPages(3).withMaxPixels(7000).withMaxTiles(4)).pageCount());
    Map.of(
            Limit.PAGES,
            WHOLE.withMaxPages(2),
            Limit.PIXELS,
            WHOLE.withMaxPixels(6999),
            Limit.TILES,
            WHOLE.withMaxTiles(3))
        .forEach((limit, options) ->
            assertEquals(
                Optional.of(limit),
                assertThrows(TrigonException.class, () -> Trigon.info(file, options)).limit()));
  }

  @Test
  void aPageServesUntilItsFileIsClosed(@TempDir Path folder) throws IOException {
    TrigonFile file = Trigon.open(Files.write(folder.resolve("pages.tri"), joined(PAGES)), WHOLE);
    file.page(1).close();
    TrigonFile page = file.page(2);
    assertEquals(40, page.decode(WHOLE).height());
    file.close();
    assertThrows(IllegalStateException.class, () -> page.decode(WHOLE));
  }
}
