package dev.trigon.spark;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Trigon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times two executors against the command on two threads, each from its start to its exit, on so
 * many copies of a folder of pictures that the command takes about the given time. Run it from the
 * root of the checkout.
 */
public final class Throughput {
  private static final double DEFAULT_SECONDS = 180;

  /** The part of the length that the run which sizes the job takes at least. */
  private static final double TRIAL_SHARE = 0.1;

  private final Path pictures;
  private final Path work;
  private final Path in;
  private final Path log;
  private int copies;

  private Throughput(Path pictures, Path work) throws IOException {
    this.pictures = pictures;
    this.work = work;
    this.in = Files.createDirectory(work.resolve("in"));
    this.log = work.resolve("log");
  }

  public static void main(String[] args) throws Exception {
    if (args.length < 1 || args.length > 2 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println("Usage: Throughput FOLDER [SECONDS]");
      System.exit(2);
    }
    double seconds = args.length == 2 ? Double.parseDouble(args[1]) : DEFAULT_SECONDS;
    Path work = Files.createTempDirectory("trigon-throughput");
    try {
      new Throughput(Path.of(args[0]).toRealPath(), work).run(seconds);
    } finally {
      try (Stream<Path> paths = Files.walk(work)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private void run(double seconds) throws Exception {
    LocalCluster cluster = new LocalCluster(Path.of("spark/target"), work);
    growTo(1);
    // The launcher may first build the command and its start-up archive.
    command("warm");
    double trial;
    do {
      growTo(2 * copies);
      trial = command("trial" + copies);
    } while (trial < TRIAL_SHARE * seconds);
    growTo((int) Math.ceil(copies * seconds / trial));

    double commandSeconds = command("command");
    long start = System.nanoTime();
    await(cluster.submit(log, List.of(), "encode", in, work.resolve("spark")));
    double sparkSeconds = (System.nanoTime() - start) / 1e9;

    List<Path> files = filesIn(work.resolve("command"));
    if (!files.equals(filesIn(work.resolve("spark")))) {
      throw new IOException("the two sides wrote different files");
    }
    double megapixels = 0;
    for (Path name : files) {
      Path file = work.resolve("command").resolve(name);
      if (Files.mismatch(file, work.resolve("spark").resolve(name)) >= 0) {
        throw new IOException(name + " differs between the two sides");
      }
      FileInfo info = Trigon.info(file, DecodeOptions.DEFAULT);
      megapixels += info.width() / 1e6 * info.height();
    }
    print("%d files, %.0f megapixels, the same bytes on both sides", files.size(), megapixels);
    print(
        "command, two threads: %.1f s, %.2f megapixels a second",
        commandSeconds, megapixels / commandSeconds);
    print(
        "Spark, two executors: %.1f s, %.2f megapixels a second",
        sparkSeconds, megapixels / sparkSeconds);
    print("ratio: %.2f", commandSeconds / sparkSeconds);
    print(
        "100 million photographs of 12 megapixels: %.0f core-days",
        12e8 / megapixels * 2 * sparkSeconds / 86_400);
  }

  private void growTo(int count) throws IOException {
    for (; copies < count; copies++) {
      Files.createSymbolicLink(in.resolve("copy" + copies), pictures);
    }
  }

  /** Returns the seconds that the command takes. */
  private double command(String out) throws Exception {
    long start = System.nanoTime();
    await(
        new ProcessBuilder(
                "./trigon", "encode", in.toString(), work.resolve(out).toString(), "--threads", "2")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start());
    return (System.nanoTime() - start) / 1e9;
  }

  private void await(Process process) throws Exception {
    if (process.waitFor() != 0) {
      throw new IOException("a run failed:\n" + Files.readString(log));
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
