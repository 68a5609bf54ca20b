package dev.trigon.spark;

import static dev.trigon.spark.Ended.command;
import static dev.trigon.spark.Library.assertSameTree;
import static dev.trigon.spark.Library.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar under spark-submit, with executors that are processes of their own. */
@EnabledOnOs(OS.LINUX)
@Timeout(900) // Only so that a hang ends.
class ClusterIT {
  private static final Path TARGET = Path.of(System.getProperty("trigon.root"), "spark", "target");
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
  private static final int FILES = 40;

  @TempDir Path folder;
  Path in;
  Path out;
  Path expected;
  Path log;
  LocalCluster cluster;
  Process driver;

  @BeforeEach
  void setUp() throws IOException {
    in = folder.resolve("in ü");
    out = folder.resolve("out ü");
    expected = folder.resolve("expected");
    log = folder.resolve("driver.log");
    cluster = new LocalCluster(TARGET, folder);
  }

  @AfterEach
  void endWhatWasStarted() {
    if (driver != null && driver.isAlive()) {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
  }

  private void submit(List<String> options, Object... args) throws IOException {
    List<String> all = new ArrayList<>(options);
    // On jobs this short the optimising compiler costs more than it saves.
    all.addAll(List.of("--conf", "spark.driver.defaultJavaOptions=" + QUICK_START));
    all.addAll(List.of("--conf", "spark.executor.defaultJavaOptions=" + QUICK_START));
    driver = cluster.submit(log, all, args);
  }

  private Ended end() throws Exception {
    return new Ended(driver.waitFor(), Files.readString(log));
  }

  /** Starts two tasks, and returns when each has written the first of its many files. */
  private void startLongJob() throws Exception {
    for (int i = 0; i < FILES; i++) {
      // Files of one size are dealt by name.
      write(
          in.resolve(String.format(Locale.ROOT, "%02d.ppm", i)),
          Library.picture(OutputFormat.PNM, 384, i));
    }
    command("encode", in, expected).exits(0);
    submit(List.of(), "encode", in, out, "--tasks", 2, "--report", folder.resolve("report.csv"));
    while (Files.notExists(out.resolve("00.tri"))
        || Files.notExists(out.resolve(FILES / 2 + ".tri"))) {
      assertTrue(driver.isAlive(), Files.readString(log));
      Thread.sleep(20);
    }
  }

  @Test
  void theBytesAreTheCommandsAndBadFilesFailAlone() throws Exception {
    command("encode", Library.mixed(in), expected, "--quality", 70).exits(1);
    // A BMP is read whole. This one would not fit an executor, where that is fatal as on YARN.
    ByteBuffer bmp = ByteBuffer.wrap(Library.picture(OutputFormat.BMP, 8, 1));
    bmp.order(ByteOrder.LITTLE_ENDIAN).putInt(18, 16000).putInt(22, 16000);
    write(in.resolve("vast.bmp"), bmp.array());
    submit(
        List.of(
            "--conf",
            "spark.executor.extraJavaOptions=-XX:+ExitOnOutOfMemoryError",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer"),
        "encode",
        in,
        out,
        "--quality",
        70);
    end()
        .exits(1)
        .says("trigon: " + in + "/cut.png: the PNG file is cut short")
        .says("give spark-submit --executor-memory")
        .says("7 files converted, 2 other files left out, 3 failed");
    assertSameTree(expected, out);
  }

  @Test
  void nothingIsLostWithAnExecutor() throws Exception {
    startLongJob();
    driver
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("ExecutorBackend"))
        .findFirst()
        .orElseThrow()
        .destroyForcibly();
    end().exits(0).says("ExecutorLostFailure").says(FILES + " files converted;");
    assertSameTree(expected, out);
    assertEquals(FILES, Library.report(folder.resolve("report.csv")).size());
  }

  @Test
  void anInterruptedJobResumes() throws Exception {
    startLongJob();
    List<ProcessHandle> executors = driver.children().toList();
    driver.destroy();
    end();
    executors.forEach(executor -> executor.onExit().join());
    var done = Library.contents(out);
    assertTrue(done.size() < FILES, "the job ended too soon");
    assertTrue(Library.contents(expected).entrySet().containsAll(done.entrySet()), done.toString());
    submit(List.of(), "encode", in, out, "--skip-existing");
    end()
        .exits(0)
        .says((FILES - done.size()) + " files converted, " + done.size() + " already there");
    assertSameTree(expected, out);
  }

  @Test
  void sqlFunctionsAndTheImageSourceWorkOnExecutors() throws Exception {
    Path png = write(folder.resolve("files/a.png"), Library.png(1));
    write(folder.resolve("files/cut.png"), Library.cut(Library.png(1)));
    Path images = write(folder.resolve("images/a.png"), Library.png(1)).getParent();
    command("encode", png, images, "--lossless").exits(0);
    submit(
        List.of(
            "--class", Pipeline.class.getName(),
            "--driver-class-path", TARGET.resolve("test-classes").toString(),
            "--conf", "spark.sql.extensions=" + TrigonFunctions.class.getName()),
        png.getParent(),
        images);
    end()
        .exits(0)
        .says("encoded " + Library.contents(images).get("a.tri"))
        .says("encoded null")
        .says("width 48")
        .says("images 2 1 48");
  }

  @Test
  void theJarHasNoClassThatCouldClashWithSparks() throws IOException {
    try (ZipFile jar = new ZipFile(TARGET.resolve("trigon-spark.jar").toFile())) {
      List<String> classes =
          jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();
      assertTrue(classes.contains("dev/trigon/spark/shaded/gson/Gson.class"));
      assertEquals(
          List.of(), classes.stream().filter(name -> !name.startsWith("dev/trigon/")).toList());
    }
  }
}
