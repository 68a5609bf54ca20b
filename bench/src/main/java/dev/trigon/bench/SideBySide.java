package dev.trigon.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times Trigon beside its peers on the {@link Mosaic} of a folder, and prints the ratios. */
public final class SideBySide {
  @FunctionalInterface
  private interface Section {
    void run(Subject mosaic) throws IOException, RunnerException;
  }

  private SideBySide() {}

  private static Map<String, Section> sections() {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("decode", WarmRaces::decode);
    sections.put("decode-high", WarmRaces::decodeHigh);
    sections.put("decode-others", WarmRaces::decodeOthers);
    sections.put("thumbnail", mosaic -> WarmRaces.thumbnail(elevenMegapixels(mosaic)));
    sections.put("sizes", mosaic -> SizeRaces.sizes(mosaic.repeated(4000, 3000)));
    sections.put("views", SizeRaces::views);
    sections.put("lossless", WarmRaces::lossless);
    sections.put("encode", WarmRaces::encode);
    sections.put("encode-fast", WarmRaces::encodeFast);
    sections.put("efforts", mosaic -> Ladder.draw(mosaic.middles()));
    sections.put(
        "threads",
        mosaic -> {
          WarmRaces.threads(mosaic, 3);
          WarmRaces.threads(small(mosaic), 15);
        });
    sections.put("transform", mosaic -> transform());
    sections.put(
        "kernels", _ -> TwinBenchmark.compare("-XX:+IgnoreUnrecognizedVMOptions", "-XX:UseAVX=2"));
    sections.put("cold", mosaic -> ColdRaces.smallCommands(small(mosaic)));
    sections.put("encode-command", mosaic -> ColdRaces.encodeCommand(sevenMegapixels(mosaic)));
    sections.put("decode-command", mosaic -> ColdRaces.decodeCommand(sevenMegapixels(mosaic)));
    sections.put("first-write", mosaic -> ColdRaces.firstWrite(mosaic.repeated(2048, 2048)));
    sections.put("first-read", mosaic -> ColdRaces.firstRead(elevenMegapixels(mosaic)));
    sections.put("target-size", mosaic -> ColdRaces.targetSize(elevenMegapixels(mosaic)));
    sections.put("target-score", mosaic -> ColdRaces.targetScore(elevenMegapixels(mosaic)));
    sections.put("jpeg", ColdRaces::reversibleJpegs);
    sections.put("large", ColdRaces::large);
    return sections;
  }

  /** Of Kodak's mosaic, this is the first photograph. */
  private static Subject small(Subject mosaic) throws IOException {
    return mosaic.repeated(768, 512);
  }

  private static Subject sevenMegapixels(Subject mosaic) throws IOException {
    return mosaic.repeated(3072, 2304);
  }

  private static Subject elevenMegapixels(Subject mosaic) throws IOException {
    return mosaic.repeated(4096, 2688);
  }

  /** Takes a folder of PNG pictures, then the sections to run: by default, all. */
  public static void main(String[] args) throws IOException, RunnerException {
    Map<String, Section> sections = sections();
    Collection<String> chosen =
        args.length < 2 ? sections.keySet() : List.of(args).subList(1, args.length);
    if (args.length == 0 || !sections.keySet().containsAll(chosen)) {
      System.err.println("usage: bench/compare FOLDER [SECTION...]");
      System.err.println("sections: " + String.join(" ", sections.keySet()));
      System.exit(2);
    }
    Path work = Files.createTempDirectory("trigon-bench");
    try {
      Subject mosaic = new Subject(Mosaic.of(Path.of(args[0])), work);
      for (String name : chosen) {
        Objects.requireNonNull(sections.get(name)).run(mosaic);
      }
    } finally {
      try (Stream<Path> files = Files.walk(work)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void transform() throws RunnerException {
    System.out.printf("%nForward transform at side 32, by JMH%n");
    OptionsBuilder options = new OptionsBuilder();
    options.include(TransformBenchmark.class.getName() + ".(forward|paper)").param("size", "32");
    for (RunResult result : new Runner(options.verbosity(VerboseMode.SILENT).build()).run()) {
      System.out.printf(
          Locale.ROOT,
          "  %-56s %9.0f ns%n",
          result.getPrimaryResult().getLabel(),
          result.getPrimaryResult().getScore());
    }
  }
}
