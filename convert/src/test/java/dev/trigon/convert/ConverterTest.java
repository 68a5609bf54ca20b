package dev.trigon.convert;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.PageJoiner;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConverterTest {
  private static final EncodeOptions EXACT = EncodeOptions.DEFAULT.withLossless(true).withEffort(1);
  private static final FromTrigon TO_PNG = FromTrigon.to(OutputFormat.PNG);
  private static final Picture NOISE = noise(24, 16);

  @TempDir Path folder;

  private static Picture noise(int width, int height) {
    Picture picture = Picture.blank(width, height, PixelFormat.RGB8);
    new Random(1).nextBytes(picture.bytes());
    return picture;
  }

  private static byte[] file(Picture picture, OutputFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PictureWriter.write(picture, format, out, notice -> {});
    return out.toByteArray();
  }

  private static byte[] png() throws IOException {
    return file(NOISE, OutputFormat.PNG);
  }

  private static Converted convert(Converter converter, byte[] file) throws IOException {
    return converter.convert(new ByteArrayInputStream(file), OutputStream.nullOutputStream());
  }

  private static List<Kind> kinds(Converted result) {
    return result.notices().stream().map(Notice::kind).distinct().toList();
  }

  @Test
  void aSidewaysJpegBecomesUprightAndKeepsItsMetadata() throws IOException {
    Metadata.Text comment = new Metadata.Text("Comment", "harbour");
    byte[] jpeg =
        file(NOISE.withMetadata(Metadata.NONE.withTexts(List.of(comment))), OutputFormat.JPEG);
    ByteArrayOutputStream upload = new ByteArrayOutputStream();
    // The start marker, and an Exif segment with orientation 6.
    upload.write(
        HexFormat.of()
            .parseHex(
                "ffd8ffe100224578696600004d4d002a000000080001011200030000000100060000"
                    + "00000000"));
    upload.write(jpeg, 2, jpeg.length - 2);
    Path tri = folder.resolve("a.tri");
    Converted result =
        ToTrigon.DEFAULT.convert(new ByteArrayInputStream(upload.toByteArray()), tri);
    Picture stored = Trigon.decode(Files.readAllBytes(tri));
    assertEquals(List.of(16, 24), List.of(stored.width(), stored.height()));
    assertEquals(List.of(comment), stored.metadata().texts());
    assertTrue(stored.metadata().exif().isPresent());
    assertEquals(Files.size(tri), result.size());
    assertEquals(List.of(), result.notices());
  }

  @Test
  void noticesSayWhatWasLost() throws IOException {
    Converted flattened =
        convert(
            FromTrigon.to(OutputFormat.JPEG),
            Trigon.encode(Picture.blank(8, 8, PixelFormat.RGBA16), EXACT));
    assertEquals(List.of(Kind.CHANNEL, Kind.DEPTH), kinds(flattened));
    assertTrue(flattened.lostAnything());

    Converted padded = convert(ToTrigon.DEFAULT, Arrays.copyOf(png(), png().length + 5));
    assertEquals(List.of(Kind.EXTRA_DATA), kinds(padded));
    assertTrue(padded.lostAnything());
  }

  @Test
  void aNoticeNeedNotBeALoss() throws IOException {
    byte[] withoutEnd = Arrays.copyOf(png(), png().length - 12);
    Converted result = convert(ToTrigon.DEFAULT.withTargetSize(1_000_000), withoutEnd);
    assertEquals(List.of(Kind.IRREGULAR_SOURCE, Kind.TARGET), kinds(result));
    assertFalse(result.lostAnything());
  }

  @Test
  void damageIsATrigonExceptionUnlessItIsSalvaged() throws IOException {
    byte[] tri = Trigon.encode(noise(640, 8), EXACT);
    byte[] cut = Arrays.copyOf(tri, tri.length - 9);
    TrigonException fault = assertThrows(TrigonException.class, () -> convert(TO_PNG, cut));
    assertEquals(TrigonException.Reason.TRUNCATED, fault.reason());
    Converted salvaged = convert(TO_PNG.withSalvage(true), cut);
    assertEquals(List.of(Kind.TILES), kinds(salvaged));
    assertTrue(salvaged.lostAnything());
  }

  @Test
  void aThousandLostTilesAreNamedInAllPagesTogether() throws IOException {
    int tiles = 600;
    TileGrid grid = new TileGrid(1, 32 * tiles, 32, 32);
    Header header = new Header(1, CodingMode.LOSSLESS, 0, grid, PixelFormat.GREY8, 0);
    byte[] tile = "a tile".getBytes(StandardCharsets.US_ASCII);
    byte[] page =
        new TriWriter(header, new byte[1], Metadata.NONE, Collections.nCopies(tiles, tile))
            .toByteArray();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (PageJoiner pages = new PageJoiner()) {
      for (int n = 0; n < 3; n++) {
        pages.add(new TriFile(ByteSource.of(page), DecodeOptions.DEFAULT), Metadata.NONE);
      }
      pages.writeTo(file);
    }
    // The first tile of each page stays intact.
    byte[] damaged =
        file.toString(StandardCharsets.ISO_8859_1)
            .replace("a tile".repeat(tiles), "a tile" + "ruined".repeat(tiles - 1))
            .getBytes(StandardCharsets.ISO_8859_1);
    List<String> messages =
        convert(FromTrigon.to(OutputFormat.TIFF).withSalvage(true), damaged).notices().stream()
            .map(Notice::message)
            .toList();
    assertEquals(1003, messages.size());
    assertEquals("page 3: 599 of 600 tiles lost, and shown in grey", messages.getLast());
  }

  @Test
  void anOutputIsReplacedOnlyOnRequestAndTheSourceNever() throws IOException {
    Path png = Files.write(folder.resolve("a.png"), png());
    Files.setLastModifiedTime(png, FileTime.fromMillis(1_000_000_000_000L));
    Path tri = Files.writeString(folder.resolve("a.tri"), "old");
    ToTrigon converter = ToTrigon.DEFAULT.withOptions(EXACT);
    InputStream upload = new ByteArrayInputStream(png());
    assertThrows(FileAlreadyExistsException.class, () -> converter.convert(upload, tri));
    assertEquals(png().length, upload.available());
    assertThrows(IOException.class, () -> converter.convert(png, png, REPLACE_EXISTING));
    assertThrows(IOException.class, () -> TO_PNG.convert(upload, tri, REPLACE_EXISTING));
    assertThrows(
        UnsupportedOperationException.class, () -> converter.convert(png, tri, ATOMIC_MOVE));
    assertEquals("old", Files.readString(tri));

    converter.convert(png, tri, REPLACE_EXISTING, COPY_ATTRIBUTES);
    assertArrayEquals(NOISE.bytes(), Trigon.decode(Files.readAllBytes(tri)).bytes());
    assertEquals(Files.getLastModifiedTime(png), Files.getLastModifiedTime(tri));
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void pathsMayLieInAnotherFileSystem() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      Path png = Files.write(zip.getPath("a.png"), png());
      ToTrigon.DEFAULT.withOptions(EXACT).convert(png, zip.getPath("a.tri"));
      TO_PNG.convert(zip.getPath("a.tri"), zip.getPath("b.png"));
      assertArrayEquals(png(), Files.readAllBytes(zip.getPath("b.png")));
    }
  }

  @Test
  void failuresNameTheirCauseAndNoCommandLineOption() throws IOException {
    byte[] described =
        file(
            NOISE.withMetadata(Metadata.NONE.withTexts(List.of(new Metadata.Text("Title", "a")))),
            OutputFormat.PNG);
    Map.of(
            "longer than 9 bytes", ToTrigon.DEFAULT.withMaxStreamBytes(9),
            "cannot fit into 1 byte", ToTrigon.DEFAULT.withTargetSize(1),
            "limit of 9", ToTrigon.DEFAULT.withLimits(DecodeOptions.DEFAULT.withMaxPixels(9)))
        .forEach((cause, converter) -> {
          String message =
              assertThrows(IOException.class, () -> convert(converter, described)).getMessage();
          assertTrue(message.contains(cause) && !message.contains("--"), message);
        });
  }

  @Test
  void faultsOfStreamsAndFilesArePassedOn() {
    IOException reset = new IOException("connection reset");
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw reset;
          }
        };
    assertSame(
        reset,
        assertThrows(
            IOException.class,
            () -> ToTrigon.DEFAULT.convert(new ByteArrayInputStream(png()), broken)));
    assertThrows(NoSuchFileException.class, () -> TO_PNG.convert(folder.resolve("none"), broken));
  }

  @Test
  void aCancelledConversionLeavesNoFile() throws IOException {
    Path out = folder.resolve("out");
    InputStream tri = new ByteArrayInputStream(Trigon.encode(NOISE, EXACT));
    for (Converter converter :
        List.of(
            ToTrigon.DEFAULT.withOptions(EXACT.withMonitor(done -> false)),
            TO_PNG.withOptions(DecodeOptions.DEFAULT.withMonitor(done -> false)))) {
      tri.reset();
      assertThrows(CancellationException.class, () -> converter.convert(tri, out));
    }
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void wrongSettingsAreRefusedAtOnce() {
    Class<IllegalArgumentException> wrong = IllegalArgumentException.class;
    assertThrows(wrong, () -> ToTrigon.DEFAULT.withTargetSize(0));
    assertThrows(wrong, () -> ToTrigon.DEFAULT.withTargetScore(Double.NaN));
    assertThrows(wrong, () -> ToTrigon.DEFAULT.withTargetScore(70).withOptions(EXACT));
    assertThrows(wrong, () -> TO_PNG.withMaxStreamBytes(0));
  }
}
