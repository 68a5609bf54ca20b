package dev.trigon.spark;

import static dev.trigon.spark.Ended.command;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import dev.trigon.formats.PictureReader;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
  static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .config(Ended.local().set("spark.sql.warehouse.dir", warehouse.toString()))
            .getOrCreate();
    TrigonFunctions.register(spark);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Object select(String expression, byte[] file) {
    return spark.sql("SELECT " + expression, Map.<String, Object>of("file", file)).first().get(0);
  }

  @Test
  void theBytesAreTheCommands() throws IOException {
    Path png = Library.write(folder.resolve("a.png"), Library.png(1));
    command("encode", png, "-q", 40, "--effort", 2).exits(0);
    command("decode", folder.resolve("a.tri"), folder.resolve("b.png")).exits(0);
    command("decode", folder.resolve("a.tri"), folder.resolve("b.jpg"), "--max-size", 9).exits(0);
    byte[] tri = Files.readAllBytes(folder.resolve("a.tri"));
    assertArrayEquals(
        tri, (byte[]) select("trigon_encode(:file, ' -q 40\t--effort=2 ')", Library.png(1)));
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("b.png")), (byte[]) select("trigon_decode(:file)", tri));
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("b.jpg")),
        (byte[]) select("trigon_decode(:file, '--format jpeg --max-size 9')", tri));
  }

  @Test
  void aReversibleJpegIsTheCommandsAndComesBack() throws IOException {
    byte[] jpeg = Library.picture(OutputFormat.JPEG, 64, 1);
    command("encode", Library.write(folder.resolve("a.jpg"), jpeg), "--reversible").exits(0);
    byte[] tri = Files.readAllBytes(folder.resolve("a.tri"));
    assertArrayEquals(tri, (byte[]) select("trigon_encode(:file, '--reversible')", jpeg));
    assertArrayEquals(jpeg, (byte[]) select("trigon_decode(:file, '--format jpeg')", tri));
    assertEquals(true, select("trigon_info(:file).reversible_jpeg", tri));
  }

  @Test
  void optionsMayDifferByRow() throws IOException {
    String qualities =
        "to_json(sort_array(collect_list(trigon_info(trigon_encode(:file, '-q ' || id)).quality))) FROM range(30, 33, 1, 1)";
    assertEquals("[30,31,32]", select(qualities, Library.png(1)));
  }

  @Test
  void infoHasTheCommandsFields() throws IOException {
    Metadata metadata =
        Metadata.NONE
            .withTexts(List.of(new Metadata.Text("Title", "de", "Titel", "Zürich")))
            .withCicp(new Metadata.Cicp(1, 13, 0, true));
    Picture picture =
        PictureReader.read(
                Library.picture(OutputFormat.PNG, 400, 1), DecodeOptions.DEFAULT, notice -> {})
            .withMetadata(metadata);
    byte[] tri =
        Trigon.encode(picture, EncodeOptions.DEFAULT.withEffort(1).withPreview(Preview.ALWAYS));
    String json =
        command("info", Library.write(folder.resolve("a.tri"), tri), "--json")
            .exits(0)
            .says("\"preview\": {")
            .text();
    assertEquals(
        JsonParser.parseString(json),
        JsonParser.parseString(
            (String) select("to_json(trigon_info(:file), map('ignoreNullFields', 'false'))", tri)));
  }

  @ParameterizedTest
  @CsvSource({"trigon_encode", "trigon_decode", "trigon_info"})
  void nullAndBadFilesGiveNull(String function) throws IOException {
    byte[] tri = (byte[]) select("trigon_encode(:file)", Library.png(1));
    assertEquals(true, select(function + "(:file) IS NOT NULL", tri));
    assertNull(select(function + "(:file)", Library.cut(tri)));
    assertNull(select(function + "(:file)", Library.cut(Library.png(1))));
    assertNull(select(function + "(:file)", new byte[0]));
    assertNull(select(function + "(NULL)", tri));
    assertNull(select(function + "(:file, NULL)", tri));
    assertNull(select(function + "(:file, '--max-pixels 10')", tri));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trigon_encode(X'00', '-q 101') | --quality must be 1 to 100",
        "trigon_decode(X'00', '--fromat png') | did you mean --format?",
        "trigon_encode(X'00', 70) | not [BINARY, INT]",
        "trigon_info('a.tri') | takes a BINARY file",
        "trigon_info() | takes a BINARY file"
      })
  void aWrongCallFailsBeforeTheQueryRuns(String call, String reason) {
    Exception thrown = assertThrows(Exception.class, () -> spark.sql("SELECT " + call));
    assertTrue(thrown.getMessage().contains(reason), thrown.getMessage());
  }
}
