package dev.trigon.cli.research;

import static dev.trigon.cli.research.Outcome.assertFails;
import static dev.trigon.cli.research.Outcome.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResearchCommandsTest {
  private static final Path TEXT =
      Path.of(System.getProperty("trigon.root", ".."), "testimages", "text.png");

  @TempDir Path folder;

  private Path flat(String name, int side, int level, EncodeOptions options) throws IOException {
    Picture picture = Picture.blank(side, side, PixelFormat.GREY8);
    Arrays.fill(picture.bytes(), (byte) level);
    return Files.write(folder.resolve(name), Trigon.encode(picture, options));
  }

  private Path flat(String name, int side, int level) throws IOException {
    return flat(name, side, level, EncodeOptions.DEFAULT.withLossless(true));
  }

  @Test
  void compareScoresAnyTwoFormats() throws IOException {
    Path original = flat("a.tri", 20, 100);
    assertTrue(
        run("compare", original, flat("b.tri", 20, 101))
            .out()
            .startsWith("PSNR:         48.1308 dB"));
    assertEquals(
        JsonParser.parseString(
            "{psnr: null, ssim: 1, ms_ssim: 1, ssimulacra2: 100, differences: []}"),
        JsonParser.parseString(run("compare", TEXT, TEXT, "--json").out()));
    assertFails(1, "differ in size: 20x20 and", run("compare", original, TEXT));
    assertFails(1, "absent: no such file", run("compare", original, folder.resolve("absent")));
  }

  @Test
  void rdTakesAnArchiveSkipsWhatItCannotReadAndResumes() throws IOException {
    Path archive = folder.resolve("pictures.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("a b/text.png"));
      ImageIO.write(ImageIO.read(TEXT.toFile()).getSubimage(0, 0, 96, 64), "png", zip);
      zip.putNextEntry(new ZipEntry("notes\033[2J.txt"));
      zip.write("words".getBytes(UTF_8));
    }
    Path out = folder.resolve("new/results");
    Object[] arguments = {
      "rd", archive, "--out", out, "--preset", "textbook", "--qualities", "40,80"
    };
    Outcome first = run(arguments);
    assertEquals(0, first.exit(), first.err());
    assertTrue(first.err().contains("skipped notes\\u001b[2J.txt: "), first.err());
    assertTrue(first.out().contains("Mean BD-rate against dct over 1 picture"));
    String points = Files.readString(out.resolve("points.csv"));
    assertEquals(1 + 3 * 2 + 8, points.lines().count());
    assertTrue(points.contains("\nmixed,a b/text,"));
    assertTrue(run(arguments).err().contains("14 points resumed"));
    assertEquals(points, Files.readString(out.resolve("points.csv")));
  }

  @Test
  void rdNeitherReplacesOthersFilesNorReadsItsOwn() throws IOException {
    flat("a.tri", 16, 50);
    Path page = Files.writeString(folder.resolve("index.html"), "mine");
    assertFails(1, "already exists", run("rd", folder, "--out", folder, "--variant", "jpeg"));
    assertEquals("mine", Files.readString(page));
    assertEquals(0, run("rd", folder, "--out", folder, "--variant", "jpeg", "--force").exit());
    assertEquals(
        new Outcome(0, "", ""), run("rd", folder, "--out", folder, "--variant", "jpeg", "--quiet"));
  }

  @Test
  void rdListsWhatTheReaderLeftOut() throws IOException {
    Path animation = folder.resolve("a&b.gif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream file = ImageIO.createImageOutputStream(animation.toFile())) {
      writer.setOutput(file);
      writer.prepareWriteSequence(null);
      for (int frame = 0; frame < 2; frame++) {
        var image = new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_GRAY);
        writer.writeToSequence(new IIOImage(image, null, null), null);
      }
      writer.endWriteSequence();
    }
    Path out = folder.resolve("results");
    Outcome run = run("rd", animation, "--out", out, "--variant", "jpeg");
    var summary = JsonParser.parseString(Files.readString(out.resolve("summary.json")));
    var notices = summary.getAsJsonObject().getAsJsonArray("notices");
    assertEquals(1, notices.size());
    assertEquals("a&b", notices.get(0).getAsJsonObject().get("image").getAsString());
    String text = notices.get(0).getAsJsonObject().get("text").getAsString();
    assertTrue(text.contains("first"), text);
    assertTrue(run.err().contains("a&b: " + text), run.err());
    assertTrue(Files.readString(out.resolve("index.html")).contains("<dt>a&amp;b</dt><dd>" + text));
    assertEquals(
        new Outcome(0, "", ""), run("rd", animation, "--out", out, "--variant", "jpeg", "--quiet"));
  }

  @Test
  void rdExplainsWrongUse() {
    assertFails(2, "block is one of", run("rd", TEXT, "--out", folder, "--variant", "b2,block=5"));
    assertFails(
        2,
        "two variants are named",
        run("rd", TEXT, "--out", folder, "--variant", "b2", "--variant", "b2=dct"));
    assertFails(2, "not among the variants", run("rd", TEXT, "--out", folder, "--anchor", "webp"));
    assertFails(1, "no such file", run("rd", folder.resolve("absent"), "--out", folder));
    assertFails(1, "no picture", run("rd", folder, "--out", folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh", "bits"})
  void inspectDrawsAndCounts(String view) throws IOException {
    Path file = flat("a.tri", 100, 90, EncodeOptions.DEFAULT.withLosslessFallback(false));
    Path drawing = folder.resolve("drawing.png");
    Outcome run = run("inspect", file, drawing, "--view", view);
    assertTrue(
        run.out().contains("luma coefficients") && run.out().contains("Area of luma"),
        run.toString());
    assertTrue(
        run.out().contains("cosine kernel") && run.out().contains("block copy"), run.toString());
    assertEquals(400, ImageIO.read(drawing.toFile()).getWidth());
    assertFails(1, "already exists", run("inspect", file, drawing));
    assertFails(1, "no plane 1", run("inspect", file, drawing, "--force", "--plane", "1"));
  }

  @Test
  void inspectCountsALosslessFileButCannotDrawIt() throws IOException {
    Path file = flat("a.tri", 20, 90);
    assertTrue(run("inspect", file).out().contains("lossless samples"));
    assertFails(1, "lossless", run("inspect", file, folder.resolve("mesh.png")));
    assertFalse(Files.exists(folder.resolve("mesh.png")));
  }

  @Test
  void basisDrawsEachSideInItsRange() throws IOException {
    Path drawing = folder.resolve("basis.png");
    for (int side : new int[] {1, 7}) {
      assertEquals(0, run("basis", side, drawing, "--force").exit());
      assertTrue(ImageIO.read(drawing.toFile()).getWidth() > 200);
    }
    assertFails(2, "1 to 64", run("basis", 0, drawing));
    assertFails(2, "suffix", run("basis", 4, folder.resolve("basis.doc")));
  }
}
