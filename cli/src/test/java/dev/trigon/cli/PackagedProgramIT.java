package dev.trigon.cli;

import static dev.trigon.cli.Samples.assertSamePixels;
import static dev.trigon.cli.Samples.filesIn;
import static dev.trigon.cli.Samples.photo;
import static dev.trigon.cli.Samples.png;
import static dev.trigon.cli.Samples.tri;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the shaded jar through the launchers' own script, as a user's shell would. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class PackagedProgramIT {
  private static final Path ROOT = Path.of(System.getProperty("trigon.root"));
  private static final Path JAR = ROOT.resolve("cli/target/trigon.jar");
  private static final Picture PHOTO = photo(96, 64);

  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void install() throws IOException {
    for (String file : List.of("bin/trigon", "lib/find-java.sh", "lib/launch.sh")) {
      Samples.write(home.resolve(file), Files.readAllBytes(ROOT.resolve("src/dist/" + file)));
    }
    assertTrue(home.resolve("bin/trigon").toFile().setExecutable(true));
    Files.copy(JAR, home.resolve("lib/trigon.jar"));
  }

  @BeforeEach
  void writePhoto() throws IOException {
    Files.write(folder.resolve("a.png"), png(PHOTO));
    Files.write(folder.resolve("b.tri"), tri(PHOTO));
  }

  private Process start(String script) throws IOException {
    ProcessBuilder shell = new ProcessBuilder("bash", "-eo", "pipefail", "-c", script);
    Map<String, String> environment = shell.environment();
    environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("TRIGON_CACHE", home.resolve("cache").toString());
    environment.keySet().removeAll(List.of("TRIGON_OPTS", "JAVA_TOOL_OPTIONS"));
    return shell.directory(folder.toFile()).redirectError(home.resolve("err").toFile()).start();
  }

  private Run shell(String script) throws Exception {
    Process process = start(script);
    process.getOutputStream().close();
    byte[] out = process.getInputStream().readAllBytes();
    return new Run(process.waitFor(), out, Files.readString(home.resolve("err")));
  }

  @Test
  void theVersionIsTheBuilds() throws Exception {
    assertTrue(
        shell("trigon --version")
            .succeeds()
            .text()
            .matches("trigon \\d+\\.\\d+\\.\\d+.* \\(format version 3\\)\n"));
  }

  @Test
  void theShadedJarKeepsEveryPlugin() throws IOException {
    try (var jar = new ZipFile(JAR.toFile())) {
      var services = jar.getEntry("META-INF/services/javax.imageio.spi.ImageReaderSpi");
      String readers = new String(jar.getInputStream(services).readAllBytes(), UTF_8);
      for (String plugin : List.of("dev.trigon", ".jpeg.", ".tiff.")) {
        assertTrue(readers.contains(plugin), plugin);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiff", "bmp", "pnm"})
  void dashesArePipes(String format) throws Exception {
    Run run =
        shell(
            "trigon decode - --format %s < b.tri | trigon encode - - --lossless | trigon decode -"
                .formatted(format));
    assertEquals('N', run.succeeds().out[2]);
    assertSamePixels(PHOTO, Samples.read(run.out));
  }

  @Test
  void namedPipesWork() throws Exception {
    shell(
            """
            mkfifo in middle out
            timeout 200 cp a.png in & timeout 200 trigon encode in middle --lossless &
            timeout 200 trigon decode middle out & timeout 200 cat out > back.png
            wait\
            """)
        .succeeds();
    assertSamePixels(PHOTO, Samples.read(folder.resolve("back.png")));
  }

  @Test
  void anExistingOutputNeedsForceAndTheInputIsNeverHarmed() throws Exception {
    shell("trigon encode a.png b.tri").fails("b.tri: already exists");
    shell("trigon encode a.png a.png --force").fails("is the input");
    shell("ln a.png twin.tri; trigon encode a.png twin.tri --force").fails("is the input");
    shell("trigon encode - b.tri --force < b.tri").fails("is the input");
    assertArrayEquals(png(PHOTO), Files.readAllBytes(folder.resolve("a.png")));
    assertArrayEquals(tri(PHOTO), Files.readAllBytes(folder.resolve("b.tri")));
    shell("trigon encode a.png b.tri --force").succeeds();
    assertFalse(Trigon.info(folder.resolve("b.tri"), DecodeOptions.DEFAULT).lossless());
  }

  @Test
  void transparencyIsFlattenedOntoWhiteForJpeg() throws Exception {
    Files.write(folder.resolve("clear.tri"), tri(Picture.blank(16, 16, PixelFormat.RGBA8)));
    shell("trigon decode clear.tri clear.jpg").succeeds().says("white");
    assertEquals(0xFFFFFFFF, ImageIO.read(folder.resolve("clear.jpg").toFile()).getRGB(8, 8));
  }

  @Test
  void tooLittleMemoryNamesAnAmountThatIsEnough() throws Exception {
    Files.write(folder.resolve("flat.tri"), tri(Picture.blank(5000, 7000, PixelFormat.RGB8)));
    String decode = " trigon decode flat.tri flat.bmp";
    Run starved = shell("TRIGON_OPTS=-Xmx64m" + decode).fails("out of memory");
    assertEquals(List.of("a.png", "b.tri", "flat.tri"), filesIn(folder));
    shell(starved.err.substring(starved.err.indexOf("TRIGON_OPTS")).strip() + decode).succeeds();
    assertTrue(Files.size(folder.resolve("flat.bmp")) > 3L * 5000 * 7000);
    shell("TRIGON_OPTS=-Xmx64m trigon decode flat.tri --max-size 6900").succeeds();
  }

  @Test
  void aFewBytesThatClaimAHugePictureAreRefused() throws Exception {
    shell("printf 'P6 60000 60000 255 abc' | TRIGON_OPTS=-Xmx64m trigon encode -")
        .fails("--max-pixels");
  }

  @Test
  void aFailedWriteLeavesNoFile() throws Exception {
    shell("trigon decode b.tri - > /dev/full").fails("standard output: No space left");
    shell("ulimit -f 4; trigon decode b.tri big.ppm").fails("big.ppm: File too large");
    assertEquals(List.of("a.png", "b.tri"), filesIn(folder));
  }

  @Test
  void aSignalWhileWritingLeavesNoFile() throws Exception {
    String classPath = JAR + ":" + ROOT.resolve("cli/target/test-classes");
    Process process =
        start(
            "exec \"$JAVA_HOME/bin/java\" -cp '%s' %s c.png"
                .formatted(classPath, StalledWriter.class.getName()));
    try {
      assertEquals("writing", process.inputReader(UTF_8).readLine());
      assertEquals(1 << 20, Files.size(folder.resolve(filesIn(folder).get(0))));
      process.destroy();
      assertEquals(143, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
    assertEquals(List.of("a.png", "b.tri"), filesIn(folder));
  }

  @Test
  void aSignalToTheLauncherReachesTheProgram() throws Exception {
    // More than a pipe holds can be written only while the program is reading.
    Run run =
        shell(
            """
            mkfifo in; trigon encode in c.tri & exec 3<>in
            timeout 200 head -c 2000000 /dev/zero >&3
            kill $!; wait $! || echo $?
            timeout 0.5 head -c 2000000 /dev/zero >&3 || echo gone\
            """);
    assertEquals("143\ngone\n", run.text());
    assertEquals(List.of("a.png", "b.tri"), filesIn(folder));
  }

  @Test
  void newFilesFollowTheUmask() throws Exception {
    assertEquals("640\n", shell("umask 027; trigon decode b.tri; stat -c %a b.png").text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LC_ALL=C",
        "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8",
        "LANG=xx_XX.UTF-8",
        "LANG=xx_XX LC_CTYPE=C.UTF-8"
      })
  void accentsWorkInAsciiAndMissingLocales(String locale) throws Exception {
    shell(
            """
            name=$(printf 'd\\303\\251j\\303\\240 vu'); mkdir in; trap 'rm -r in' EXIT
            cp a.png "in/$name.PNG"; unset LC_ALL LC_CTYPE; export $locale
            trigon encode in; trigon verify "in/$name.tri" | grep -F "$name"
            """
                .replace("$locale", locale))
        .succeeds();
  }

  @Test
  void namesInLatin1KeepTheirBytes() throws Exception {
    shell(
            """
            export LC_ALL=C.UTF-8; a=$(printf 'B\\344r'); o=$(printf 'B\\366r')
            mkdir -p "in/$a"; trap 'cd "$top"; rm -rf in out' EXIT; top=$PWD
            cp a.png "in/$a/$a.png"; cp a.png "in/$a/$o.png"
            trigon encode in out; test -s "out/$a/$a.tri"; test -s "out/$a/$o.tri"
            trigon decode "out/../out/$a/$o.tri"; test -s "out/$a/$o.png"
            cd "in/$a"; trigon encode "$a.png" --out-dir="$o"; test -s "$o/$a.tri"
            test -z "$(find "$top" -name '*.part')"
            """)
        .succeeds()
        .says("B\\xf6r.png: ");
  }

  @Test
  void theStartUpArchiveIsAnnouncedOnceAndOnlyOnATerminal() throws Exception {
    assumeTrue(shell("command -v script").exitCode == 0, "script is not on the PATH");
    Path java = Samples.write(folder.resolve("bin/java"), "#!/bin/sh".getBytes(UTF_8));
    assertTrue(java.toFile().setExecutable(true));
    String setUp = "export JAVA_HOME=$PWD; TRIGON_CACHE=";
    assertEquals("", shell(setUp + "piped; trigon").succeeds().err);
    String twice = shell(setUp + "shown; script -qec 'trigon; trigon' /dev/null").text();
    assertTrue(twice.matches("trigon: making a start-up archive.*\\s*"), twice);
  }

  @Test
  void classesComeFromTheArchiveAndAMissingOrBrokenOneDoesNoHarm() throws Exception {
    String loaded =
        shell("TRIGON_OPTS=-Xlog:class+load:file=log trigon decode b.tri; cat log").text();
    assertTrue(loaded.contains("dev.trigon.cli.DecodeCommand source: shared objects file"));
    byte[] expected = Files.readAllBytes(folder.resolve("b.png"));
    for (String setUp :
        List.of(
            "TRIGON_CACHE=",
            "TRIGON_CACHE=$PWD/a.png/impossible",
            "mkdir c; echo junk > c/$(basename \"$TRIGON_CACHE\"/*.jsa); TRIGON_CACHE=c")) {
      Run run = shell(setUp + "; trigon decode b.tri - --quiet").succeeds();
      assertArrayEquals(expected, run.out, setUp);
      assertEquals("", run.err, setUp);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "encode a.png, true",
    "decode --quiet b.tri large.png, true",
    "encode large.png b.tri, false",
    "encode a.png --effort 9, false",
    "encode a.png --target-size 9k, false",
    "encode a.png large.png --out-dir d, false",
    "encode - b.tri, false",
    "rd a.png, false"
  })
  void onlySmallJobsDoWithoutTheOptimisingCompiler(String line, boolean small) throws Exception {
    Files.write(folder.resolve("large.png"), new byte[2_000_000]);
    Path java = Samples.write(folder.resolve("bin/java"), "#!/bin/sh\necho \"$@\"".getBytes(UTF_8));
    assertTrue(java.toFile().setExecutable(true));
    String flags = shell("JAVA_HOME=$PWD TRIGON_CACHE= trigon " + line).succeeds().text();
    assertEquals(small, flags.contains("TieredStopAtLevel"), flags);
  }

  @Test
  void aLongJobGetsVectorsWithNoWarningAndTheSameBytes() throws Exception {
    // Bytes after a picture are ignored, and make it look like a long job.
    Path picture = Files.write(folder.resolve("long.ppm"), "P6 64 64 255 ".getBytes(UTF_8));
    byte[] samples = new byte[20_000_000];
    new Random(1).nextBytes(samples);
    Files.write(picture, samples, StandardOpenOption.APPEND);
    String encode = " trigon encode --quiet long.ppm ";
    String log = "TRIGON_OPTS='-Xlog:class+load:file=";
    assertEquals("", shell(log + "on.log'" + encode + "on.tri").succeeds().err);
    shell(log + "off.log -Ddev.trigon.vectors=false'" + encode + "off.tri").succeeds();
    assertTrue(Files.readString(folder.resolve("on.log")).contains("vector.IntVector "));
    assertFalse(Files.readString(folder.resolve("off.log")).contains("vector.IntVector "));
    assertEquals(-1, Files.mismatch(folder.resolve("on.tri"), folder.resolve("off.tri")));
  }

  @Test
  void completionOffersOptionsInBash() throws Exception {
    String script =
        """
        set +e; source <(trigon completion)
        COMP_LINE='trigon decode --sal' COMP_WORDS=(trigon decode --sal) COMP_CWORD=2
        _complete_trigon; echo "${COMPREPLY[@]}"
        """;
    assertEquals("--salvage\n", shell(script).text());
  }
}
