package dev.trigon.cli;

import static dev.trigon.cli.Run.piping;
import static dev.trigon.cli.Run.trigon;
import static dev.trigon.cli.Samples.assertSamePixels;
import static dev.trigon.cli.Samples.filesIn;
import static dev.trigon.cli.Samples.photo;
import static dev.trigon.cli.Samples.png;
import static dev.trigon.cli.Samples.tri;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodeCommandTest {
  private static final Picture PHOTO = photo(96, 64);

  @TempDir Path folder;
  private Path png;
  private Path tri;

  @BeforeEach
  void writePhoto() throws IOException {
    png = Samples.write(folder.resolve("my.photo.PNG"), png(PHOTO));
    tri = folder.resolve("my.photo.tri");
  }

  @Test
  void namesTheOutputAndSumsUpInOneLine() throws IOException {
    Run run = trigon("encode", png).succeeds();
    long size = Files.size(tri);
    String figures =
        String.format(
            Locale.ROOT,
            "%s: %d bytes, %.3f bits a pixel, ratio %.2f:1, ",
            tri,
            size,
            8.0 * size / (96 * 64),
            (double) Files.size(png) / size);
    assertTrue(run.err.matches(Pattern.quote(figures) + "[0-9.]+ s\\R"), run.err);
    assertEquals("", run.text());
    assertEquals(80, Trigon.info(tri, DecodeOptions.DEFAULT).quality().orElseThrow());
  }

  @Test
  void optionsReachTheEncoder() {
    Run run =
        trigon(
            "encode",
            png,
            "-",
            "-q",
            33,
            "-e",
            2,
            "--transform",
            "dct",
            "--tune",
            "psnr",
            "--threads",
            1,
            "--quiet");
    EncodeOptions options =
        EncodeOptions.DEFAULT.withQuality(33).withEffort(2).withTransform(Transform.DCT);
    assertArrayEquals(Trigon.encode(PHOTO, options.withTune(Tune.PSNR)), run.succeeds().out);
    assertEquals("", run.err);
  }

  @Test
  void aFolderTakesTheOutput() throws IOException {
    Path out = folder.resolve("out");
    trigon("encode", folder.resolve("absent.png"), out + "/").fails("no such file");
    assertTrue(Files.notExists(out));
    trigon("encode", png, out + "/").succeeds();
    trigon("encode", png, out, "--lossless", "--force").succeeds();
    assertSamePixels(PHOTO, Samples.read(out.resolve("my.photo.tri")));
  }

  @Test
  void skipExistingLeavesTheOutputAlone() throws IOException {
    Files.writeString(tri, "mine");
    trigon("encode", png, "--skip-existing").succeeds().says("skipped");
    assertEquals("mine", Files.readString(tri));
  }

  @Test
  void stripKeepsOnlyTheColourSpaceAndTheDensity() throws IOException {
    Metadata kept =
        Metadata.NONE
            .withDensity(new Density(300, 300))
            .withCicp(new Metadata.Cicp(9, 16, 0, true));
    Metadata all =
        kept.withIptc(new byte[5])
            .withTexts(List.of(new Metadata.Text("Author", "A")))
            .withXmp("<x:xmpmeta xmlns:x='adobe:ns:meta/'/>".getBytes(UTF_8));
    byte[] source = tri(PHOTO.withMetadata(all));
    assertEquals(all, Trigon.decode(piping(source, "encode", "-").out).metadata());
    assertEquals(kept, Trigon.decode(piping(source, "encode", "-", "--strip").out).metadata());
  }

  @Test
  void aDrawingTurnsLosslessUnlessThatIsSwitchedOff() {
    Picture drawing = Picture.blank(128, 128, PixelFormat.RGB8);
    Random random = new Random(5);
    for (int i = 0; i < drawing.bytes().length; i += 3) {
      Arrays.fill(drawing.bytes(), i, i + 3, (byte) (random.nextInt(8) == 0 ? 0 : 255));
    }
    byte[] chosen = piping(tri(drawing), "encode", "-", "-q", 90).succeeds().out;
    byte[] forced = piping(tri(drawing), "encode", "-", "-q", 90, "--no-lossless-fallback").out;
    assertTrue(piping(chosen, "info", "-").text().contains("lossless, which was smaller"));
    assertTrue(piping(forced, "info", "-").text().contains("lossy, quality 90, transform b2"));
  }

  @Test
  void badInputGivesOneLineAndNoFile() throws IOException {
    byte[] whole = Files.readAllBytes(png);
    trigon("encode", folder.resolve("absent.png")).fails("absent.png: no such file");
    trigon("encode", png, folder.resolve("no/a.tri")).fails("folder does not exist");
    trigon("encode", png, "--max-pixels", "6k").fails("--max-pixels");
    piping(whole, "encode", "-", tri, "--max-bytes", 100).fails("--max-bytes");
    piping(new byte[0], "encode", "-", tri).fails("standard input");
    piping(Arrays.copyOf(whole, whole.length / 2), "encode", "-", tri).fails("standard input");
    assertEquals(List.of("my.photo.PNG"), filesIn(folder));
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    trigon("encode", "@a\u001b[2J\nb.png").fails("@a\\u001b[2J\\u000ab.png");
  }

  @ParameterizedTest
  @ValueSource(ints = {700, 2000, 3500})
  void targetSizeIsMetFromBelow(int target) throws IOException {
    trigon("encode", png, "--target-size", target).succeeds().says("quality");
    assertTrue(Files.size(tri) <= target && Files.size(tri) >= 0.95 * target, "" + Files.size(tri));
  }

  @Test
  void aPreviewCountsTowardTheSize() throws IOException {
    byte[] file =
        piping(png(photo(400, 60)), "encode", "-", "--preview", "--target-size", 9000, "-e", 1)
            .succeeds()
            .out;
    assertTrue(file.length <= 9000 && file.length >= 8550, "" + file.length);
    assertTrue(piping(file, "info", "-").text().contains("320x48"));
    trigon("encode", png, "--preview", "--no-preview").exits(2);
  }

  @Test
  @Tag("slow")
  void aLargePictureMeetsItsTargetsFromAForecast() throws IOException {
    byte[] large = Samples.tri(photo(1792, 1024));
    int size = piping(large, "encode", "-", "-e", 2, "--target-size", "500k").succeeds().out.length;
    assertTrue(size <= 500_000 && size >= 475_000, "" + size);
    byte[] file = piping(large, "encode", "-", "-e", 1, "--target-score", 75).succeeds().out;
    assertEquals(75.4, Ssimulacra2.score(Samples.read(large), Samples.read(file)), 0.4);
  }

  @Test
  void largeExactAlphaNamesItsOptionWhichFollowsATarget() throws IOException {
    Picture misty = Picture.blank(96, 96, PixelFormat.GREY_ALPHA8);
    Random random = new Random(1);
    for (int n = 0; n < 96 * 96; n++) {
      misty.bytes()[2 * n] = (byte) (n % 96 + n / 96);
      misty.bytes()[2 * n + 1] = (byte) (2 * (n % 96) + random.nextInt(8));
    }
    byte[] in = Samples.png(misty);
    piping(in, "encode", "-").succeeds().says("--alpha-quality");
    piping(in, "encode", "-", "--target-score", 70).succeeds().says("--alpha-quality");
    piping(in, "encode", "-", "--target-size", 1000).fails("--alpha-quality");
    byte[] file =
        piping(in, "encode", "-", "--target-size", 1000, "--alpha-quality", "auto").succeeds().out;
    assertTrue(file.length <= 1000 && file.length > 800, "" + file.length);
    assertTrue(piping(file, "info", "-").text().contains("lossy alpha"));
    piping(in, "encode", "-", "--alpha-quality", 0).exits(2);
    piping(in, "encode", "-", "--alpha-quality", 50, "--lossless").exits(2);
  }

  @Test
  void aSizeOutOfReachIsExplained() throws IOException {
    trigon("encode", png, "--target-size", 10).fails("cannot fit into 10 bytes");
    assertFalse(Files.exists(tri));
    trigon("encode", png, "--target-size", "1M").succeeds().says("cannot come within 5 %");
    assertSamePixels(PHOTO, Samples.read(tri));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 80})
  void targetScoreIsJustReached(int target) throws IOException {
    // In a picture of a few superblocks, one decision moves the score by more than the margin.
    Picture large = photo(256, 192);
    Samples.write(png, Samples.png(large));
    trigon("encode", png, "--target-score", target).succeeds().says("score");
    double score = Ssimulacra2.score(large, Samples.read(tri));
    assertTrue(score >= target && score < target + 1.5, "" + score);
  }

  @Test
  void aScoreOutOfReachIsExplained() throws IOException {
    trigon("encode", png, "--target-score", 100, "--no-lossless-fallback").fails("cannot reach");
    trigon("encode", png, "--target-score", 100).succeeds().says("coded losslessly");
    assertSamePixels(PHOTO, Samples.read(tri));
    piping(png(photo(4, 4)), "encode", "-", "--target-score", 70).succeeds().says("8x8");
  }

  @Test
  void aLosslessSourceThatTurnsLossyIsNamed() throws IOException {
    Path exact = Samples.write(folder.resolve("exact.tri"), Samples.tri(PHOTO));
    trigon("encode", exact, tri, "--strip").succeeds().says("the lossless source is coded lossily");
    assertEquals(
        1,
        trigon("encode", exact, tri, "--strip", "--force", "--lossless")
            .succeeds()
            .err
            .lines()
            .count());
  }

  @Test
  void compareNamesWhatItDoesNotScore() throws IOException {
    Picture dense = PHOTO.withMetadata(Metadata.NONE.withDensity(new Density(300, 300)));
    byte[] file = png(dense);
    Path original = Samples.write(folder.resolve("a.png"), Arrays.copyOf(file, file.length + 2));
    String json = trigon("compare", original, png, "--json").succeeds().text();
    assertTrue(
        json.matches("(?s).*differences.*extra_data.*2 bytes after.*metadata.*density.*"), json);
    assertTrue(
        trigon("compare", original, png).text().contains("the density is only in the original"));
    assertTrue(trigon("compare", png, png, "--json").text().matches("(?s).*differences.: ?\\[].*"));
  }
}
