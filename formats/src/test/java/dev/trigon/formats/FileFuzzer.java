package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.tiff.TiffWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;

/** Any file is refused in one line, or gives a picture that can be written. */
final class FileFuzzer {
  private static final DecodeOptions SMALL =
      DecodeOptions.DEFAULT.withMaxPixels(1 << 15).withMaxMetadataBytes(1 << 16).withThreads(1);

  private static final Set<InputFormat> BANDED =
      Set.of(InputFormat.PNG, InputFormat.TIFF, InputFormat.PNM);

  private FileFuzzer() {}

  /** Returns whether the input is of this format and got as far as a picture. */
  static boolean reads(InputFormat format, byte[] file) throws IOException {
    Picture picture;
    long pixels;
    try {
      if (InputFormat.of(new FileBytes(file)) != format) {
        return false;
      }
      pixels = PictureReader.pixelCount(file);
      picture = PictureReader.read(file, SMALL, notice -> {});
    } catch (IOException refused) {
      assertOneLine(refused);
      return false;
    }
    assertEquals(pixels, (long) picture.width() * picture.height());
    if (BANDED.contains(format)) {
      readsTheSameInBands(file, picture);
    }
    if (format == InputFormat.TIFF) {
      copiesEveryPage(file);
    }
    OutputFormat[] outputs = OutputFormat.values();
    OutputFormat output = outputs[Math.floorMod(Arrays.hashCode(file), outputs.length)];
    assertTrue(Fixtures.write(picture, output).length > 0);
    return true;
  }

  /** With room in the heap for only a few rows, the picture is decoded in bands. */
  private static void readsTheSameInBands(byte[] file, Picture whole) throws IOException {
    long heapBytes = PictureSamples.rowBytes(whole) * (1L + file.length % 4);
    try (OpenPicture open = PictureReader.open(file, SMALL, notice -> {}, heapBytes)) {
      Picture banded = BandSources.toPicture(open.bands());
      Fixtures.assertSameSamples(whole, banded);
      assertEquals(whole.metadata(), banded.metadata());
    }
  }

  /** The pages that can be read are written as one TIFF, which gives as many back. */
  private static void copiesEveryPage(byte[] file) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    TiffWriter tiff = new TiffWriter(copy);
    int count;
    try (PicturePages pages = PicturePages.of(file, SMALL.withMaxPages(8))) {
      count = pages.count();
      for (int index = 0; index < count; index++) {
        try (OpenPicture page =
            pages.open(index, Integer.MAX_VALUE, notice -> {}, Long.MAX_VALUE)) {
          PictureWriter.writePage(page.bands(), tiff, index == count - 1, notice -> {});
        }
      }
    } catch (IOException refused) {
      assertOneLine(refused);
      return;
    }
    try (PicturePages pages = PicturePages.of(copy.toByteArray(), SMALL)) {
      assertEquals(count, pages.count());
    }
  }

  static void assertOneLine(IOException refused) {
    assertTrue(refused.getMessage().matches("[ -~]{10,220}"), refused.getMessage());
  }
}
