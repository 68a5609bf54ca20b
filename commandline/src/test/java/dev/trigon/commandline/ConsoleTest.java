package dev.trigon.commandline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
  private static final long SECOND = 1_000_000_000;

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();

  private Console console(boolean terminal) {
    return new Console(InputStream.nullInputStream(), screen, screen, UTF_8, fd -> terminal);
  }

  @Test
  void aBarWaitsForALongJobAndMakesWayForMessages() {
    Console console = console(true);
    try (ProgressBar bar = new ProgressBar(console, "job", true, clock::get)) {
      bar.proceed(0.1);
      assertEquals(0, screen.size());
      clock.set(2 * SECOND);
      bar.proceed(0.25);
      console.message("note");
    }
    String bar = "job [######..................] 25%  6 s left";
    assertEquals(
        "\r" + bar + "\r" + " ".repeat(bar.length()) + "\rnote" + System.lineSeparator(),
        screen.toString(UTF_8));
  }

  @Test
  void anInterruptedBarEndsItsLineAndStaysAway() {
    Console console = console(true);
    console.showStatus("half");
    console.leaveStatus();
    console.showStatus("more");
    console.clearStatus();
    assertEquals("\rhalf" + System.lineSeparator(), screen.toString(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"false,true", "true,false"})
  void noBarOffATerminalOrWhenQuiet(boolean terminal, boolean enabled) {
    try (ProgressBar bar = new ProgressBar(console(terminal), "job", enabled, clock::get)) {
      clock.set(2 * SECOND);
      bar.proceed(0.5);
    }
    assertEquals(0, screen.size());
  }

  @Test
  void jsonIsPlainAscii() throws IOException {
    console(false).json(json -> json.name("a\"\\").value("é\n\u009b").name("b").nullValue());
    assertEquals(
        "{\"a\\\"\\\\\": \"\\u00e9\\n\\u009b\", \"b\": null}", screen.toString(UTF_8).strip());
  }
}
