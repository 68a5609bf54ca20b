package dev.trigon.cli;

import dev.trigon.EncodeOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/**
 * Loads the module of the Vector API for a job that is long enough to gain by it. Until they are
 * compiled, vector kernels are far slower than scalar ones, which costs about half a second.
 */
final class LongJobs {
  /**
   * Where vectors start to pay on two cores: in encoding at the default effort, and in decoding.
   */
  private static final double ENCODED_PIXELS = 6e6;

  private static final double DECODED_PIXELS = 80e6;

  /** Each effort takes about this many times as long as the one below. */
  private static final double PER_EFFORT = 1.75;

  private static final int DEFAULT_EFFORT = EncodeOptions.DEFAULT.effort();

  /** A folder with this many entries is a long job, whatever their sizes. */
  private static final int MANY_FILES = 500;

  private LongJobs() {}

  /**
   * Loads the module if the job is long. {@code --add-modules} would print a warning that nothing
   * turns off, so this calls what the JVM itself loads modules with, which the jar's manifest
   * opens.
   */
  static void prepare(ParseResult command) {
    if (isLong(command)) {
      try {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, "jdk.incubator.vector");
      } catch (ReflectiveOperationException _) {
        // The scalar kernels give the same results.
      }
    }
  }

  static boolean isLong(ParseResult command) {
    return switch (command.commandSpec().name()) {
      case "rd", "train", "residuals" -> true;
      case "decode" -> holds(command, DECODED_PIXELS);
      case "encode" ->
          !command.matchedOptionValue("--lossless", false)
              && !command.matchedOptionValue("--reversible", false)
              && holds(command, ENCODED_PIXELS / Math.pow(PER_EFFORT, effortAboveDefault(command)));
      default -> false;
    };
  }

  private static int effortAboveDefault(ParseResult command) {
    int effort = command.matchedOptionValue("--effort", DEFAULT_EFFORT);
    return effort - DEFAULT_EFFORT + (command.hasMatchedOption("--target-score") ? 1 : 0);
  }

  /** Guesses from the sizes of its files whether the input has so many pixels. */
  private static boolean holds(ParseResult command, double pixels) {
    Stream<Path> inputs =
        command.matchedPositionalsSet().stream()
            .flatMap(positional -> positional.typedValues().stream())
            .map(Path.class::cast)
            .limit(command.hasMatchedOption("--out-dir") ? MANY_FILES : 1);
    try (Stream<Path> walk = inputs.flatMap(LongJobs::walk).limit(MANY_FILES)) {
      List<Path> files = walk.toList();
      double found = 0;
      for (Path file : files) {
        found += Files.isRegularFile(file) ? Files.size(file) * pixelsInAByte(file) : 0;
      }
      return found >= pixels || files.size() == MANY_FILES;
    } catch (IOException | UncheckedIOException _) {
      // The command reports that.
      return false;
    }
  }

  @SuppressWarnings("StreamResourceLeak") // flatMap closes it.
  private static Stream<Path> walk(Path input) {
    try {
      return Files.walk(input.toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double pixelsInAByte(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "tri" -> 10;
      case "jpg", "jpeg", "webp", "zip", "tar", "tgz", "gz" -> 3;
      case "png" -> 0.8;
      default -> 0.33;
    };
  }
}
