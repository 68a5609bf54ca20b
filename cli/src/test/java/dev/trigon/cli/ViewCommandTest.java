package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewCommandTest {
  private static final Pattern FILE =
      Pattern.compile(
          "<script type=\"application/octet-stream\" data-name=\"([^\"]*)\">([^<]*)</script>");

  private static byte[] file;

  @TempDir Path folder;

  @BeforeAll
  static void encodeNoiseThatIsLongerThanOnePartOfBase64() {
    Picture noise = Picture.blank(160, 160, PixelFormat.RGB8);
    new Random(1).nextBytes(noise.bytes());
    file = Trigon.encode(noise, EncodeOptions.DEFAULT.withLossless(true).withEffort(1));
  }

  private Path write(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), file);
  }

  /** Checks that every file on a page is whole, and returns their names. */
  private static List<String> namesOn(String page) {
    assertTrue(page.startsWith("<!doctype html>"));
    return FILE.matcher(page)
        .results()
        .map(match -> {
          assertArrayEquals(file, Base64.getDecoder().decode(match.group(2)));
          return match.group(1);
        })
        .toList();
  }

  @Test
  void namesStayTextAndKeepOnlyTheFoldersThatDiffer() throws IOException {
    Path page = folder.resolve("page.html");
    trigon("view", write("old/\"><b>&.tri"), write("older/a.tri"), "--out", page).succeeds();
    assertEquals(
        List.of("old&#47;&#34;&#62;&#60;b&#62;&#38;.tri", "older&#47;a.tri"),
        namesOn(Files.readString(page)));
    assertEquals(List.of("a.tri"), namesOn(trigon("view", write("a.tri"), "-o", "-").text()));
    assertEquals(
        List.of("standard input"), namesOn(Run.piping(file, "view", "-", "-o", "-").text()));
  }

  @Test
  void aBadFileIsReportedAndTheOthersAreShown() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.tri"), "not a picture");
    Run run = trigon("view", bad, write("a.tri"), "--out", "-").fails("bad.tri: not a Trigon file");
    assertEquals(List.of("a.tri"), namesOn(run.text()));
    Path page = folder.resolve("page.html");
    trigon("view", folder.resolve("absent.tri"), "--out", page).fails("absent.tri");
    assertFalse(Files.exists(page));
  }

  @Test
  void nothingIsOverwrittenUnasked() throws IOException {
    Path page = Files.writeString(folder.resolve("page.html"), "mine");
    trigon("view", write("a.tri"), "--out", page).fails("--force");
    assertEquals("mine", Files.readString(page));
    trigon("view", write("a.tri"), "--out", page, "--force").succeeds();
    assertEquals(List.of("a.tri"), namesOn(Files.readString(page)));

    Path other = write("b.tri");
    trigon("view", "--force", "--out", other, write("a.tri")).exits(2).says("name of a page");
    assertArrayEquals(file, Files.readAllBytes(other));
  }
}
