package dev.trigon.web;

import static dev.trigon.web.Browser.CHROMIUM;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the viewer says of other formats' files that it refuses, or that the browser changes. */
class ViewerSourcesIT extends ViewerPages {
  private static final String SVG =
      "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='48'/>";

  @BeforeEach
  void open() throws InterruptedException {
    openViewer();
    CHROMIUM.await("!encoding.hidden");
    find("#lossless").click();
  }

  /** Returns a file of 64 × 48 pixels of noise. */
  private static byte[] file(String format, int type, int frames, boolean progressive)
      throws IOException {
    BufferedImage image = new BufferedImage(64, 48, type);
    image.setRGB(0, 0, 64, 48, new Random(1).ints(64 * 48).toArray(), 0, 64);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (param.canWriteProgressive()) {
      param.setProgressiveMode(
          progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      if (frames == 1) {
        writer.write(null, new IIOImage(image, null, null), param);
      } else {
        writer.prepareWriteSequence(null);
        for (int i = 0; i < frames; i++) {
          writer.writeToSequence(new IIOImage(image, null, null), param);
        }
        writer.endWriteSequence();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] file(String format) throws IOException {
    return file(format, BufferedImage.TYPE_INT_RGB, 1, false);
  }

  private static byte[] less(byte[] file, int bytes) {
    return Arrays.copyOf(file, file.length - bytes);
  }

  /** Returns a PNG with one more chunk after its header. */
  private static byte[] pngWith(String type, byte[] payload) throws IOException {
    byte[] png = file("png");
    ByteBuffer out = ByteBuffer.allocate(png.length + 12 + payload.length);
    out.put(png, 0, 33).putInt(payload.length).put(type.getBytes(ISO_8859_1)).put(payload);
    CRC32 crc = new CRC32();
    crc.update(out.array(), 37, 4 + payload.length);
    return out.putInt((int) crc.getValue()).put(png, 33, png.length - 33).array();
  }

  static Stream<Arguments> refused() throws IOException {
    byte[] progressive = file("jpeg", BufferedImage.TYPE_INT_RGB, 1, true);
    byte[] webp = "RIFF\100\0\0\0WEBPVP8L\064\0\0\0".getBytes(ISO_8859_1);
    return Stream.of(
        Arguments.of("the JPEG file is cut short", less(file("jpeg"), 40)),
        Arguments.of("the JPEG file is cut short", less(progressive, 200)),
        Arguments.of("the JPEG file is cut short", Arrays.copyOf(progressive, 99)),
        Arguments.of("the PNG file is cut short", less(file("png"), 999)),
        Arguments.of("the GIF file is cut short", less(file("gif"), 99)),
        Arguments.of("the WebP file is cut short", webp),
        Arguments.of("this browser cannot read TIFF", file("tiff")),
        Arguments.of("an SVG is a drawing", SVG.formatted(0).getBytes(ISO_8859_1)));
  }

  @ParameterizedTest(name = "{index} {0}")
  @MethodSource("refused")
  void namesWhyItRefusesAFile(String cause, byte[] file) throws InterruptedException {
    drop("file", file);
    awaitText("#problem", "Cannot show file: " + cause);
  }

  @Test
  void namesAFolder() throws Exception {
    String pictures = Files.createDirectory(folder.resolve("pictures")).toString();
    Map<String, Object> data =
        Map.of("items", List.of(), "files", List.of(pictures), "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      Browser.devTools(
          "Input.dispatchDragEvent", Map.of("type", type, "x", 200, "y", 300, "data", data));
    }
    awaitText("#problem", "Cannot show pictures: it is a folder");
  }

  static Stream<Arguments> changed() throws IOException {
    return Stream.of(
        Arguments.of("cut 16 bits to 8", file("png", BufferedImage.TYPE_USHORT_GRAY, 1, false)),
        Arguments.of("rounded the colour", file("png", BufferedImage.TYPE_INT_ARGB, 1, false)),
        Arguments.of("kept only one frame", file("gif", BufferedImage.TYPE_BYTE_INDEXED, 2, false)),
        Arguments.of(
            "converted the colours",
            pngWith("gAMA", ByteBuffer.allocate(4).putInt(100_000).array())),
        Arguments.of("drew the SVG's shapes", SVG.formatted(64).getBytes(ISO_8859_1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("changed")
  void saysWhatTheBrowserChangedAndClaimsNoSaving(String change, byte[] file) throws Exception {
    drop("file", file);
    awaitText("#facts", "64 × 48");
    screenshot("changed");
    assertTrue(text("#changes").contains(": it " + change), text("#changes"));
    assertTrue(text("#right-caption").startsWith("Lossless after changes"));
    assertTrue(text("#size span").startsWith("Not comparable"));
  }

  static Stream<byte[]> whole() throws IOException {
    return Stream.of(
        file("jpeg"),
        less(file("jpeg"), 2),
        less(file("jpeg", BufferedImage.TYPE_INT_RGB, 1, true), 2),
        less(file("png"), 12),
        file("gif"),
        file("bmp"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("whole")
  void takesAFileThatHasAllItsPixels(byte[] file) throws InterruptedException {
    drop("file", file);
    awaitText("#facts", "64 × 48");
    assertEquals("", text("#changes"));
    assertTrue(text("#right-caption").startsWith("Lossless ·"));
  }

  @Test
  void metadataThatIsLeftBehindIsNoSaving() throws Exception {
    drop("plain.png", file("png"));
    awaitText("#facts", "64 × 48");
    String saving = text("#size span");
    drop("wordy.png", pngWith("tEXt", ("Comment\0" + "word ".repeat(9999)).getBytes(ISO_8859_1)));
    awaitText("#size span", saving + " without its metadata");
  }
}
