package dev.trigon.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.cli.Main;
import dev.trigon.commandline.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.ToIntBiFunction;
import org.apache.spark.SparkConf;

/** A finished run of the job or of the command, with all that it printed. */
public record Ended(int exitCode, String text) {
  /** Runs the command in this JVM. */
  static Ended command(Object... args) {
    return of(Main::run, args);
  }

  /** Runs the job in this JVM. */
  static Ended job(Object... args) {
    return jobWith(local(), args);
  }

  public static Ended jobWith(SparkConf settings, Object... args) {
    return of((console, words) -> SparkMain.run(console, settings, words), args);
  }

  public static SparkConf local() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("test")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1");
  }

  private static Ended of(ToIntBiFunction<Console, String[]> program, Object... args) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    var console = new Console(InputStream.nullInputStream(), text, text, UTF_8, stream -> false);
    int code =
        program.applyAsInt(
            console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Ended(code, text.toString(UTF_8));
  }

  public Ended exits(int code) {
    assertEquals(code, exitCode, text);
    return this;
  }

  public Ended says(String words) {
    assertTrue(text.contains(words), () -> "expected '" + words + "' in: " + text);
    return this;
  }
}
