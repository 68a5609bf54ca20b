package dev.trigon.bench;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Runs outside programs. */
final class Programs {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  static final String CLASS_PATH = System.getProperty("java.class.path", "");

  private Programs() {}

  /** Returns whether all of these programs are on the path, and says so if one is not. */
  static boolean installed(String... names) {
    for (String name : names) {
      if (!exists(name)) {
        System.out.println("(" + name + " is not installed, so its row is skipped)");
        return false;
      }
    }
    return true;
  }

  private static boolean exists(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(name)));
  }

  /** Makes a folder a class path with this class only, on which ImageIO finds no plugin. */
  static Path alone(Class<?> type, Path folder) throws IOException {
    String resource = type.getName().replace('.', '/') + ".class";
    Path copy = folder.resolve(resource);
    if (!Files.exists(copy)) {
      Files.createDirectories(copy.getParent());
      try (InputStream in = ClassLoader.getSystemResourceAsStream(resource)) {
        Files.copy(Objects.requireNonNull(in), copy);
      }
    }
    return folder;
  }

  /** Returns what a program printed, and fails if it does. */
  static String run(Object... words) throws IOException {
    return run(process -> {}, words);
  }

  /** Runs a program, and hands its process to {@code started} first. */
  static String run(Consumer<Process> started, Object[] words) throws IOException {
    List<String> command = Arrays.stream(words).map(Object::toString).toList();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    started.accept(process);
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    try {
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + output);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while running " + command.get(0));
    }
    return output;
  }
}
