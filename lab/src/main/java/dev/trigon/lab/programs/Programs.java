package dev.trigon.lab.programs;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and runs outside programs, with no shell between. */
public final class Programs {
  /** How much of a program's output is kept, from its end. */
  private static final int KEPT_BYTES = 1 << 14;

  private static final int QUOTED_CHARACTERS = 300;

  private Programs() {}

  /** Returns the file of a program that is given by its path, or by its name on the PATH. */
  public static Optional<Path> find(String program) {
    String path = System.getenv().getOrDefault("PATH", System.getenv().getOrDefault("Path", ""));
    Stream<String> places =
        isPath(program)
            ? Stream.of(program)
            : Arrays.stream(path.split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> folder + File.separator + program);
    return places
        .flatMap(place -> Stream.of(place, place + ".exe"))
        .flatMap(place -> file(place).stream())
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Returns the regular file that a word names, if it names one. */
  public static Optional<Path> file(String word) {
    try {
      return Optional.of(Path.of(word)).filter(Files::isRegularFile);
    } catch (InvalidPathException noName) {
      return Optional.empty();
    }
  }

  /** Returns the error for a program that {@link #find} does not find. */
  public static IOException missing(String program) {
    return new IOException(
        program + (isPath(program) ? " is not an executable file" : " is not on the PATH"));
  }

  private static boolean isPath(String program) {
    return program.contains("/") || program.contains(File.separator);
  }

  /** Runs a command that must succeed, and returns the end of what it printed on either stream. */
  public static String run(List<String> command) throws IOException {
    String program = command.get(0);
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw find(program).isPresent() ? e : missing(program);
    }
    try {
      process.getOutputStream().close();
      String output = tail(process.getInputStream());
      int status = process.waitFor();
      if (status != 0) {
        throw new IOException(program + " failed with exit code " + status + quote(output));
      }
      return output;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(program + " was interrupted");
    } finally {
      process.destroy();
    }
  }

  private static String tail(InputStream in) throws IOException {
    byte[] earlier = {};
    byte[] last = in.readNBytes(KEPT_BYTES);
    while (last.length == KEPT_BYTES) {
      earlier = last;
      last = in.readNBytes(KEPT_BYTES);
    }
    Charset charset = Charset.defaultCharset();
    return new String(earlier, charset) + new String(last, charset);
  }

  /** Returns a program's output as the end of a one-line message; of a long one, both ends. */
  public static String quote(String output) {
    String line = output.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    int half = QUOTED_CHARACTERS / 2;
    if (line.length() > QUOTED_CHARACTERS) {
      line = line.substring(0, half) + " ... " + line.substring(line.length() - half);
    }
    return line.isEmpty() ? "" : ": " + line;
  }
}
