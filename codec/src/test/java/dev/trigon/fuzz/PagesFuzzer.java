package dev.trigon.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.Checksums;
import dev.trigon.internal.container.TriFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Every page of any file, its checksums repaired, gives a reduced region or a TrigonException, and
 * an edit of the metadata changes nothing else.
 */
final class PagesFuzzer {
  private static final DecodeOptions OPTIONS = ContainerFuzzer.OPTIONS.withMaxPages(8);
  private static final Metadata CAPTION =
      Metadata.NONE.withTexts(List.of(new Metadata.Text("Title", "Café")));

  private PagesFuzzer() {}

  /** Returns whether the input got as far as being edited. */
  static boolean survives(byte[] input) throws IOException {
    byte[] file = Checksums.repair(input);
    ByteArrayOutputStream edited = new ByteArrayOutputStream();
    try (TrigonFile open = Trigon.open(file, OPTIONS)) {
      open.copy((page, old) -> replacement(file, page), edited);
    } catch (TrigonException refused) {
      return false;
    }
    try (TrigonFile before = Trigon.open(file, OPTIONS);
        TrigonFile after = Trigon.open(edited.toByteArray(), OPTIONS)) {
      assertEquals(before.info().pageCount(), after.info().pageCount());
      Random random = new Random(Arrays.hashCode(input));
      for (int index = 0; index < before.info().pageCount(); index++) {
        FileInfo page = after.page(index).info();
        assertEquals(replacement(file, index), page.metadata());
        int x = random.nextInt(page.width());
        int y = random.nextInt(page.height());
        Region region = new Region(x, y, page.width() - x, page.height() - y);
        DecodeOptions view =
            OPTIONS.withRegion(region).withMaxSize(1 + random.nextInt(region.width()) / 3);
        assertEquals(outcome(before.page(index), view), outcome(after.page(index), view));
      }
      assertEquals(verdict(before), verdict(after));
    }
    return true;
  }

  /** A reversible JPEG refuses an edit that removes the JPEG's own metadata. */
  private static Metadata replacement(byte[] file, int page) throws IOException {
    Metadata own = new TriFile(ByteSource.of(file), OPTIONS).page(page).packedMetadata();
    return own.equals(Metadata.NONE) ? CAPTION : own;
  }

  private static String outcome(TrigonFile page, DecodeOptions view) throws IOException {
    try {
      Picture salvaged = page.salvage(view).picture();
      Picture decoded = page.decode(view);
      assertTrue(Math.max(decoded.width(), decoded.height()) <= view.maxSize());
      assertEquals(
          List.of(salvaged.width(), salvaged.height()), List.of(decoded.width(), decoded.height()));
      return decoded.format().bits() == 8
          ? Arrays.toString(decoded.bytes())
          : Arrays.toString(decoded.shorts());
    } catch (TrigonException refused) {
      return refused.reason().name();
    }
  }

  private static boolean verdict(TrigonFile file) throws IOException {
    try {
      file.verify(OPTIONS);
      return true;
    } catch (TrigonException refused) {
      return false;
    }
  }
}
