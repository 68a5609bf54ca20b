package dev.trigon.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.Trigon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packs the site with npm, installs the package, and uses it in the Node on the PATH. */
class NodePackageIT {
  private static final String SCRIPT =
      """
      import {readFileSync} from "node:fs";
      import {decode, encode} from "trigon";
      try {
        const samples = await encode(await decode(readFileSync("old.tri")), {losslessFallback: false});
        console.log(await hashOf({samples, bits: 8}));
      } catch (error) {
        console.log(error.message);
      }
      """;

  @TempDir Path folder;

  private String run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("npm_config_cache", folder.resolve("cache").toString());
    builder.environment().put("npm_config_offline", "true");
    builder.environment().put("npm_config_update_notifier", "false");
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  @Test
  void theInstalledPackageWorksOrSaysThatNodeIsTooOld() throws Exception {
    assumeTrue(Browser.program("npm").isPresent(), "npm is not on the PATH");
    Files.writeString(folder.resolve("package.json"), "{}");
    String tarball = run("npm", "pack", "--silent", Site.FOLDER.toString());
    run("npm", "install", "--silent", "--no-audit", "./" + tarball);
    assertTrue(Files.exists(folder.resolve("node_modules/trigon/trigon.d.ts")));
    Path file =
        Files.copy(Pictures.FOLDER.resolve("conformance/b2-rgb8.tri"), folder.resolve("old.tri"));
    Files.writeString(folder.resolve("use.mjs"), Pictures.HASH_SCRIPT + SCRIPT);
    String output = run("node", "use.mjs");

    String node = run("node", "--version");
    int[] version =
        Arrays.stream(node.substring(1).split("\\.", -1))
            .limit(2)
            .mapToInt(Integer::parseInt)
            .toArray();
    if (output.startsWith("Trigon needs WebAssembly with garbage collection")) {
      assumeTrue(
          Arrays.compare(version, new int[] {22, 19}) >= 0,
          "Node " + node + " is too old to run the codec, and says so");
    }
    assertEquals(
        Pictures.hash(Trigon.encode(Trigon.decode(Files.readAllBytes(file)), Pictures.LOSSY)),
        output);
  }
}
