package dev.trigon.cli.research;

import static dev.trigon.cli.research.Outcome.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.trigon.lab.metrics.Butteraugli;
import dev.trigon.lab.programs.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The peers and the Butteraugli program of {@code trigon rd}. */
@DisabledOnOs(OS.WINDOWS)
class OutsideProgramsTest {
  private static final String DECODE = "cp {coded} {out}";

  @TempDir Path folder;
  private Path picture;
  private Path out;

  @BeforeEach
  void writeAPicture() throws IOException {
    Path scene = Path.of(System.getProperty("trigon.root", ".."), "testimages", "scene.png");
    picture = folder.resolve("$(touch x); 'a'.png");
    ImageIO.write(
        ImageIO.read(scene.toFile()).getSubimage(100, 100, 64, 48), "png", picture.toFile());
    out = folder.resolve("results");
  }

  private Path script(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertTrue(file.toFile().setExecutable(true));
    return file;
  }

  private Outcome rd(Object butteraugli, Object... more) {
    Stream<Object> start =
        Stream.of(
            "rd",
            picture,
            "--out",
            out,
            "--butteraugli",
            butteraugli,
            "--variant",
            "j=jpeg,levels=30+95");
    return Outcome.run(Stream.concat(start, Stream.of(more)).toArray());
  }

  private List<List<String>> rows(String codec) throws IOException {
    return Files.readAllLines(out.resolve("points.csv")).stream()
        .map(line -> List.of(line.split(",", -1)))
        .filter(row -> row.get(0).equals(codec))
        .toList();
  }

  private JsonObject summary() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("summary.json"))).getAsJsonObject();
  }

  @Test
  void peersGetTheirLevelsAndSuffixesAndLeaveNothingBehind() throws IOException {
    Path log = folder.resolve("log");
    String body =
        "echo \"$3\" >> '%s'; mkdir \"$3.d\"; { cat \"$2\"; head -c $1 /dev/zero; } > \"$3\""
            .formatted(log);
    String encode = "'" + script("my encoder", body) + "' {level} ";
    Object[] peers = {
      "--peer", "first", encode + "{in.ppm} {coded.raw}", DECODE, "0,100",
      "--peer", "second", encode + "{in} {coded}", DECODE, "0"
    };
    Outcome run = rd("off", peers);
    assertEquals(0, run.exit(), run.err());
    int ppm = "P6\n64 48\n255\n".length() + 64 * 48 * 3;
    assertEquals(
        List.of(ppm, ppm + 100),
        rows("first").stream().map(row -> Integer.valueOf(row.get(5))).toList());
    assertEquals("148.1308", rows("second").get(0).get(7));
    List<String> coded = Files.readAllLines(log);
    assertTrue(coded.stream().anyMatch(name -> name.endsWith(".raw")));
    assertTrue(coded.stream().noneMatch(name -> Files.exists(Path.of(name).getParent())));

    assertTrue(rd("off", peers).err().contains("5 points resumed"));
    script("my encoder", "cp \"$2\" \"$3\"");
    assertTrue(rd("off", peers).err().contains("2 points resumed"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "echo no such level >&2; exit 3#enc failed with exit code 3: no such level",
        "echo usage#enc wrote nothing to {coded.x}: usage",
        "echo words > \"$3\"#cannot read what cp wrote: not a picture",
        "printf 'P5 1 1 255 x' > \"$3\"#the decoded picture has another size"
      })
  void aFailingPeerIsNamedAndTheRestIsKept(String body, String reason) throws IOException {
    Outcome run =
        rd("off", "--peer", "p", script("enc", body) + " {level} {in} {coded.x}", DECODE, "1");
    assertFails(1, reason, run);
    assertTrue(run.err().contains("p at 1: "), run.err());
    assertEquals(2, rows("j").size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "cp {in} {coded}#1#2#the encode command lacks {level}",
        "cp {input} {coded} {level}#1#2#{input} is no placeholder",
        "cp {in.gif} {coded} {level}#1#2#the original is {in.png} or {in.ppm}",
        "cp {in} {coded.a} {coded.b} {level}#1#2#{coded} has two different suffixes",
        "cp {in} {coded} {level}#1,high#2#a level is a number",
        "trigon-absent {in} {coded} {level}#1#1#trigon-absent is not on the PATH",
        "./absent {in} {coded} {level}#1#1#./absent is not an executable file"
      })
  void aWrongPeerStopsTheRunBeforeItStarts(String encode, String levels, int exit, String reason) {
    assertFails(exit, "--peer p: " + reason, rd("off", "--peer", "p", encode, DECODE, levels));
    assertFalse(Files.exists(out));
  }

  @Test
  void butteraugliFallsAsQualityRisesAndGoesWhenTurnedOff() throws IOException {
    assumeTrue(Programs.find(Butteraugli.PROGRAM).isPresent(), "libjxl-devtools is not installed");
    Outcome run = rd(Butteraugli.PROGRAM, "--variant", "dct", "--qualities", "30,95");
    assertTrue(run.out().contains("Butteraugli"), run.err());
    assertTrue(
        Double.parseDouble(rows("j").get(0).get(13))
            > 1.5 * Double.parseDouble(rows("j").get(1).get(13)));
    assertEquals("[0.6,2.0]", summary().getAsJsonObject("ranges").get("butteraugli").toString());
    JsonObject jpeg = summary().getAsJsonArray("variants").get(0).getAsJsonObject();
    assertTrue(jpeg.getAsJsonObject("bd_rate").get("butteraugli").getAsDouble() > 0);
    assertTrue(Files.readString(out.resolve("index.html")).contains("At equal Butteraugli"));
    assertTrue(Files.exists(out.resolve("butteraugli.svg")));

    assertFalse(rd("off").out().contains("Butteraugli"));
    assertEquals("", rows("j").get(0).get(13));
    assertTrue(summary().getAsJsonObject("ranges").get("butteraugli").isJsonNull());
    assertFalse(Files.exists(out.resolve("butteraugli.svg")));
  }

  @Test
  void butteraugliIsTheNormAndIsMeasuredForResumedPointsToo() throws IOException {
    assertEquals(0, rd("off").exit());
    assertEquals(0, rd(script("b", "echo 9.5; echo '3-norm: 1.250000'; echo 7 >&2")).exit());
    assertEquals("1.2500", rows("j").get(0).get(13));
  }

  @Test
  void aNamedButteraugliMustWork() throws IOException {
    assertFails(1, "--butteraugli: trigon-absent is not on the PATH", rd("trigon-absent"));
    assertFails(1, "printed no 3-norm: hello", rd(script("b", "echo hello")));
  }
}
