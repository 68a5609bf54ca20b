package dev.trigon.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Submits the packaged jar to two executors of one core each, all on the loopback address. */
final class LocalCluster {
  private final Path home;
  private final Path jar;
  private final Path work;

  /**
   * Sets up a SPARK_HOME in {@code work}, from the jars that the build has put in {@code target}.
   */
  LocalCluster(Path target, Path work) throws IOException {
    this.home = Files.createDirectories(work.resolve("spark-home"));
    this.jar = target.resolve("trigon-spark.jar").toRealPath();
    this.work = work;
    Files.createSymbolicLink(home.resolve("jars"), target.resolve("spark-home/jars").toRealPath());
    Files.createFile(home.resolve("RELEASE"));
  }

  /** Starts what {@code bin/spark-submit} would, with all that it prints going to a file. */
  Process submit(Path log, List<String> options, Object... args) throws IOException {
    List<String> launcher = new ArrayList<>();
    launcher.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    launcher.addAll(List.of("-cp", home + "/jars/*", "org.apache.spark.launcher.Main"));
    launcher.addAll(
        List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,1024]"));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.local.dir=" + work,
            // No task starts before both executors are there.
            "spark.cores.max=2",
            "spark.scheduler.minRegisteredResourcesRatio=1")) {
      launcher.addAll(List.of("--conf", setting));
    }
    launcher.addAll(options);
    launcher.add(jar.toString());
    Arrays.stream(args).map(String::valueOf).forEach(launcher::add);
    // The launcher prints a zero and a line break, and then each word with a zero after it.
    Process printer = process(launcher).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(printer.getInputStream().readAllBytes(), UTF_8);
    List<String> command = List.of(printed.substring(printed.indexOf("\0\n") + 2).split("\0"));
    return process(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  private ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(SPARK|HADOOP|YARN)_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return builder;
  }
}
