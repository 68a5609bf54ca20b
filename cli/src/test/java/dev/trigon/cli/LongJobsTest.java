package dev.trigon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.commandline.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongJobsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "encode @a.jpg, false",
    "encode @a.jpg -e 7, true",
    "encode @a.jpg --effort=6 --lossless, false",
    "encode @, true",
    "encode @a.jpg @b.JPG --out-dir @out, true",
    "encode @a.jpg @b.JPG, false",
    "encode @ --effort 1, false",
    "encode @ --reversible, false",
    "encode @absent.png -e 9, false",
    "decode @c.tri, false",
    "info @c.tri, false",
    "rd @ --out @out, true"
  })
  void onlyLongLossyJobsGetVectors(String line, boolean expected) throws IOException {
    for (String name : new String[] {"a.jpg", "b.JPG", "c.tri"}) {
      Files.write(folder.resolve(name), new byte[name.equals("c.tri") ? 100 : 1_200_000]);
    }
    String[] words =
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    assertEquals(
        expected,
        LongJobs.isLong(Main.commandLine(Console.system(), words).parseArgs(words).subcommand()));
  }
}
