package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.commandline.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          encode                                  | IN
          encode a b c                            | one argument too many: 'c'
          encode a --qualty 5                     | did you mean --quality?
          encode a --losless                      | did you mean --lossless?
          encode a --score=5                      | did you mean --target-score?
          ecnode a                                | did you mean encode?
          encode a -q 0                           | --quality must be 1 to 100, not 0
          encode a --effort 10                    | --effort must be 1 to 9
          encode a --threads -1                   | --threads must be at least 0
          encode a --transform hex                | --transform must be one of b2, dct, mixed, not hex
          encode a -q 0.8                         | --quality must be a whole number, not 0.8
          encode a -o b                           | the output is the second argument
          decode a b c                            | for many files, give their folder
          encode a.jpg b.jpg c.jpg                | trigon encode FILE... --out-dir DIR
          encode a.jpg b.jpg                      | trigon encode FILE... --out-dir DIR
          decode a.tri b.tri                      | trigon decode FILE... --out-dir DIR
          encode a - --out-dir d                  | cannot be used with standard input
          basis x b.png                           | N must be a whole number, not x
          verify a --threads -1                   | --threads must be at least 0
          rd a --out b --qualities 30,high        | --qualities must be a number, not high
          encode a --lossless -q 50               | cannot be used together
          encode a --force --skip-existing        | cannot be used together
          encode a --target-size big              | like 5000, 200k
          encode a --target-score NaN             | --target-score must be 0 to 100
          encode a --max-pixels 0                 | --max-pixels must be at least 1
          encode a.jpg b.JPG --force              | another format's suffix
          decode a.tri a.webp                     | cannot write the format of a.webp
          decode a.tri --format gif               | --format must be
          decode a.tri --region 1,2,3             | X,Y,W,H
          decode a.tri --region 0,0,0,5           | X,Y,W,H
          verify                                  | FILE
          """)
  void wrongUsageExitsWithTwo(String line, String words) {
    Run run = trigon((Object[]) line.split(" ", -1)).exits(2).says(words).says("--help");
    assertEquals("", run.text());
  }

  @Test
  void noCommandListsTheCommands() {
    trigon().exits(2).says("encode").says("verify");
  }

  @ParameterizedTest
  @ValueSource(strings = {"encode", "decode", "info", "verify", "view", "completion"})
  void helpHasExamples(String command) {
    String help = trigon(command, "--help").succeeds().text();
    assertTrue(help.substring(help.indexOf("Example")).contains("trigon " + command), help);
    assertEquals(help, trigon("help", command).succeeds().text());
  }

  @Test
  void completionKnowsEveryCommandsOptions() {
    String script = trigon("completion").succeeds().text();
    for (String word : List.of("--target-size", "--salvage", "--json", "tiff", "mixed")) {
      assertTrue(script.contains(word), word);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"conformance/pages.tri", "conformance/all-chunks.tri", "scene.png"})
  void plainInfoIsTheSameWithoutTheParser(String name) {
    String file = Path.of(System.getProperty("trigon.root", ".."), "testimages", name).toString();
    Run plain = trigon("info", file);
    Run parsed = trigon("info", "--", file);
    assertEquals(
        List.of(parsed.exitCode, parsed.text(), parsed.err),
        List.of(plain.exitCode, plain.text(), plain.err));
  }

  @Test
  void theRehearsalRunsClean(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), said, said, UTF_8, fd -> false);
    assertEquals(0, Rehearsal.run(console, folder), () -> said.toString(UTF_8));
  }
}
