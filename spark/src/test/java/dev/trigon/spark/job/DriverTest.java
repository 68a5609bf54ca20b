package dev.trigon.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.Encoding;
import dev.trigon.convert.internal.coding.RateControl;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.spark.Ended;
import dev.trigon.spark.Library;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverTest {
  /** Its task fails on a small picture, for a reason that is not the file's. */
  private static Request breaking(String folder) {
    RateControl goal =
        (picture, options, listener) -> {
          if (picture.width() < 100) {
            throw new NoClassDefFoundError("a missing class");
          }
          return RateControl.AS_GIVEN.reach(picture, options, listener);
        };
    Encoding encoding = new Encoding(EncodeOptions.DEFAULT, goal, false, DecodeOptions.DEFAULT);
    return new Request(
        encoding,
        folder + "/in",
        folder + "/out",
        folder + "/r.csv",
        Existing.REFUSE,
        false,
        false,
        1,
        0);
  }

  @Test
  void aJobThatSparkGivesUpOnStillReportsAndClearsUp(@TempDir Path folder) throws IOException {
    Library.write(folder.resolve("in/large.ppm"), Library.picture(OutputFormat.PNM, 100, 1));
    Library.write(folder.resolve("in/small.ppm"), Library.picture(OutputFormat.PNM, 8, 1));
    Library.write(folder.resolve("in/other.txt"), new byte[1]);
    OutputStream nowhere = OutputStream.nullOutputStream();
    var console =
        new Console(InputStream.nullInputStream(), nowhere, nowhere, UTF_8, stream -> false);
    String top = folder.toString();
    try (var spark = new JavaSparkContext(Ended.local().setMaster("local[1]"))) {
      String line =
          assertThrows(Failure.class, () -> Driver.run(spark, () -> breaking(top), console))
              .getMessage();
      assertTrue(
          line.matches("the job did not finish: .*a missing class; --skip-existing resumes it"),
          line);
    }
    assertArrayEquals(new String[] {"large.tri"}, folder.resolve("out").toFile().list());
    assertEquals(
        top + "/in/other.txt,,1,,left out,,", Files.readAllLines(folder.resolve("r.csv")).get(1));
  }
}
