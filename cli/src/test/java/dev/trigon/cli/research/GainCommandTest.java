package dev.trigon.cli.research;

import static dev.trigon.cli.research.Outcome.assertFails;
import static dev.trigon.cli.research.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GainCommandTest {
  @TempDir Path folder;

  private static List<JsonObject> rows(Outcome run, String transform) {
    return run.json().getAsJsonArray("rows").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(row -> row.get("transform").getAsString().equals(transform))
        .toList();
  }

  @Test
  void jsonHasARowForEachTransformOfEachPiece() {
    Outcome run = run("gain", "--size", 8, "--model", "separable", "--rho", 0.95, "--json");
    JsonObject dct = rows(run, "dct").get(0);
    assertEquals(2 * 8.8259, dct.get("gain_db").getAsDouble(), 1e-4);
    assertEquals(2 * 8.8462, dct.get("klt_db").getAsDouble(), 1e-4);
    for (String name : List.of("b2", "b2-weighted", "b2-rotated")) {
      assertEquals(
          List.of(36, 28),
          rows(run, name).stream().map(row -> row.get("samples").getAsInt()).toList());
    }
  }

  @Test
  void aMatrixOfOnesOwnIsMeasuredAndCharted() throws Exception {
    Path skip = Files.writeString(folder.resolve("skip.csv"), "2;0;0\n0;0,5;0\n0;0;1\n");
    Path charts = folder.resolve("charts");
    Object[] words = {
      "gain", "--size=2,3", "--transform", "<a&b>=" + skip, "--out", charts, "--json"
    };
    List<JsonObject> rows = rows(run(words), "<a&b>");
    assertEquals(
        List.of("first", "second"),
        rows.stream().map(row -> row.get("piece").getAsString()).toList());
    assertEquals(0, rows.get(0).get("gain_db").getAsDouble());
    for (String name : List.of("gain", "compaction-2", "angle-2", "angle-3")) {
      Path chart = charts.resolve(name + ".svg");
      assertTrue(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(chart.toFile())
              .getDocumentElement()
              .getTextContent()
              .contains("<a&b>"));
      assertFalse(Files.readString(chart).contains("NaN"), name);
    }
    assertFails(1, "already exists", run(words));
    assertFails(
        1,
        "wrong shape, 3x3; the pieces of this --size have 36, 28, 64",
        run("gain", "--transform", "a=" + skip));
    assertFails(2, "named 'b2'", run("gain", "--size=2", "--transform", "b2=" + skip));
    Files.writeString(skip, "1,2,3\n4,5,6\n");
    assertFails(1, "wrong shape, 2 rows of 3", run("gain", "--size=2", "--transform", "a=" + skip));
    Files.writeString(skip, "1,2,3\n4,5,6\n7,8,9\n");
    assertFails(
        1, "skip.csv: the matrix is singular", run("gain", "--size=2", "--transform", "a=" + skip));
  }

  @Test
  void picturesGiveTheirSamplesOrTheirResiduals() throws IOException {
    Outcome.crop(folder.resolve("a.png"), 200, 24, 16);
    Files.writeString(folder.resolve("notes.txt"), "words");
    Outcome samples = run("gain", folder, "--json");
    assertTrue(samples.err().contains("skipped notes.txt"), samples.err());
    assertEquals(5 * 3, rows(samples, "dct").get(0).get("pieces").getAsInt());
    assertTrue(rows(samples, "dct").get(0).get("klt_db").isJsonNull());
    Outcome residuals = run("gain", folder, "--source=residuals", "--size=4", "--out", folder);
    assertTrue(residuals.out().contains("residuals at quality 80, by mode"), residuals.toString());
    assertTrue(Files.exists(folder.resolve("angle-4.svg")));
    assertFails(1, "too small for blocks of size 17", run("gain", folder, "--size=17"));
  }

  @Test
  void wrongUseIsExplained() {
    assertFails(2, "--size must be 2 to 32", run("gain", "--size=64"));
    assertFails(2, "--rho must be", run("gain", "--rho=1"));
    assertFails(2, "NAME=FILE", run("gain", "--transform=b2"));
    assertFails(2, "--source needs pictures", run("gain", "--source=residuals"));
    assertFails(2, "--rho is for a model", run("gain", folder, "--rho=0.9"));
    assertFails(2, "only at --size 4, 8", run("gain", folder, "--source=residuals", "--size=6"));
    assertFails(1, "no picture", run("gain", folder));
  }
}
