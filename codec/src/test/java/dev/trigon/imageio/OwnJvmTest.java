package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.client.Client;
import dev.trigon.internal.pipeline.Encoder;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.simd.Simd;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar alone, in a JVM of its own: on either path, and with a small heap. */
@Tag("slow")
class OwnJvmTest {
  private static final String GREY = " ff808080";

  private static final String VECTORS = "--add-modules=" + Simd.MODULE;
  private static final String SEE_THE_CHOICE =
      "--add-exports=dev.trigon/dev.trigon.internal.simd=ALL-UNNAMED";

  @TempDir static Path folder;
  private static String jar;
  private static String client;

  @BeforeAll
  static void packTheJar() throws Exception {
    jar = folder.resolve("trigon.jar").toString();
    client = homeOf(Client.class);
    ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
    assertEquals(0, tool.run(System.out, System.err, "cf", jar, "-C", homeOf(Trigon.class), "."));
  }

  private static String homeOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private static List<String> onClassPath(String heap) {
    return List.of(heap, "-cp", jar + File.pathSeparator + client);
  }

  private static List<String> run(List<String> flags, String file, String... steps)
      throws Exception {
    return run(Path.of(System.getProperty("java.home")), flags, file, steps);
  }

  private static List<String> run(Path javaHome, List<String> flags, String file, String... steps)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(javaHome.resolve("bin/java").toString());
    // Each thread has scratch memory, so the heap limits are for a set number of them.
    command.addAll(List.of("-XX:ActiveProcessorCount=2", "-XX:+UseG1GC"));
    command.addAll(flags);
    command.addAll(List.of(Client.class.getName(), folder.resolve(file).toString()));
    command.addAll(List.of(steps));
    Path errors = folder.resolve(file + ".log");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    List<String> lines = process.inputReader().lines().toList();
    assertEquals(0, process.waitFor(), Files.readString(errors));
    return lines;
  }

  @Test
  void worksOnTheClassPathBesideTheOtherFormats() throws Exception {
    assertLinesMatch(
        List.of("true", "30x20" + GREY, "null", "dev_trigon_image_1.0", ".*jpg, png.*, tri,.*"),
        run(
            onClassPath("-Xmx64m"),
            "a.tri",
            "write-small",
            "read",
            "module",
            "metadata",
            "suffixes"));
  }

  @Test
  void worksOnTheModulePath() throws Exception {
    assertEquals(
        List.of("true", "30x20" + GREY, "dev.trigon", "dev_trigon_image_1.0"),
        run(
            List.of("-p", jar, "-cp", client),
            "b.tri",
            "write-small",
            "read",
            "module",
            "metadata"));
  }

  @ParameterizedTest
  @CsvSource({
    "-Xmixed, true",
    "-XX:-TieredCompilation, true",
    "-XX:TieredStopAtLevel=1, false",
    "-XX:TieredStopAtLevel=3, false",
    "-Xint, false",
    "-Ddev.trigon.vectors=false, false"
  })
  void vectorsAreTakenOnlyWhereTheyAreCompiled(String flag, String taken) throws Exception {
    List<String> flags = List.of(VECTORS, flag, SEE_THE_CHOICE, "-p", jar, "-cp", client);
    assertEquals(
        List.of("true", "30x20" + GREY, taken),
        run(flags, "v.tri", "write-small", "read", "vectors"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void worksInAnImageFromJlink(boolean vectors) throws Exception {
    Path image = folder.resolve("image-" + vectors);
    String modules = "dev.trigon" + (vectors ? "," + Simd.MODULE : "");
    ToolProvider jlink = ToolProvider.findFirst("jlink").orElseThrow();
    String[] words = {"-p", jar, "--add-modules", modules, "--output", image.toString()};
    assertEquals(0, jlink.run(System.out, System.err, words));
    List<String> flags = List.of("--add-modules=" + modules, SEE_THE_CHOICE, "-cp", client);
    assertEquals(
        List.of("true", "30x20" + GREY, String.valueOf(vectors)),
        run(image, flags, "j.tri", "write-small", "read", "vectors"));
  }

  /** The image takes 101 MiB, so this heap has no room for a second one. */
  @Test
  void aLargePictureIsHeldOnlyOnceEitherWay() throws Exception {
    assertEquals(
        List.of("true", "5000x7000" + GREY),
        run(onClassPath("-Xmx192m"), "large.tri", "write-large", "read"));
    assertReadInPartsWithASmallHeap("large.tri");
  }

  @Test
  void aLargeLossyPictureIsReadInPartsWithASmallHeap() throws Exception {
    byte[] file =
        Encoder.encode(new FlatRows(), Metadata.NONE, Fixtures.LOSSY, Monitor.NONE).toByteArray();
    Files.write(folder.resolve("lossy.tri"), file);
    assertReadInPartsWithASmallHeap("lossy.tri");
  }

  private static void assertReadInPartsWithASmallHeap(String file) throws Exception {
    assertLinesMatch(
        List.of(
            "500x700" + GREY,
            "256x256" + GREY,
            "dev.trigon.TrigonException: 5000x7000 needs 101 MiB.*"),
        run(onClassPath("-Xmx64m"), file, "subsample", "region", "read"));
  }

  private static final class FlatRows implements RowSource {
    @Override
    public int width() {
      return 5000;
    }

    @Override
    public int height() {
      return 7000;
    }

    @Override
    public PixelFormat format() {
      return PixelFormat.RGB8;
    }

    @Override
    public void read(int x, int y, int count, int[][] channels) {
      for (int c = 0; c < 3; c++) {
        Arrays.fill(channels[c], 0, count, 128);
      }
    }
  }
}
