package dev.trigon.spark.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.convert.Report.Status;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.Encoding;
import dev.trigon.convert.internal.coding.RateControl;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.spark.Ended;
import dev.trigon.spark.Library;
import dev.trigon.spark.storage.Location;
import dev.trigon.spark.storage.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertingTest {
  private static final Row FILE = Row.pending("a.png", "a.tri", 1);

  @TempDir Path folder;
  Tree tree;

  @BeforeEach
  void fill() throws IOException {
    Library.write(folder.resolve("a.png"), Library.picture(OutputFormat.PNG, 32, 1));
    tree = Location.of(folder.toString(), new Configuration()).tree();
    tree.makeFolder("scratch");
  }

  private static Job job(Tree tree, Existing existing, RateControl goal) {
    return new Job(() -> request(existing, goal), tree, tree, "scratch");
  }

  static Request request(Existing existing, RateControl goal) {
    Encoding encoding = new Encoding(EncodeOptions.DEFAULT, goal, false, DecodeOptions.DEFAULT);
    return new Request(encoding, "", null, null, existing, false, false, 1, 0);
  }

  @ParameterizedTest
  @EnumSource
  void aSecondRunGivesTheSameRow(Existing existing) {
    Job job = job(tree, existing, RateControl.AS_GIVEN);
    Row first = Converting.convert(job, FILE);
    assertEquals(Status.CONVERTED, first.settled().status());
    assertEquals(first, Converting.convert(job, FILE));
  }

  @Test
  void aRunThatItsTwinOvertakesGivesTheSameRow() {
    AtomicReference<Row> twin = new AtomicReference<>();
    RateControl overtaken =
        (picture, options, listener) ->
            new RateControl.Outcome(
                out -> {
                  RateControl.AS_GIVEN.reach(picture, options, listener).file().writeTo(out);
                  twin.set(
                      Converting.convert(job(tree, Existing.REFUSE, RateControl.AS_GIVEN), FILE));
                },
                "");
    Row row = Converting.convert(job(tree, Existing.REFUSE, overtaken), FILE);
    assertEquals(Status.CONVERTED, row.settled().status());
    assertEquals(twin.get(), row);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1})
  void anotherProgramsFileIsKept(int longer) throws IOException {
    Path output = folder.resolve("a.tri");
    Converting.convert(job(tree, Existing.REFUSE, RateControl.AS_GIVEN), FILE);
    byte[] theirs = Arrays.copyOf(Files.readAllBytes(output), (int) Files.size(output) + longer);
    if (longer == 0) {
      theirs[theirs.length / 2]++;
    }
    Files.write(output, theirs);
    assertEquals(
        output + ": already exists; --force replaces it",
        Converting.convert(job(tree, Existing.REFUSE, RateControl.AS_GIVEN), FILE)
            .settled()
            .failure());
    assertEquals(
        Status.SKIPPED,
        Converting.convert(job(tree, Existing.SKIP, RateControl.AS_GIVEN), FILE)
            .settled()
            .status());
    assertArrayEquals(theirs, Files.readAllBytes(output));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aTaskUsesTheCoresThatItWasGiven(int cores) {
    Job.Source telling =
        () ->
            request(
                Existing.REFUSE,
                (picture, options, listener) -> {
                  listener
                      .notices()
                      .accept(new Notice(Notice.Kind.TARGET, "threads: " + options.threads()));
                  return RateControl.AS_GIVEN.reach(picture, options, listener);
                });
    Job job = new Job(telling, tree, tree, "scratch");
    try (var spark =
        new JavaSparkContext(
            Ended.local().setMaster("local[4]").set("spark.task.cpus", "" + cores))) {
      Row row =
          spark.parallelize(List.of(FILE), 1).map(file -> Converting.convert(job, file)).first();
      assertEquals("threads: " + cores, row.settled().notices().get(0).message());
    }
  }
}
