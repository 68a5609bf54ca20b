package dev.trigon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.commandline.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** A finished run of the command. */
final class Run {
  final int exitCode;
  final byte[] out;
  final String err;

  Run(int exitCode, byte[] out, String err) {
    this.exitCode = exitCode;
    this.out = out;
    this.err = err;
  }

  /** Runs the command in this JVM. */
  static Run trigon(Object... args) {
    return piping(new byte[0], args);
  }

  static Run piping(byte[] in, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    var console = new Console(new ByteArrayInputStream(in), out, err, UTF_8, descriptor -> false);
    int code = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(code, out.toByteArray(), err.toString(UTF_8));
  }

  String text() {
    return new String(out, UTF_8);
  }

  Run succeeds() {
    return exits(0);
  }

  Run exits(int code) {
    assertEquals(code, exitCode, err);
    return this;
  }

  Run says(String words) {
    assertTrue(err.contains(words), () -> "expected '" + words + "' in: " + err);
    return this;
  }

  /** Checks for exit code 1 and a reason of one line. */
  Run fails(String reason) {
    assertEquals(1, err.lines().count(), err);
    return exits(1).says(reason);
  }
}
