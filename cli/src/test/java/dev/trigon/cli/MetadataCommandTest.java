package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Metadata.Text;
import dev.trigon.PageWriter;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.TrigonFile;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataCommandTest {
  private static final String XMP = "<x:xmpmeta xmlns:x='adobe:ns:meta/'>Café</x:xmpmeta>";
  private static final byte[] PROFILE = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
  private static final Metadata ALL =
      Metadata.NONE
          .withExif(exif(1))
          .withXmp(XMP.getBytes(UTF_8))
          .withIptc(HexFormat.of().parseHex("1c0205000141"))
          .withIccProfile(PROFILE)
          .withDensity(new Density(72, 72))
          .withTexts(
              List.of(
                  new Text("Title", "Old"),
                  new Text("Author", "A"),
                  new Text("Title", "de", "Titel", "Alt")));
  private static final Picture PHOTO = Samples.photo(20, 10);

  @TempDir Path folder;
  private Path file;

  private static byte[] exif(int orientation) {
    return HexFormat.of()
        .parseHex("4d4d002a000000080001011200030000000100%02x000000000000".formatted(orientation));
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static byte[] tiffXmp(String attributes) {
    return ("<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
            + "<r:Description xmlns:t='http://ns.adobe.com/tiff/1.0/' "
            + attributes
            + "/></r:RDF>")
        .getBytes(UTF_8);
  }

  private static Metadata metadataOf(Path file, int page) throws IOException {
    try (TrigonFile open = Trigon.open(file, DecodeOptions.DEFAULT)) {
      open.verify(DecodeOptions.DEFAULT);
      return open.page(page).info().metadata();
    }
  }

  @BeforeEach
  void writeFile() throws IOException {
    file = Files.write(folder.resolve("a.tri"), Samples.tri(PHOTO.withMetadata(ALL)));
  }

  @Test
  void textsAndDensityChangeInPlaceAndNothingElseDoes() throws IOException {
    trigon(
            "metadata",
            file,
            "--set-text",
            "Comment=a=b, c",
            "--set-text",
            "Title=Ebbe 🌊\n",
            "--remove-text",
            "Author",
            "--remove-text",
            "None",
            "--density",
            "204 x 98.5 dpi")
        .succeeds()
        .says("no text with the keyword 'None'");
    Metadata expected =
        ALL.withDensity(new Density(204, 98.5))
            .withTexts(List.of(new Text("Title", "Ebbe 🌊\n"), new Text("Comment", "a=b, c")));
    assertArrayEquals(Samples.tri(PHOTO.withMetadata(expected)), Files.readAllBytes(file));
    assertEquals(List.of("a.tri"), Samples.filesIn(folder));
  }

  @Test
  void textThatTheLocaleCannotHoldIsUtf8() throws IOException {
    trigon("metadata", file, "--strip", "--set-text", "Title=Caf\udcc3\udca9").succeeds();
    assertEquals(List.of(new Text("Title", "Café")), metadataOf(file, 0).texts());
    trigon("metadata", file, "--set-text", "Title=Caf\udce9").exits(2);
  }

  @Test
  void aCopyLeavesTheFileAloneAndReplacesOnlyByForce() throws IOException {
    Path copy = folder.resolve("b.tri");
    trigon("metadata", file, copy, "--strip").succeeds();
    assertEquals(
        Metadata.NONE.withIccProfile(PROFILE).withDensity(new Density(72, 72)),
        metadataOf(copy, 0));
    trigon("metadata", file, copy, "--remove", "profile,exif").fails("already exists");
    trigon("metadata", file, copy, "--remove", "profile,exif", "--density", "none", "--force")
        .succeeds();
    assertEquals(ALL.withIccProfile(null).withExif(null).withDensity(null), metadataOf(copy, 0));
    assertEquals(ALL, metadataOf(file, 0));
    assertArrayEquals(
        Files.readAllBytes(copy),
        Run.piping(
                Files.readAllBytes(file),
                "metadata",
                "-",
                "--remove",
                "profile,exif",
                "--density",
                "none")
            .succeeds()
            .out);
  }

  @Test
  void aHardLinkAsOutGetsTheCopyAndTheFileStays() throws IOException {
    Path link = Files.createLink(folder.resolve("b.tri"), file);
    trigon("metadata", file, link, "--strip").fails("give one at a time");
    trigon("metadata", file, link, "--strip", "--force").succeeds();
    assertEquals(ALL, metadataOf(file, 0));
    assertEquals(List.of(), metadataOf(link, 0).texts());
  }

  @Test
  void aCopyGoesIntoAFolderAndNeverOverAnotherFormat() throws IOException {
    Path inner = folder.resolve("public");
    trigon("metadata", file, inner + "/", "--strip").succeeds();
    assertEquals(List.of(), metadataOf(inner.resolve("a.tri"), 0).texts());
    trigon("metadata", file, folder, "--strip").fails("already exists");
    assertEquals(ALL, metadataOf(file, 0));

    Path original = Files.writeString(folder.resolve("a.jpg"), "the original");
    trigon("metadata", file, original, "--strip", "--force").exits(2);
    assertEquals("the original", Files.readString(original));
  }

  @Test
  void aFileThatRootChangesKeepsItsOwnerAndGroup() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root gives files away");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 2345);
    trigon("metadata", file, "--strip").succeeds();
    assertEquals(Map.of("uid", 1234, "gid", 2345), Files.readAttributes(file, "unix:uid,gid"));
  }

  @Test
  void aNewDensityIsAlsoThatOfExifAndXmp() throws IOException {
    String exif =
        "4d4d002a000000080003 011a00050000000100000032 011b0005000000010000003a"
            + " 0128000300000001%04x0000 00000000 %08x%08x %08x%08x";
    String xmp = "t:XResolution='%s' t:YResolution='%s' t:ResolutionUnit='%s'";
    Metadata old =
        Metadata.NONE
            .withExif(hex(exif.formatted(3, 118, 1, 118, 1)))
            .withXmp(tiffXmp(xmp.formatted("118/1", "118/1", 3)));
    Files.write(file, Samples.tri(PHOTO.withMetadata(old)));
    trigon("metadata", file, "--density", "204x98.5").succeeds();
    assertEquals(
        Metadata.NONE
            .withDensity(new Density(204, 98.5))
            .withExif(hex(exif.formatted(2, 204, 1, 985_000, 10_000)))
            .withXmp(tiffXmp(xmp.formatted("204/1", "985000/10000", 2))),
        metadataOf(file, 0));
  }

  @Test
  void theOrientationOfNewXmpIsReset() throws IOException {
    String xmp = XMP.replace("Café", "<tiff:Orientation>%s</tiff:Orientation>");
    Run.piping(xmp.formatted(6).getBytes(UTF_8), "metadata", file, "--set-xmp", "-")
        .succeeds()
        .says("XMP orientation is reset");
    assertEquals(ALL.withXmp(xmp.formatted(1).getBytes(UTF_8)), metadataOf(file, 0));
  }

  @Test
  void aWholeTiffIsNoExifBlockButItsFieldsAre() throws IOException {
    Path tiff = folder.resolve("a.tif");
    trigon("decode", file, tiff).succeeds();
    trigon("metadata", file, "--set-exif", tiff).fails("a whole TIFF picture");
    byte[] stripElsewhere =
        hex("4d4d002a000000080002 011100040000000100001000 011700040000000100000258 00000000");
    Run.piping(stripElsewhere, "metadata", file, "--set-exif", "-").succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exif", "xmp", "iptc", "profile"})
  void aBlockGoesOutToAFileAndComesBack(String name) throws IOException {
    Path block = folder.resolve("block");
    trigon("metadata", file, "--extract-" + name, block, "--remove", name).succeeds();
    assertNotEquals(ALL, metadataOf(file, 0));
    trigon("metadata", file, "--extract-" + name, "-").fails("it has no");
    trigon("metadata", file, "--set-" + name, file).fails("a.tri: n");
    trigon("metadata", file, "--set-" + name, block).succeeds();
    assertEquals(ALL, metadataOf(file, 0));
  }

  @Test
  void blocksAreTakenAsOtherProgramsSaveThem() throws IOException {
    for (byte[] saved : List.of(("\uFEFF" + XMP).getBytes(UTF_8), XMP.getBytes(UTF_16))) {
      Run.piping(saved, "metadata", file, "--set-xmp", "-").succeeds();
      assertEquals(ALL, metadataOf(file, 0));
    }
    byte[] segment = ByteBuffer.allocate(32).put("Exif\0\0".getBytes(UTF_8)).put(exif(6)).array();
    Run.piping(segment, "metadata", file, "--set-exif", "-")
        .succeeds()
        .says("orientation is reset");
    assertEquals(ALL, metadataOf(file, 0));
  }

  @Test
  void anEditIsForAllPagesOrOneAndIsWholeOrNotAtAll() throws IOException {
    try (PageWriter pages = new PageWriter();
        OutputStream out = Files.newOutputStream(file)) {
      pages
          .next()
          .write(Samples.tri(PHOTO.withMetadata(ALL.withCicp(new Metadata.Cicp(1, 8, 0, true)))));
      pages
          .next()
          .write(
              Samples.tri(
                  Picture.blank(3, 3, PixelFormat.GREY8).withMetadata(ALL.withIccProfile(null))));
      pages.writeTo(out);
    }
    byte[] before = Files.readAllBytes(file);
    Run.piping(
            PROFILE, "metadata", file, "--set-profile", "-", "--extract-xmp", folder.resolve("x"))
        .fails("the picture is grey");
    assertArrayEquals(before, Files.readAllBytes(file));
    assertEquals(List.of("a.tri"), Samples.filesIn(folder));

    Run.piping(PROFILE, "metadata", file, "--set-profile", "-", "--page", 1)
        .succeeds()
        .says("cICP");
    assertEquals(ALL, metadataOf(file, 0));
    trigon("metadata", file, "--strip").succeeds();
    assertEquals(Metadata.NONE.withDensity(new Density(72, 72)), metadataOf(file, 1));
  }

  @Test
  void anEditThatWouldPassTheLimitOnMetadataIsRefused() throws IOException {
    int limit = PROFILE.length + 300;
    trigon("metadata", file, "--set-text", "Title=" + "x".repeat(300), "--max-metadata", limit)
        .fails("--max-metadata raises");
    trigon("metadata", file, "--set-text", "Title=x", "--max-metadata", limit).succeeds();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--quiet",
        "--set-text=Title",
        "--set-text==x",
        "--density=0",
        "--density=72,5",
        "--remove=gps"
      })
  void wrongUsageExitsWithTwo(String option) {
    trigon("metadata", file, option).exits(2);
  }
}
