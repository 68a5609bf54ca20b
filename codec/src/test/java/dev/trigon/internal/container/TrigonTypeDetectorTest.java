package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrigonTypeDetectorTest {
  private static final Path ROOT =
      Path.of(System.getProperty("trigon.root", "..")).toAbsolutePath();
  private static final byte[] FILE = SampleFile.LOSSLESS_SMOOTH.encode();

  @TempDir Path folder;

  @Test
  void theJdkGoesByTheContentAndElseByTheSuffix() throws IOException {
    assertEquals(
        "image/x-trigon", Files.probeContentType(Files.write(folder.resolve("upload.png"), FILE)));
    assertEquals("image/x-trigon", Files.probeContentType(folder.resolve("ABSENT.TRI")));
    assertEquals("image/png", Files.probeContentType(folder.resolve("absent.png")));
    assertNull(
        new TrigonTypeDetector()
            .probeContentType(Files.writeString(folder.resolve("mesh.tri"), "3 1")));
  }

  private String run(String... command) throws IOException, InterruptedException {
    assumeTrue(
        Files.isExecutable(Path.of("/usr/bin", command[0])), command[0] + " is not installed");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output.strip();
  }

  @Test
  void fileKnowsTheMagic() throws Exception {
    String magic = ROOT.resolve("src/dist/share/file/trigon.magic").toString();
    String file = Files.write(folder.resolve("upload"), FILE).toString();
    assertEquals("Trigon image, format version 1", run("file", "-b", "-m", magic, file));
    assertEquals("image/x-trigon", run("file", "-b", "--mime-type", "-m", magic, file));
  }

  @Test
  void sharedMimeInfoTakesTheDefinition() throws Exception {
    Path packages = Files.createDirectory(folder.resolve("packages"));
    Files.copy(
        ROOT.resolve("codec/src/main/resources/custom-mimetypes.xml"),
        packages.resolve("trigon.xml"));
    run("update-mime-database", folder.toString());
    assertTrue(
        Files.readString(folder.resolve("magic"), StandardCharsets.ISO_8859_1)
            .contains("[50:image/x-trigon]\n>0=\0\4\211TRI"));
    assertTrue(Files.readString(folder.resolve("globs")).contains("image/x-trigon:*.tri"));
  }
}
