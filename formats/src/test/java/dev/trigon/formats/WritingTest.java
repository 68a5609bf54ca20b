package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.assertSameSamples;
import static dev.trigon.formats.Fixtures.noise;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.png.PngFilters;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void imageMagickAndWeReadBackEverySample(PixelFormat format) throws Exception {
    Picture picture = noise(37, 23, format);
    List<OutputFormat> exact = new ArrayList<>(List.of(OutputFormat.PNG, OutputFormat.TIFF));
    if (format.bits() == 8) {
      exact.add(OutputFormat.BMP);
    }
    if (!format.hasAlpha()) {
      exact.add(OutputFormat.PNM);
    }
    Tools tools = new Tools(folder);
    for (OutputFormat output : exact) {
      List<String> notices = new ArrayList<>();
      byte[] file = write(picture, output, notices);
      Picture back = read(file, notices);
      boolean widened = output == OutputFormat.BMP && format == PixelFormat.GREY_ALPHA8;
      assertSameSamples(widened ? PictureSamples.toColour(picture) : picture, back);
      assertEquals(Metadata.NONE, back.metadata());
      assertEquals(List.of(), notices);
      tools.save("out." + output.suffix(), file);
      assertSameSamples(
          PictureSamples.convert(picture, PixelFormat.RGBA16),
          tools.look("out." + output.suffix(), ""));
    }
  }

  @Test
  void aPlainPngHasNothingButItsPixels() throws IOException {
    byte[] file = write(noise(9, 9, PixelFormat.RGB8), OutputFormat.PNG);
    for (int at = Fixtures.PNG_HEADER_END;
        at < file.length - 12;
        at += 12 + ByteBuffer.wrap(file).getInt(at)) {
      assertEquals("IDAT", Fixtures.text(file).substring(at + 4, at + 8));
    }
  }

  @Test
  void aPngOfManyBandsIsOneStreamAndTheSameOnAnyThreads() throws IOException {
    Picture picture = scene(1200, 1300, PixelFormat.RGB8);
    byte[] file = write(picture, OutputFormat.PNG);
    ByteArrayOutputStream alone = new ByteArrayOutputStream();
    PictureWriter.write(picture, OutputFormat.PNG, alone, notice -> {}, 1);
    assertArrayEquals(file, alone.toByteArray());
    assertSameSamples(picture, read(file));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(file));
    assertArrayEquals(
        picture.bytes(), (byte[]) image.getRaster().getDataElements(0, 0, 1200, 1300, null));
  }

  @Test
  void paethWithoutBranchesEqualsTheDefinition() {
    int wrong = 0;
    for (int i = 0; i < 1 << 24; i++) {
      int left = i >> 16;
      int up = (i >> 8) & 0xFF;
      int corner = i & 0xFF;
      int guess = left + up - corner;
      int best = Math.abs(guess - up) < Math.abs(guess - left) ? up : left;
      best = Math.abs(guess - corner) < Math.abs(guess - best) ? corner : best;
      wrong += best == PngFilters.paeth(left, up, corner) ? 0 : 1;
    }
    assertEquals(0, wrong);
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNM"})
  void flattensOntoWhiteAndSaysSo(OutputFormat format) throws IOException {
    for (int alpha : new int[] {0, 128, 255}) {
      List<String> notices = new ArrayList<>();
      Picture red = Picture.of(1, 1, PixelFormat.RGBA8, new byte[] {-1, 0, 0, (byte) alpha});
      Picture back = read(write(red, format, notices));
      assertEquals(PixelFormat.RGB8, back.format());
      assertEquals(255, back.sample(0, 0, 0), 2);
      assertEquals(255 - alpha, back.sample(0, 0, 1), 2);
      String notice = format + " has no transparency, so the picture is flattened onto white";
      assertEquals(alpha == 255 ? List.of() : List.of(notice), notices);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "BMP"})
  void reducesSixteenBitsAndKeepsGreyAsGrey(OutputFormat format) throws IOException {
    List<String> notices = new ArrayList<>();
    Picture back =
        read(
            write(
                Picture.of(1, 1, PixelFormat.GREY16, new short[] {(short) 0x8080}),
                format,
                notices));
    assertSameSamples(Picture.of(1, 1, PixelFormat.GREY8, new byte[] {(byte) 128}), back);
    assertEquals(
        List.of(format + " has 8 bits a sample, so the picture is reduced from 16"), notices);
  }

  @Test
  void jpegKeepsChromaAtFullSize() throws Exception {
    Tools tools = new Tools(folder);
    tools.save("out.jpg", write(scene(40, 30, PixelFormat.RGB8), OutputFormat.JPEG));
    assertEquals(
        "92 1x1,1x1,1x1",
        Fixtures.text(
            tools.run("convert", "out.jpg", "-format", "%Q %[jpeg:sampling-factor]", "info:")));
  }

  @Test
  void refusesAPictureTooWideForJpeg() {
    Picture wide = Picture.blank(65_501, 1, PixelFormat.GREY8);
    IOException refused = assertThrows(IOException.class, () -> write(wide, OutputFormat.JPEG));
    assertEquals("JPEG holds at most 65500 pixels on a side; use PNG", refused.getMessage());
  }

  @Test
  void findsFormatsByNameAndSuffix() {
    assertEquals(Optional.of(OutputFormat.JPEG), OutputFormat.ofName("JPEG"));
    assertEquals(Optional.of(OutputFormat.TIFF), OutputFormat.ofFileName("a.b.TIF"));
    assertEquals(Optional.empty(), OutputFormat.ofFileName("png"));
    assertEquals(Optional.empty(), OutputFormat.ofName("webp"));
  }
}
