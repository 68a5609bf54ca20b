package dev.trigon.cli.research;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.trigon.cli.Main;
import dev.trigon.commandline.Console;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;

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

  JsonObject json() {
    assertEquals(0, exit, err);
    return JsonParser.parseString(out).getAsJsonObject();
  }

  static JsonObject summary(Path results) throws IOException {
    return JsonParser.parseString(Files.readString(results.resolve("summary.json")))
        .getAsJsonObject();
  }

  /** Writes a part of the test scene as an input. */
  static Path crop(Path file, int left, int width, int height) throws IOException {
    BufferedImage scene =
        ImageIO.read(new File(System.getProperty("trigon.root"), "testimages/scene.png"));
    Files.createDirectories(file.getParent());
    ImageIO.write(scene.getSubimage(left, 130, width, height), "png", file.toFile());
    return file;
  }

  static void assertFails(int exit, String reason, Outcome run) {
    assertEquals(exit, run.exit(), run.err());
    assertTrue(run.err().contains(reason), run.err());
  }
}
