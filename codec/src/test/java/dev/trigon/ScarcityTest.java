package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library in a JVM of its own that is short of disk or heap. */
@Tag("slow")
class ScarcityTest {
  private static final EncodeOptions QUICK = EncodeOptions.DEFAULT.withEffort(1);

  @TempDir Path folder;

  /** What the other JVM runs. It prints how the call ended. */
  static final class Caller {
    private static final int CHUNK = 16 << 10;

    private Caller() {}

    public static void main(String[] args) throws IOException {
      Path file = Path.of(args[1]);
      switch (args[0]) {
        case "replace" -> {
          Picture noise = Picture.blank(200, 200, PixelFormat.RGB8);
          new Random(1).nextBytes(noise.bytes());
          try {
            Trigon.encode(noise, EncodeOptions.DEFAULT.withLossless(true), file);
          } catch (IOException e) {
            System.out.print("refused");
          }
        }
        case "threads" -> {
          Picture large = Picture.blank(4000, 3000, PixelFormat.RGB8);
          EncodeOptions lossy = EncodeOptions.DEFAULT.withEffort(1).withLosslessFallback(false);
          Trigon.encode(large, lossy, file);
          System.out.print(Trigon.decode(file, DecodeOptions.DEFAULT).width());
        }
        default -> decodeAsTheHeapIsFreed(Files.readAllBytes(file));
      }
    }

    private static void decodeAsTheHeapIsFreed(byte[] file) throws IOException {
      DecodeOptions options = DecodeOptions.DEFAULT;
      Trigon.info(file, options);
      byte[][] ballast = new byte[4096][];
      int count = 0;
      try {
        while (count < ballast.length) {
          ballast[count] = new byte[CHUNK];
          count++;
        }
      } catch (OutOfMemoryError full) {
        ballast[--count] = null;
      }
      for (int failures = 0; ; failures++) {
        try {
          Trigon.decode(file, options);
          Arrays.fill(ballast, null);
          System.out.print(failures > 0 ? "recovered" : "never short");
          return;
        } catch (OutOfMemoryError e) {
          ballast[--count] = null;
        }
      }
    }
  }

  private static String run(String limit, String flags, String job, Path file) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a Unix shell");
    Process process =
        new ProcessBuilder(
                "/bin/sh",
                "-c",
                "ulimit -f " + limit + "; exec \"$0\" -XX:-UsePerfData " + flags + " \"$@\"",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                homeOf(Trigon.class) + File.pathSeparator + homeOf(Caller.class),
                Caller.class.getName(),
                job,
                file.toString())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private static Path homeOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Test
  void aFullDiskLeavesTheOldFileAndNothingElse() throws Exception {
    Path file = Files.writeString(folder.resolve("a.tri"), "old");
    assertEquals("refused", run("8", "", "replace", file));
    assertEquals("refused", run("8", "", "replace", folder.resolve("new.tri")));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndALinkStaysALink() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = folder.resolve("a.tri");
    Path link = Files.createSymbolicLink(folder.resolve("link.tri"), file.getFileName());
    Trigon.encode(Picture.blank(2, 2, PixelFormat.RGB8), QUICK, link);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Trigon.encode(Picture.blank(3, 3, PixelFormat.RGB8), QUICK, link);
    assertEquals(3, Trigon.info(file, DecodeOptions.DEFAULT).width());
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void threadsFollowTheHeap() throws Exception {
    String flags = "-Xmx128m -XX:ActiveProcessorCount=32";
    assertEquals("4000", run("unlimited", flags, "threads", folder.resolve("a.tri")));
  }

  @Test
  void aFirstDecodeThatRunsOutOfMemoryHarmsNoLaterOne() throws Exception {
    Path file = folder.resolve("a.tri");
    Picture noise = Picture.blank(64, 64, PixelFormat.RGB8);
    new Random(1).nextBytes(noise.bytes());
    Trigon.encode(noise, QUICK.withLosslessFallback(false), file);
    assertEquals("recovered", run("unlimited", "-Xmx16m -XX:+UseSerialGC", "recover", file));
  }
}
