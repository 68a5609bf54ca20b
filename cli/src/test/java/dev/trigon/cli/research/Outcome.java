package dev.trigon.cli.research;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.cli.Main;
import dev.trigon.commandline.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Arrays;

/** What a command did. */
record Outcome(int exit, String out, String err) {
  static Outcome run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), out, err, UTF_8, descriptor -> false);
    int exit =
        Main.run(console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Outcome(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  static void assertFails(int exit, String reason, Outcome run) {
    assertEquals(exit, run.exit(), run.err());
    assertTrue(run.err().contains(reason), run.err());
  }
}
