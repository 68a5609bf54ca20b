package dev.trigon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A script written against an earlier release keeps working: all that its list says still holds.
 */
@ParameterizedClass
@ValueSource(strings = {"1.0.0", "1.1.0"})
class CompatibilityTest {
  @Parameter String release;
  @TempDir Path folder;

  private List<String> promised(String kind) throws IOException {
    Path list = Path.of(System.getProperty("trigon.root"), "src/api/command-" + release + ".txt");
    List<String> lines =
        Files.readAllLines(list).stream().filter(line -> line.startsWith(kind + " ")).toList();
    assertFalse(lines.isEmpty());
    return lines;
  }

  private void assertNoneLost(String kind, Set<String> present) throws IOException {
    assertEquals(
        List.of(), promised(kind).stream().filter(fact -> !present.contains(fact)).toList());
  }

  @Test
  void everyCommandAndOptionRemains() throws IOException {
    assertNoneLost("option", CommandFacts.options());
  }

  @Test
  void everyFieldKeepsItsPlaceAndType() throws IOException {
    assertNoneLost("field", new CommandFacts(folder).fields());
  }

  @Test
  void everyCommandLineKeepsItsExitCode() throws IOException {
    CommandFacts facts = new CommandFacts(folder);
    for (String fact : promised("exit")) {
      String[] parts = fact.split(" ", 3);
      assertEquals(Integer.parseInt(parts[1]), facts.run(parts[2]).exitCode, fact);
    }
  }
}
