package dev.trigon.bench;

import dev.trigon.internal.simd.Simd;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One build in a JVM of its own, which waits between the jobs that it times. */
final class Jvm implements AutoCloseable {
  private final Build build;
  private final String name;
  private final Subject subject;
  private final Process process;
  private final Writer jobs;
  private final BufferedReader times;

  /** Starts a JVM with no flag, or with the module of the Vector API. */
  Jvm(Build build, boolean vectors, Subject subject) throws IOException {
    this.build = build;
    this.subject = subject;
    name = build.name() + (vectors ? " with vectors" : "");
    List<String> command = new ArrayList<>(List.of(Programs.JAVA.toString()));
    if (vectors) {
      command.add("--add-modules=" + Simd.MODULE);
    }
    Path classes = Programs.alone(Contestant.class, subject.file("contestant"));
    command.addAll(
        List.of("-cp", classes + File.pathSeparator + build.jar(), Contestant.class.getName()));
    process = new ProcessBuilder(command).redirectError(subject.file("jvm.log").toFile()).start();
    jobs = process.outputWriter(StandardCharsets.UTF_8);
    times = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Returns the name of a row, with the size of the build's file. */
  String label(int quality, int effort) throws IOException {
    return subject.label(name, Files.size(subject.tri(build, quality, effort)));
  }

  /** Returns the seconds that it takes to read the build's own file. */
  double read(int quality, int threads) throws IOException {
    return time(0, threads, subject.tri(build, quality, Build.EFFORT));
  }

  /** Returns the seconds that it takes to write the picture at the default quality. */
  double write(int effort, int threads) throws IOException {
    return time(effort, threads, subject.png());
  }

  private double time(int effort, int threads, Path file) throws IOException {
    jobs.write(effort + " " + threads + " " + file + "\n");
    jobs.flush();
    String seconds = times.readLine();
    if (seconds == null) {
      throw new IOException(name + " failed: " + Files.readString(subject.file("jvm.log")));
    }
    return Double.parseDouble(seconds);
  }

  @Override
  public void close() {
    process.destroy();
  }
}
