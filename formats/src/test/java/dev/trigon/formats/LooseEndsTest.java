package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noticesOf;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.refusal;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.Libraries;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose pixels are all there, among missing markers, bad chunks, padding and trailers. */
class LooseEndsTest {
  private static final Picture PICTURE = scene(75, 53, PixelFormat.RGB8);
  private static final String GIF_START = "GIF89a\1\0\1\0\200\0\0abcdef";
  private static final String GIF_FRAME = ",\0\0\0\0\1\0\1\0\0\2\2D\1";
  private static final Picture ABC = Picture.of(1, 1, PixelFormat.RGB8, latin1("abc"));

  /** Returns a JPEG with subsampled chroma. */
  private static byte[] jpeg(boolean progressive) throws IOException {
    ImageWriter writer = Libraries.jdkPlugin(ImageWriterSpi.class, "jpeg").createWriterInstance();
    ImageWriteParam parameters = writer.getDefaultWriteParam();
    parameters.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(Libraries.imageOver(PICTURE), null, null), parameters);
    }
    return file.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJpegWithoutItsEndMarkerIsReadOnlyIfItsScansAreWhole(boolean progressive)
      throws IOException {
    byte[] whole = jpeg(progressive);
    byte[] junk = new byte[5000];
    new Random(1).nextBytes(junk);
    for (byte[] trailer :
        List.of(new byte[0], new byte[5000], junk, whole, latin1("text ".repeat(999)))) {
      List<String> notices =
          noticesOf(concat(Arrays.copyOf(whole, whole.length - 2), trailer), read(whole));
      assertEquals(Fixtures.NO_END, notices.get(0));
      assertEquals(trailer.length == 0 ? 1 : 2, notices.size());
    }
    // A cut among the last few blocks, followed by other bytes, can pass for other pixels.
    for (int length = 200; length < whole.length - 2; length += 13) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertEquals("the JPEG file is cut short", refusal(cut));
      assertThrows(IOException.class, () -> read(concat(cut, new byte[5000])), "cut at " + length);
    }
    assertThrows(
        IOException.class, () -> read(concat(Arrays.copyOf(whole, whole.length * 2 / 3), junk)));
  }

  @Test
  void aProgressiveJpegThatEndsBeforeItsLastScanSaysSo() throws IOException {
    byte[] whole = jpeg(true);
    byte[] early = Arrays.copyOf(whole, Fixtures.text(whole).lastIndexOf("\377\304"));
    assertEquals("the JPEG file is cut short", refusal(early));
    List<String> notices = new ArrayList<>();
    read(concat(early, latin1("\377\331")), notices);
    assertEquals(
        List.of("the progressive JPEG ends before its last scan, so it may lack detail"), notices);
  }

  @Test
  void aHarmlessWarningDoesNotHideMissingPixels() throws IOException {
    byte[] whole = jpeg(true);
    byte[] padded =
        Fixtures.insert(whole, Fixtures.text(whole).lastIndexOf("\377\304"), new byte[40]);
    assertEquals(1, noticesOf(padded, read(whole)).size());
    assertEquals(
        "the JPEG file is cut short",
        refusal(concat(Arrays.copyOf(padded, padded.length - 30), latin1("\377\331"))));
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "BMP", "PNM"})
  void aTrailerIsNamed(OutputFormat format) throws IOException {
    byte[] file = write(PICTURE, format);
    assertEquals(List.of(), noticesOf(file, read(file)));
    assertEquals(
        List.of("700 bytes after the end of the picture are left out"),
        noticesOf(concat(file, new byte[700]), read(file)));
  }

  @Test
  void aPngNeedsNoEnd() throws IOException {
    byte[] file = write(PICTURE, OutputFormat.PNG);
    assertEquals(
        List.of(Fixtures.NO_END), noticesOf(Arrays.copyOf(file, file.length - 12), PICTURE));
    for (int missing = 1; missing <= 30; missing++) {
      assertEquals(
          Fixtures.NO_END, noticesOf(Arrays.copyOf(file, file.length - missing), PICTURE).get(0));
    }
  }

  @Test
  void aBadAncillaryChunkIsLeftOutWhereverItStands() throws IOException {
    byte[] wrongChecksum = chunk("tEXt", latin1("Title\0x"));
    wrongChecksum[14] ^= 1;
    byte[] wrongLength = chunk("tEXt", latin1("Title\0x"));
    wrongLength[1] = 9;
    byte[] file = write(PICTURE, OutputFormat.PNG);
    for (byte[] bad :
        List.of(
            wrongChecksum,
            wrongLength,
            chunk("iCCP", latin1("p\0\0not deflate")),
            chunk("gAMA", new byte[3]),
            chunk("zTXt", latin1("no end")))) {
      // After the header, between two chunks of pixels, and before the end.
      for (int at :
          new int[] {Fixtures.PNG_HEADER_END, Fixtures.PNG_HEADER_END + 14, file.length - 12}) {
        byte[] damaged = Fixtures.insert(file, at, bad);
        assertEquals(
            List.of(
                "the " + Fixtures.text(bad).substring(4, 8) + " chunk is damaged, and is left out"),
            noticesOf(damaged, PICTURE));
        assertEquals(Metadata.NONE, read(damaged).metadata());
      }
    }
  }

  @Test
  void aGifMayHaveStrayBytesAndLackItsEnd() throws IOException {
    List<String> stray = List.of("stray bytes between the blocks of the GIF are passed over");
    assertEquals(List.of(), noticesOf(latin1(GIF_START + GIF_FRAME + "\0;"), ABC));
    assertEquals(
        stray, noticesOf(latin1(GIF_START + "!\371\4\0\0\0\0\0\0" + GIF_FRAME + "\0;"), ABC));
    assertEquals(stray, noticesOf(latin1(GIF_START + GIF_FRAME + "\0\0;"), ABC));
    for (String end : List.of("", "\0", "\0!\376\77cut")) {
      assertEquals(List.of(Fixtures.NO_END), noticesOf(latin1(GIF_START + GIF_FRAME + end), ABC));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TUPLTYPE\n", "TUPLTYPE \n", "TUPLTYPE\nTUPLTYPE RGB\n", ""})
  void aPamNeedsNoTupleType(String line) throws IOException {
    String file = "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 3\nMAXVAL 255\n" + line + "ENDHDR\nabc";
    assertEquals(List.of(), noticesOf(latin1(file), ABC));
    assertEquals(List.of(), noticesOf(latin1(file.replace("\n", "\r\n")), ABC));
  }

  @Test
  void aPamsFourthChannelIsAlphaOnlyIfItsTypeAllows() throws IOException {
    assertEquals(
        List.of("an extra channel is left out"),
        noticesOf(
            latin1("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB\nENDHDR\nabcd"), ABC));
    assertEquals(List.of(), noticesOf(latin1("P6\r\n1 1\r\n255\r\nabc"), ABC));
  }
}
