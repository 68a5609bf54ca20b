package dev.trigon.cli.research;

import static dev.trigon.cli.research.Outcome.assertFails;
import static dev.trigon.cli.research.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import dev.trigon.cli.Main;
import dev.trigon.lab.matrices.MatrixFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way from pictures to the BD-rate of one's own rotations. */
class OwnTransformTest {
  @TempDir Path folder;

  @Test
  void residualsAreExportedByClass() throws IOException {
    Path picture = Outcome.crop(folder.resolve("a.png"), 200, 64, 64);
    Path out = folder.resolve("residuals");
    Object[] words = {
      "residuals", picture, "--out", out, "--qualities=90", "--variant=dct,block=8,prediction=off"
    };
    Outcome run = run(words);
    assertTrue(run.err().contains("64 pieces of 1 picture"), run.err());
    double[][] pieces = MatrixFile.read(Files.readAllBytes(out.resolve("square-8-dc.npy")));
    assertEquals(List.of(64, 49), List.of(pieces.length, pieces[0].length));
    assertTrue(Files.readString(out.resolve("columns.csv")).contains("\nsquare-8-dc,2,1,0\n"));
    assertFails(1, "already exists", run(words));
    assertFails(
        2, "only b2, dct and mixed", run("residuals", picture, "--out", out, "--variant=jpeg"));
  }

  @Test
  void rdSaysHowToFitATableThatHasNoProbabilities() throws IOException {
    Files.writeString(
        folder.resolve("rising-4-second-dc.csv"),
        "1,0,0,0,0,0\n0,1,0,0,0,0\n0,0,1,0,0,0\n0,0,0,1,0,0\n0,0,0,0,0,1\n0,0,0,0,1,0\n");
    assertFails(
        1,
        "trigon train PICTURES --rotations",
        run("rd", folder, "--out", folder, "--variant", "b2,table=" + folder));
  }

  /** The second block needs NumPy. */
  @Test
  @Tag("slow")
  void theManualsExampleRuns() throws Exception {
    Outcome.crop(folder.resolve("training/a.png"), 0, 320, 224);
    Outcome.crop(folder.resolve("check/b.png"), 330, 96, 96);
    String manual =
        Files.readString(Path.of(System.getProperty("trigon.root"), "docs/experiments.md"));
    List<String> blocks =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(manual.substring(manual.indexOf("## Your own transform")))
            .results()
            .map(block -> block.group(1).replace("./trigon", "trigon"))
            .toList();
    assertEquals(0, shell(blocks.get(0)), Files.readString(folder.resolve("log")));
    // One small picture trains a worse table than the codec's, yet one that works.
    assertEquals(15, rateOf("trained"), 14);
    assumeTrue(shell("python3 -c 'import numpy'") == 0, "NumPy is absent");
    assertEquals(0, shell(blocks.get(1)), Files.readString(folder.resolve("log")));
    assertTrue(Math.abs(rateOf("klt")) < 15);
    try (Stream<Path> files = Files.walk(folder)) {
      assertEquals(List.of(), files.filter(file -> file.toString().endsWith(".tri")).toList());
    }
  }

  private double rateOf(String name) throws IOException {
    JsonObject variant =
        Outcome.summary(folder.resolve("results"))
            .getAsJsonArray("variants")
            .get(1)
            .getAsJsonObject();
    assertEquals(name, variant.get("name").getAsString());
    return variant.getAsJsonObject("bd_rate").get("psnr").getAsDouble();
  }

  private int shell(String script) throws IOException, InterruptedException {
    String function = "trigon() { \"$JAVA\" " + Main.class.getName() + " \"$@\"; }\n";
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", function + script).directory(folder.toFile());
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return shell
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start()
        .waitFor();
  }
}
