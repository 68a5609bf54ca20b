package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.chunk;
import static dev.trigon.formats.Fixtures.exif;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.noise;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffTags;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
  @TempDir Path folder;

  /** Copies each file to PNG and prints how that went, in a JVM of its own. */
  static final class Converter {
    private Converter() {}

    public static void main(String[] names) {
      for (String name : names) {
        try (OutputStream out = Files.newOutputStream(Path.of("out-" + name))) {
          Picture picture = PictureReader.read(Path.of(name), DecodeOptions.DEFAULT, notice -> {});
          PictureWriter.write(picture, OutputFormat.PNG, out, notice -> {});
          System.out.println("converted " + name);
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private String convertInSmallHeap(String option, Map<String, byte[]> files) throws Exception {
    Tools tools = new Tools(folder);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-Xmx64m", "-XX:+UseSerialGC", "-Xmn8m", option, "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Converter.class.getName()));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      tools.save(file.getKey(), file.getValue());
      command.add(file.getKey());
    }
    return Fixtures.text(tools.run(command.toArray(String[]::new)));
  }

  /** Returns a few bytes in each format that claim a square picture. */
  private static Map<String, byte[]> claims(int side) throws IOException {
    Picture tiny = noise(1, 1, PixelFormat.RGB8);
    byte[] jpeg = write(tiny, OutputFormat.JPEG);
    ByteBuffer.wrap(jpeg).putInt(Fixtures.text(jpeg).indexOf("\377\300") + 5, side * 0x10001);
    byte[] bmp = write(tiny, OutputFormat.BMP);
    littleEndian(bmp).putInt(18, side).putInt(22, side);
    byte[] tiff = write(tiny, OutputFormat.TIFF);
    littleEndian(tiff).putInt(18, side).putInt(30, side);
    byte[] gif = latin1("GIF89a\1\0\1\0\200\0\0abcdef,\0\0\0\0\1\0\1\0\0\2\2D\1\0;");
    littleEndian(gif).putInt(24, side * 0x10001);
    byte[] webp = latin1("RIFF\377\0\0\0WEBPVP8X\12\0\0\0\0\0\0\0wwwhhh\0");
    littleEndian(webp).putInt(24, side - 1).putInt(27, side - 1);
    return Map.of(
        "png",
        Fixtures.png(side, side, 2, chunk("IDAT", new byte[9])),
        "pnm",
        latin1("P6 " + side + " " + side + " 255 abc"),
        "jpeg",
        jpeg,
        "bmp",
        bmp,
        "tiff",
        tiff,
        "gif",
        gif,
        "webp",
        webp);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void aHugeClaimIsCountedAndRefusedInASmallHeap() throws Exception {
    for (byte[] file : claims(60_000).values()) {
      assertEquals(3_600_000_000L, PictureReader.pixelCount(file));
    }
    assertEquals(
        Collections.nCopies(7, "60000x60000 pixels is over the limit of 268435456 pixels"),
        convertInSmallHeap("-Xshare:auto", claims(60_000)).lines().toList());
  }

  @Test
  void aClaimThatTheFileIsTooShortForAllocatesNothing() throws Exception {
    String output = convertInSmallHeap("-Xshare:auto", claims(16_000));
    assertEquals(
        7, output.lines().filter(line -> line.endsWith("file is cut short")).count(), output);
  }

  /** Returns a JPEG of one pixel whose frame header claims this process and a square. */
  private static byte[] jpegClaiming(int process, int side) throws IOException {
    byte[] jpeg = write(noise(1, 1, PixelFormat.RGB8), OutputFormat.JPEG);
    int frame = Fixtures.text(jpeg).indexOf("\377\300");
    ByteBuffer.wrap(jpeg).put(frame + 1, (byte) process).putInt(frame + 5, side * 0x10001);
    return jpeg;
  }

  /** Returns a TIFF one pixel wide, whose strips of one row start at these places in the data. */
  private static byte[] tiffAround(int compression, byte[] data, int... starts) {
    TiffBuilder directory = new TiffBuilder(true);
    directory.putLongs(TiffTags.WIDTH, 1);
    directory.putLongs(TiffTags.HEIGHT, starts.length);
    directory.putLongs(TiffTags.ROWS_PER_STRIP, 1);
    directory.putShorts(TiffTags.BITS_PER_SAMPLE, 8, 8, 8);
    directory.putShorts(TiffTags.COMPRESSION, compression);
    directory.putShorts(TiffTags.PHOTOMETRIC, 6);
    directory.putShorts(TiffTags.SAMPLES_PER_PIXEL, 3);
    directory.putLongs(
        TiffTags.STRIP_BYTE_COUNTS, Arrays.stream(starts).map(at -> data.length - at).toArray());
    directory.putLongs(TiffTags.STRIP_OFFSETS, starts);
    int first = directory.length();
    directory.putLongs(
        TiffTags.STRIP_OFFSETS, Arrays.stream(starts).map(at -> first + at).toArray());
    return Fixtures.concat(directory.toBytes(), data);
  }

  @Test
  void aJpegThatIsLosslessOrWithinATiffCannotClaimMemory() throws Exception {
    Map<String, byte[]> files = new TreeMap<>();
    files.put("a", tiffAround(7, jpegClaiming(0xC0, 1), 0));
    files.put("b", tiffAround(7, jpegClaiming(0xC3, 20_000), 0));
    files.put("c", tiffAround(6, jpegClaiming(0xC2, 20_000), 0));
    files.put("d", tiffAround(7, jpegClaiming(0xC3, 4000), 0));
    files.put("e", Arrays.copyOf(jpegClaiming(0xC3, 16_000), 40_000));
    String tooLarge = "the TIFF file is damaged: a JPEG strip in it is far larger than the picture";
    assertEquals(
        List.of(
            "converted a",
            tooLarge,
            tooLarge,
            "the TIFF file is cut short",
            "the JPEG file is cut short"),
        convertInSmallHeap("-Xshare:auto", files).lines().toList());
  }

  @Test
  void aJpegWithinATiffCannotClaimTime() {
    byte[] scans = latin1("\377\330" + "\377\332\0\2".repeat(101));
    assertEquals(
        "101 JPEG scans is over the limit of 100", Fixtures.refusal(tiffAround(7, scans, 0)));
    byte[] starts = latin1("\377\330".repeat(500));
    assertEquals(
        "the TIFF file is damaged: its JPEG strips overlap",
        Fixtures.refusal(tiffAround(7, starts, IntStream.range(0, 50).map(i -> 2 * i).toArray())));
  }

  @Test
  void stripsMayShareAJpegOnlyIfItIsAboutTheirSize() throws IOException {
    byte[] small = write(noise(16, 16, PixelFormat.RGB8), OutputFormat.JPEG);
    assertEquals(50, Fixtures.read(tiffAround(7, small, new int[50])).height());
    byte[] large = write(Picture.blank(2000, 2000, PixelFormat.RGB8), OutputFormat.JPEG);
    assertEquals(1, Fixtures.read(tiffAround(7, large, 0)).height());
    byte[] padded = Arrays.copyOf(tiffAround(7, large, new int[50]), 1 << 20);
    assertEquals(
        "the TIFF file is damaged: its JPEG strips are far larger than the picture",
        Fixtures.refusal(padded));
  }

  @Test
  void stripsThatShareALongJpegDoNotEachReadAllOfIt() throws IOException {
    byte[] jpeg = Fixtures.jpegWith(noise(1, 1, PixelFormat.RGB8), 0xFE, new byte[60_000]);
    assertEquals(3, Fixtures.read(tiffAround(7, jpeg, new int[3])).height());
    assertEquals("the TIFF file is cut short", Fixtures.refusal(tiffAround(7, jpeg, new int[50])));
  }

  @Test
  void pngAndPnmNeedLittleMoreThanThePictureAndNoAwt() throws Exception {
    Picture large =
        Picture.blank(4000, 4000, PixelFormat.RGB8).withMetadata(Metadata.NONE.withExif(exif(1)));
    String output =
        convertInSmallHeap(
            "-verbose:class",
            Map.of("png", write(large, OutputFormat.PNG), "pnm", write(large, OutputFormat.PNM)));
    assertTrue(output.contains("converted png") && output.contains("converted pnm"));
    assertEquals(
        List.of(),
        output
            .lines()
            .filter(line -> line.matches(".*] (java.awt|javax.imageio|com.twelvemonkeys).*"))
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void thePixelLimitIsExact(OutputFormat format) throws IOException {
    byte[] file = write(noise(6, 5, PixelFormat.RGB8), format);
    assertEquals(
        6, PictureReader.read(file, DecodeOptions.DEFAULT.withMaxPixels(30), notice -> {}).width());
    IOException refused =
        assertThrows(
            IOException.class,
            () -> PictureReader.read(file, DecodeOptions.DEFAULT.withMaxPixels(29), notice -> {}));
    assertEquals("6x5 pixels is over the limit of 29 pixels", refused.getMessage());
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF", "BMP"})
  void theMetadataLimitCountsBlocksAsTheyAreUnpacked(OutputFormat format) throws IOException {
    Metadata large = Metadata.NONE.withIccProfile(Arrays.copyOf(Fixtures.wideProfile(), 100_000));
    byte[] file = write(noise(6, 5, PixelFormat.RGB8).withMetadata(large), format);
    DecodeOptions enough = DecodeOptions.DEFAULT.withMaxMetadataBytes(100_000);
    assertEquals(large, PictureReader.read(file, enough, notice -> {}).metadata());
    IOException refused =
        assertThrows(
            IOException.class,
            () -> PictureReader.read(file, enough.withMaxMetadataBytes(99_999), notice -> {}));
    assertEquals("the metadata is over the limit of 99999 bytes", refused.getMessage());
  }

  @Test
  void countsThePixelsOfATrigonFile() throws IOException {
    assertEquals(
        30,
        PictureReader.pixelCount(
            Trigon.encode(noise(6, 5, PixelFormat.RGB8), EncodeOptions.DEFAULT)));
  }
}
