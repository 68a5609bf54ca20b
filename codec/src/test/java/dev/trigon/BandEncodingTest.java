package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.internal.lossless.Drawings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pictures that are fed to the encoder in bands. */
class BandEncodingTest {
  private static final EncodeOptions QUICK =
      EncodeOptions.DEFAULT.withEffort(1).withPreview(Preview.ALWAYS);

  /** A picture in bands, which checks the thread and counts the rows that are read. */
  private static class Counted implements BandSource {
    private final Picture picture;
    private final Thread owner = Thread.currentThread();
    long rowsRead;

    Counted(Picture picture) {
      this.picture = picture;
    }

    @Override
    public int width() {
      return picture.width();
    }

    @Override
    public int height() {
      return picture.height();
    }

    @Override
    public PixelFormat format() {
      return picture.format();
    }

    @Override
    public Metadata metadata() {
      return Metadata.NONE.withXmp(new byte[] {1});
    }

    @Override
    public void read(int top, Picture band) throws IOException {
      assertSame(owner, Thread.currentThread());
      rowsRead += band.height();
      picture.read(top, band);
    }
  }

  /** The first picture is more than one band, and the last but one takes the lossless fallback. */
  @ParameterizedTest
  @CsvSource({
    "WAVES, 1030, 1100, RGB8, false, 3",
    "WAVES, 70, 2100, RGBA16, false, 3",
    "WAVES, 600, 530, GREY16, true, 2",
    "BOXES, 530, 1030, RGB8, false, 5",
    "NOISE, 1, 1, GREY_ALPHA8, false, 5"
  })
  void bandsGiveTheBytesOfTheWholePictureInFewPasses(
      Drawings drawing, int width, int height, PixelFormat format, boolean lossless, int passes)
      throws IOException {
    Picture picture = drawing.draw(width, height, format, 1);
    Counted source = new Counted(picture);
    EncodeOptions options = QUICK.withLossless(lossless);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long size = Trigon.encode(source, options, out).size();
    assertArrayEquals(
        Trigon.encode(picture.withMetadata(source.metadata()), options), out.toByteArray());
    assertEquals(out.size(), size);
    assertTrue(source.rowsRead <= (long) passes * height, source.rowsRead + " rows");
  }

  @Test
  void aSourcesFailureIsThrownAsItIsAndNothingIsWritten() {
    IOException fault = new IOException("gone");
    BandSource failing =
        new Counted(Drawings.WAVES.draw(20, 1500, PixelFormat.GREY8, 1)) {
          @Override
          public void read(int top, Picture band) throws IOException {
            if (top + band.height() > 1000) {
              throw fault;
            }
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (EncodeOptions options : new EncodeOptions[] {QUICK, QUICK.withLossless(true)}) {
      assertSame(
          fault, assertThrows(IOException.class, () -> Trigon.encode(failing, options, out)));
    }
    assertEquals(0, out.size());
  }
}
