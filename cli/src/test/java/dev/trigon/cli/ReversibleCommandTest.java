package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.trigon.convert.FromTrigon;
import dev.trigon.convert.ToTrigon;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.imageio.BufferedImages;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReversibleCommandTest {
  @TempDir Path folder;
  private byte[] bytes;
  private Path jpeg;
  private Path tri;

  @BeforeEach
  void encodeAJpegWithATrailer() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(BufferedImages.toImage(Samples.photo(400, 90)), "jpeg", out);
    out.writeBytes("a video".getBytes(US_ASCII));
    bytes = out.toByteArray();
    jpeg = Samples.write(folder.resolve("in/photo.JPEG"), bytes);
    tri = folder.resolve("photo.tri");
    Run run = trigon("encode", jpeg, tri, "--reversible").succeeds().says("reversible JPEG");
    assertEquals(1, run.err.lines().count(), run.err);
  }

  @Test
  void theSameBytesComeBackFromASmallerFile() throws IOException {
    assertTrue(Files.size(tri) < bytes.length);
    trigon("decode", tri, folder.resolve("back.jpg"), "--strict").succeeds();
    assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("back.jpg")));
    trigon("decode", tri, "--salvage").succeeds();
    assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("photo.JPEG")));
    byte[] piped = Run.piping(bytes, "encode", "-", "--reversible").succeeds().out;
    assertArrayEquals(bytes, Run.piping(piped, "decode", "-", "--format", "jpeg").succeeds().out);
    JsonObject info =
        JsonParser.parseString(trigon("info", "--json", tri).succeeds().text()).getAsJsonObject();
    assertTrue(info.get("reversible_jpeg").getAsBoolean());
  }

  @Test
  void itIsAPictureLikeAnyOther() throws IOException {
    Samples.assertSamePixels(Samples.read(jpeg), Samples.read(trigon("decode", tri, "-").out));
    Samples.assertSamePixels(
        Samples.read(jpeg), BufferedImages.toPicture(ImageIO.read(tri.toFile())));
    trigon("decode", tri, folder.resolve("a.png"), "--strict").exits(1).says("restoring the JPEG");
    trigon("encode", jpeg, tri, "--reversible", "--preview", "--overviews", "--force").succeeds();
    assertTrue(trigon("info", tri).succeeds().text().contains("320x72"));
    trigon("verify", tri).succeeds();
    assertArrayEquals(bytes, trigon("decode", tri, "-", "--format", "jpeg").out);
  }

  @Test
  void aRegionOrASizeNeverGivesTheOriginal() throws IOException {
    for (List<String> part :
        List.of(List.of("--region", "0,0,400,90"), List.of("--max-size", "400"))) {
      byte[] out =
          trigon("decode", tri, "-", "--format", "jpeg", part.get(0), part.get(1)).succeeds().out;
      assertFalse(Arrays.equals(bytes, out));
      assertEquals(400, Samples.read(out).width());
    }
    trigon("decode", tri, "--max-size", 40).succeeds();
    assertEquals(40, Samples.read(folder.resolve("photo.png")).width());
  }

  @Test
  void aFolderComesBackUnderItsOldNames() throws IOException {
    Path in = jpeg.getParent();
    Samples.write(in.resolve("sub/no-suffix"), bytes);
    Samples.write(in.resolve("sub/script.bat"), bytes);
    Samples.write(in.resolve("drawing.png"), Samples.png(Samples.photo(9, 7)));
    Path small = folder.resolve("small");
    Path back = folder.resolve("back");
    trigon("encode", in, small, "--reversible").succeeds();
    trigon("verify", small, "--against", in).succeeds();
    trigon("decode", small, back).succeeds();
    assertEquals(
        List.of("drawing.png", "photo.JPEG", "sub/no-suffix", "sub/script.jpg"),
        Samples.filesIn(back));
    assertArrayEquals(bytes, Files.readAllBytes(back.resolve("sub/no-suffix")));
    Samples.assertSamePixels(Samples.photo(9, 7), Samples.read(back.resolve("drawing.png")));
    trigon("decode", small, back, "--format", "png", "--skip-existing").succeeds();
    assertEquals(400, Samples.read(back.resolve("photo.png")).width());
  }

  @Test
  void verifyingAgainstTheSourceComparesEveryByte() throws IOException {
    trigon("verify", tri, "--against", jpeg).succeeds();
    bytes[bytes.length - 1]++;
    Files.write(jpeg, bytes);
    trigon("verify", tri, "--against", jpeg).exits(1).says("at byte " + (bytes.length - 1));
  }

  @Test
  void whatWouldLoseSomethingIsRefusedAndNothingIsWritten() throws IOException {
    Path out = folder.resolve("out.tri");
    Path cut = Samples.write(folder.resolve("cut.jpg"), Arrays.copyOf(bytes, bytes.length / 2));
    trigon("encode", cut, out, "--reversible").fails("cut.jpg: the JPEG file is cut short");
    byte[] png = Samples.png(Samples.photo(9, 7));
    Path trailed = Samples.write(folder.resolve("a.png"), Arrays.copyOf(png, png.length + 5));
    trigon("encode", trailed, out, "--reversible").exits(1).says("would be lost");
    trigon("encode", tri, out, "--reversible").exits(1).says("the JPEG that the file restores");
    trigon("encode", jpeg, out, "--reversible", "--strip").exits(2).says("--strip");
    assertFalse(Files.exists(out));
  }

  @Test
  void aCaptionCanBeAddedButNothingStripped() throws IOException {
    trigon("metadata", tri, "--set-text", "Title=Pier").succeeds();
    assertTrue(trigon("info", tri).succeeds().text().contains("Title: Pier"));
    byte[] edited = Files.readAllBytes(tri);
    trigon("metadata", tri, "--strip").fails("cannot be stripped");
    assertArrayEquals(edited, Files.readAllBytes(tri));
    assertArrayEquals(bytes, trigon("decode", tri, "-", "--format", "jpeg").out);
  }

  @Test
  void losslessCodingOfAJpegNamesTheOption() {
    trigon("encode", jpeg, "-", "--lossless").succeeds().says("--reversible");
  }

  @Test
  void theLibraryDoesTheSame() throws IOException {
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    ToTrigon.DEFAULT.withReversible(true).convert(jpeg, coded);
    assertArrayEquals(Files.readAllBytes(tri), coded.toByteArray());
    ByteArrayOutputStream back = new ByteArrayOutputStream();
    FromTrigon.to(OutputFormat.JPEG).convert(new ByteArrayInputStream(coded.toByteArray()), back);
    assertArrayEquals(bytes, back.toByteArray());
    assertThrows(
        IllegalArgumentException.class,
        () -> ToTrigon.DEFAULT.withReversible(true).withTargetSize(100));
  }
}
