package dev.trigon.web;

import static dev.trigon.web.Browser.CHROMIUM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packs the site with npm, installs it in a copy of .ci/web-app, and uses it there. */
class PackageIT {
  private static final String SCRIPT =
      """
      import {readFileSync} from "node:fs";
      import {decode, encode} from "trigon";
      try {
        const samples = await encode(await decode(readFileSync("src/large.tri")), {losslessFallback: false});
        console.log(await hashOf({samples, bits: 8}));
      } catch (error) {
        console.log(error.message);
      }
      """;

  @TempDir static Path folder;
  private static Path app;
  private static byte[] large;

  @BeforeAll
  static void install() throws IOException, InterruptedException {
    String npm = Browser.program("npm").toString();
    app = folder.resolve("app");
    Path source = Site.ROOT.resolve(".ci/web-app");
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, app.resolve(source.relativize(file)));
      }
    }
    large = Trigon.encode(Pictures.read("scene.png"), Pictures.LOSSY);
    Files.write(app.resolve("src/large.tri"), large);
    Files.write(
        app.resolve("src/small.tri"),
        Pictures.lossless(Pictures.flat(9, 9, PixelFormat.GREY8, 99)));
    String tarball = run(npm, "pack", "--silent", Site.FOLDER.toString());
    run(npm, "install", "--silent", "--no-audit", "./" + tarball);
  }

  private static Process start(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(app.toFile());
    builder.environment().put("npm_config_cache", folder.resolve("cache").toString());
    builder.environment().put("npm_config_offline", "true");
    builder.environment().put("npm_config_update_notifier", "false");
    builder.environment().put("NO_COLOR", "1");
    return builder.redirectErrorStream(true).start();
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process process = start(command);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  private static String node(String script) throws IOException, InterruptedException {
    return run("node", "--input-type=module", "--eval", script);
  }

  private static String tool(String name) {
    Path tool = Site.ROOT.resolve("web/node_modules/" + name);
    assumeTrue(Files.exists(tool), name + " is absent: run npm ci in web");
    return tool.toString();
  }

  private static void assertWorks(String url) throws InterruptedException {
    CHROMIUM.open(url);
    CHROMIUM.await("[...document.images].map((image) => image.naturalWidth).join() === '512,9'");
    CHROMIUM.await("document.title === 'Encoded 100 pixels'");
  }

  @Test
  void worksInNode() throws Exception {
    assertEquals(
        Pictures.hash(Trigon.encode(Trigon.decode(large), Pictures.LOSSY)),
        node(Pictures.HASH_SCRIPT + SCRIPT));
  }

  @ParameterizedTest
  @CsvSource({"0, garbage collection", "1, exception handling"})
  void namesTheFeatureThatIsMissing(int features, String missing) throws Exception {
    String older = "let features = " + features + "; WebAssembly.validate = () => features-- > 0;";
    String output = node(older + Pictures.HASH_SCRIPT + SCRIPT);
    assertTrue(output.startsWith("Trigon needs WebAssembly with " + missing), output);
  }

  @Test
  void theImageScriptDoesNothingOnAServer() throws Exception {
    assertEquals("undefined", node("import {watch} from 'trigon/img'; console.log(watch({}))"));
  }

  @Test
  void strictTypeScriptTakesAnEncodedFileForABlob() throws Exception {
    assertEquals(
        "", run(tool(".bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "src/typed.ts"));
  }

  @Test
  void worksInVitesBuild() throws Exception {
    run("node", tool("vite/bin/vite.js"), "build", "--outDir", "vite");
    try (Site site = new Site(app.resolve("vite"))) {
      assertWorks(site.url("index.html"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite", "vite-7"})
  void worksInVitesDevelopmentServer(String vite) throws Exception {
    Process server =
        start("node", tool(vite + "/bin/vite.js"), "--force", "--host", "127.0.0.1", "--port", "0");
    try (BufferedReader output = server.inputReader(UTF_8)) {
      assertWorks(
          output
              .lines()
              .map(Pattern.compile("http://127\\S+")::matcher)
              .filter(Matcher::find)
              .findFirst()
              .orElseThrow()
              .group());
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"development", "production"})
  void worksInWebpacksBuild(String mode) throws Exception {
    String build =
        """
        const [webpack, mode, path] = process.argv.slice(1);
        require(webpack)({mode, output: {path}}, (error, stats) => console.log(error ?? stats.toString("errors-only")));
        """;
    assertEquals(
        "", run("node", "--eval", build, tool("webpack"), mode, app.resolve(mode).toString()));
    try (Site site = new Site(app.resolve(mode))) {
      site.put("index.html", "<!doctype html><script defer src=main.js></script>".getBytes(UTF_8));
      assertWorks(site.url("index.html"));
    }
  }
}
