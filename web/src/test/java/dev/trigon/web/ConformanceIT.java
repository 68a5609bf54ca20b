package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each browser decodes to the specified samples. */
@ParameterizedClass
@EnumSource(Browser.class)
class ConformanceIT {
  private static final Path FOLDER = Pictures.FOLDER.resolve("conformance");

  private static Site site;
  private final Browser browser;

  ConformanceIT(Browser browser) {
    this.browser = browser;
  }

  @BeforeAll
  static void serve() throws IOException {
    site = new Site();
  }

  @BeforeEach
  void openPage() {
    browser.stayAt(site.url("blank.html"));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private String decode(byte[] file) {
    site.put("file.tri", file);
    return (String)
        browser.run(
            Pictures.HASH_SCRIPT
                + """
                const {decode} = await import("/trigon.js");
                const p = await decode(await (await fetch("/file.tri", {cache: "no-store"})).blob());
                return [await hashOf(p), p.width, p.height, p.channels, p.bits].join(" ");
                """);
  }

  static List<String> hashes() throws IOException {
    return Files.readAllLines(FOLDER.resolve("hashes.txt"));
  }

  @ParameterizedTest
  @MethodSource("hashes")
  void decodesAConformanceFileToItsHash(String line) throws IOException {
    String[] fields = line.split(" ", -1);
    PixelFormat format = PixelFormat.valueOf(fields[3]);
    assertEquals(
        String.join(" ", fields[0], fields[1], fields[2], format.channels() + " " + format.bits()),
        decode(Files.readAllBytes(FOLDER.resolve(fields[4]))));
  }

  @ParameterizedTest
  @EnumSource(Transform.class)
  void decodesTheNewestVersionAsTheJvmDoes(Transform transform) throws IOException {
    byte[] file =
        Trigon.encode(Pictures.read("scene.png"), Pictures.LOSSY.withTransform(transform));
    assertEquals(Pictures.hash(Trigon.decode(file)) + " 512 384 3 8", decode(file));
  }
}
