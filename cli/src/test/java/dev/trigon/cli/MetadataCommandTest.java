package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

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
