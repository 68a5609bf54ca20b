package dev.trigon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Unix launcher behind a shim, which stands for any JVM and prints its arguments. */
class LauncherTest {
  private static final Path LAUNCHER = Path.of("../src/dist/bin/trigon").toAbsolutePath();

  @TempDir Path home;

  private String launchOn(String version, String machine) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a Unix shell");
    Path shim = home.resolve("bin/java");
    if (Files.notExists(shim)) {
      Files.createDirectories(shim.getParent());
      Files.writeString(
          shim,
          """
          #!/bin/sh
          [ "$1" != -version ] || { echo "$BANNER" >&2; exit; }
          for word; do
            case $word in -XX:SharedArchiveFile=* | -XX:DumpLoaded*) : >>"${word#*=}" ;; esac
          done
          echo "$@"
          """);
      assertTrue(shim.toFile().setExecutable(true));
    }
    ProcessBuilder launcher = new ProcessBuilder("/bin/sh", LAUNCHER.toString(), "--version");
    launcher.environment().put("JAVA_HOME", home.toString());
    launcher.environment().put("TRIGON_CACHE", home.resolve("cache").toString());
    launcher.environment().put("BANNER", "openjdk version \"" + version + "\"\n" + machine + " VM");
    byte[] output = launcher.redirectErrorStream(true).start().getInputStream().readAllBytes();
    return new String(output, StandardCharsets.UTF_8).lines().reduce("", (earlier, last) -> last);
  }

  @Test
  void anotherJvmBehindTheSameShimGetsItsOwnArchive() throws Exception {
    String first = launchOn("25.0.2", "Server");
    String second = launchOn("26", "Server");
    assertTrue(first.contains(".jsa") && second.contains(".jsa"), first + second);
    assertNotEquals(first, second);
    assertEquals(first, launchOn("25.0.2", "Server"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_402", "9", "11.0.22", "17.0.2", "21", "24-ea", "24.0.2"})
  void anOldJavaIsRefusedInWords(String version) throws Exception {
    assertTrue(launchOn(version, "Server").startsWith("trigon: Java 25 or later is needed"));
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    assertTrue(launchOn("", "").endsWith(" is " + version));
  }

  @Test
  void openJ9GetsNoneOfHotSpotsOptions() throws Exception {
    assertTrue(launchOn("25.0.2", "Eclipse OpenJ9").startsWith("-XX:MaxRAMPercentage=75 -jar "));
  }
}
