package dev.trigon.bench;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.convert.FromTrigon;
import dev.trigon.convert.ToTrigon;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Sizes and times of reversible JPEGs beside JPEG XL's. They run in a JVM of their own, since the
 * conversion library brings ImageIO plugins that would change the other sections' peers.
 */
public final class ReversibleRace {
  private static final ToTrigon ENCODER =
      ToTrigon.DEFAULT.withReversible(true).withOptions(EncodeOptions.DEFAULT.withThreads(1));
  private static final FromTrigon RESTORER =
      FromTrigon.to(OutputFormat.JPEG).withOptions(DecodeOptions.DEFAULT.withThreads(1));

  /** A step for one of the files, by its number. */
  @FunctionalInterface
  private interface Step {
    void run(int file) throws IOException;
  }

  private final List<Path> jpegs = new ArrayList<>();
  private final Path work;

  private ReversibleRace(Path work) {
    this.work = work;
  }

  /** Takes a folder of JPEGs, and one for temporary files. */
  public static void main(String[] args) throws IOException {
    ReversibleRace race = new ReversibleRace(Path.of(args[1]));
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      for (Path jpeg : files.sorted().toList()) {
        race.admit(jpeg);
      }
    }
    race.run();
  }

  /** Takes a file if both codecs give it back. */
  private void admit(Path jpeg) {
    int file = jpegs.size();
    jpegs.add(jpeg);
    try {
      encode(file);
      restore(file);
      requireRestored(jpeg);
      cjxl(file);
      djxl(file);
      requireRestored(jpeg);
    } catch (IOException e) {
      System.out.println("(" + jpeg.getFileName() + " is left out: " + e + ")");
      jpegs.remove(file);
    }
  }

  private void requireRestored(Path jpeg) throws IOException {
    if (Files.mismatch(jpeg, restored()) >= 0) {
      throw new IOException("other bytes came back");
    }
  }

  private void run() throws IOException {
    long original = 0;
    long ours = 0;
    long theirs = 0;
    for (int file = 0; file < jpegs.size(); file++) {
      original += Files.size(jpegs.get(file));
      ours += Files.size(coded(file, "tri"));
      theirs += Files.size(coded(file, "jxl"));
    }
    System.out.printf(
        Locale.ROOT,
        "%n%d JPEGs of %d bytes: Trigon saves %.1f %%, cjxl %.1f %%; Trigon against cjxl %+.1f %%%n",
        jpegs.size(),
        original,
        100 - 100.0 * ours / original,
        100 - 100.0 * theirs / original,
        100.0 * ours / theirs - 100);
    new Race("Shrinking, one thread (MP/s is MB/s here)", original / 1e6)
        .add("cjxl --lossless_jpeg=1", () -> forAll(this::cjxl))
        .add("Trigon, warm, with its proof", () -> forAll(this::encode))
        .run(0, 3);
    new Race("Restoring, one thread (MP/s is MB/s here)", original / 1e6)
        .add("djxl", () -> forAll(this::djxl))
        .add("Trigon, warm", () -> forAll(this::restore))
        .run(0, 3);
  }

  private void forAll(Step step) throws IOException {
    for (int file = 0; file < jpegs.size(); file++) {
      step.run(file);
    }
  }

  private Path coded(int file, String suffix) {
    return work.resolve(file + "." + suffix);
  }

  private Path restored() {
    return work.resolve("restored.jpg");
  }

  private void encode(int file) throws IOException {
    ENCODER.convert(jpegs.get(file), coded(file, "tri"), StandardCopyOption.REPLACE_EXISTING);
  }

  private void restore(int file) throws IOException {
    RESTORER.convert(coded(file, "tri"), restored(), StandardCopyOption.REPLACE_EXISTING);
  }

  private void cjxl(int file) throws IOException {
    Programs.run(
        "cjxl", "--lossless_jpeg=1", "--num_threads=1", jpegs.get(file), coded(file, "jxl"));
  }

  private void djxl(int file) throws IOException {
    Programs.run("djxl", "--num_threads=1", coded(file, "jxl"), restored());
  }
}
