package dev.trigon.cli.research;

import static dev.trigon.cli.research.Outcome.assertFails;
import static dev.trigon.cli.research.Outcome.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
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
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Tag;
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
            "{psnr: null, ssim: 1, ms_ssim: 1, ssimulacra2: 100, psnr_luma: null, psnr_chroma: null, differences: []}"),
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
  void inspectGivesJsonThatAddsUpAndAMeshAsSvg() throws IOException {
    Path file = folder.resolve("text.tri");
    assertEquals(
        0,
        run(
                "encode",
                Outcome.crop(folder.resolve("a.png"), 200, 96, 64),
                file,
                "--quality",
                30,
                "--effort",
                2)
            .exit());
    JsonObject census = run("inspect", file, folder.resolve("mesh.SVG"), "--json").json();
    double bytes =
        census.get("header_bytes").getAsDouble() + census.get("other_bytes").getAsDouble();
    for (JsonElement each : census.getAsJsonArray("planes")) {
      JsonObject plane = each.getAsJsonObject();
      for (String use : List.of("partition_bytes", "prediction_bytes", "coefficient_bytes")) {
        bytes += plane.get(use).getAsDouble();
      }
      int area = 0;
      for (JsonElement size : plane.getAsJsonArray("blocks")) {
        for (String cut : List.of("rising", "upper", "lower", "square")) {
          area += size.getAsJsonObject().get(cut).getAsInt();
        }
      }
      assertEquals(96 * 64, area);
      assertEquals(0, plane.getAsJsonObject("tools").get("sine").getAsInt());
    }
    assertEquals((double) Files.size(file), bytes, 1e-4);
    assertTrue(Files.readString(folder.resolve("mesh.SVG")).startsWith("<svg "));
    assertFalse(run("inspect", file).out().contains("-0.0"));
    assertFails(2, "cannot share", run("inspect", file, "-", "--json"));
  }

  @Test
  @Tag("slow")
  void rdRecordsHowItRanAndGivesMeansSeededIntervals() throws IOException {
    for (int n = 0; n < 5; n++) {
      Outcome.crop(folder.resolve("in/" + n + ".png"), 80 * n, 32, 32);
    }
    Path out = folder.resolve("out");
    List<String> words =
        List.of(
            "rd",
            folder.resolve("in").toString(),
            "--out",
            out.toString(),
            "--variant=jpeg,levels=30+90",
            "--variant=b2,effort=1,levels=30+90",
            "--full-range",
            "--butteraugli=off");
    assertTrue(run(words.toArray()).out().contains("95 % interval"));
    JsonObject summary = Outcome.summary(out);
    assertEquals(
        "trigon " + String.join(" ", words),
        summary.getAsJsonArray("command").asList().stream()
            .map(JsonElement::getAsString)
            .collect(joining(" ")));
    assertEquals(Trigon.formatVersion(), summary.get("format_version").getAsInt());
    JsonObject variant = summary.getAsJsonArray("variants").get(1).getAsJsonObject();
    double mean = variant.getAsJsonObject("bd_rate").get("psnr_luma").getAsDouble();
    JsonArray interval = variant.getAsJsonObject("bd_rate_ci").getAsJsonArray("psnr_luma");
    assertTrue(interval.get(0).getAsDouble() < mean && mean < interval.get(1).getAsDouble());
    assertTrue(
        Files.readString(out.resolve("latex/bd-rate.tex")).contains("\\midrule\nb2,effort=1"));
    run(words.toArray());
    assertEquals(summary, Outcome.summary(out));
    run(Stream.concat(words.stream(), Stream.of("--seed=2")).toArray());
    assertNotEquals(summary.get("variants"), Outcome.summary(out).get("variants"));
  }

  @Test
  void rdWithAlphaScoresWhatWhiteWouldHide() throws IOException {
    Picture mist = Picture.blank(48, 48, PixelFormat.RGBA8);
    new Random(1).nextBytes(mist.bytes());
    for (int n = 0; n < mist.bytes().length; n++) {
      mist.bytes()[n] |= (byte) (n % 4 == 3 ? 0 : 0xFF);
    }
    Path file =
        Files.write(
            folder.resolve("mist.tri"),
            Trigon.encode(mist, EncodeOptions.DEFAULT.withLossless(true)));
    Path out = folder.resolve("out");
    List<Object> words =
        List.of(
            "rd",
            file,
            "--out",
            out,
            "--qualities=40",
            "--butteraugli=off",
            "--variant=b2",
            "--variant=b2,alpha=auto");
    assertEquals(0, run(words.toArray()).exit());
    assertTrue(figure(out, 0, "bpp") < 1 && figure(out, 1, "psnr") > 45);
    assertEquals(0, run(Stream.concat(words.stream(), Stream.of("--alpha")).toArray()).exit());
    assertTrue(figure(out, 0, "bpp") > 8 && figure(out, 0, "psnr") > 45);
    assertTrue(figure(out, 1, "bpp") < 8 && figure(out, 1, "psnr") < 35);
    assertFails(
        2, "cannot be given alpha", run("rd", file, "--out", out, "--alpha", "--variant=jpeg"));
  }

  private static double figure(Path out, int variant, String name) throws IOException {
    JsonObject fields =
        Outcome.summary(out).getAsJsonArray("variants").get(variant).getAsJsonObject();
    return fields.getAsJsonArray("means").get(0).getAsJsonObject().get(name).getAsDouble();
  }

  @Test
  void basisDrawsEveryTransformDifferently() throws IOException {
    Path own = Files.writeString(folder.resolve("own.csv"), "1,1,1\n1,-1,0\n0,1,-1\n");
    Path drawing = folder.resolve("basis.svg");
    Set<String> drawn = new HashSet<>();
    for (String line :
        List.of(
            "4 b2",
            "4 b2-weighted",
            "4 b2-rotated",
            "4 b2-rotated --mode=45",
            "4 b2-rotated --rotation=2",
            "3 b2-rotated",
            "4 dct",
            "4 dct-rotated",
            "2 OWN")) {
      Stream<String> words =
          Arrays.stream(line.replaceFirst(" ", " --transform=").split(" "))
              .map(word -> word.replace("OWN", "mine=" + own));
      Outcome run =
          run(
              Stream.concat(Stream.concat(Stream.of("basis"), words), Stream.of(drawing, "-f"))
                  .toArray());
      assertEquals(0, run.exit(), run.err());
      assertTrue(drawn.add(Files.readString(drawing)), line);
    }
    assertFails(1, "wrong shape, 3x3", run("basis", 4, drawing, "-f", "--transform", own));
    assertFails(2, "is no file, nor one of", run("basis", 4, drawing, "-f", "--transform=dst"));
    assertFails(
        2, "rotates pieces of side", run("basis", 5, drawing, "-f", "--transform=b2-rotated"));
    assertFails(
        2,
        "smooth, dc, 45, 32",
        run("basis", 4, drawing, "-f", "--transform=b2-rotated", "--mode=44"));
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
