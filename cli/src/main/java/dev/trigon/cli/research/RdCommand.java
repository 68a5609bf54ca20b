package dev.trigon.cli.research;

import dev.trigon.DecodeOptions;
import dev.trigon.cli.options.ArchiveOption;
import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.PictureReader;
import dev.trigon.lab.coders.PictureSource;
import dev.trigon.lab.rd.CloseUp;
import dev.trigon.lab.rd.Corpus;
import dev.trigon.lab.rd.ExperimentDesign;
import dev.trigon.lab.rd.Journal;
import dev.trigon.lab.rd.Results;
import dev.trigon.lab.rd.Sweep;
import dev.trigon.lab.report.Report;
import dev.trigon.lab.report.Tables;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a rate-distortion experiment. */
@Command(
    name = "rd",
    description = "Measure rate-distortion curves: triangles against DCT blocks and other codecs.",
    footerHeading = "%nExamples (run one again to resume it):%n",
    footer = {
      "  trigon rd photos/ --out results",
      "  trigon rd photos.tar.gz --out results --preset textbook --peers",
      "  trigon rd photos/ --out cuts --variant b2 --variant one=b2,cuts=rising",
      "  trigon rd photos/ --out own --variant b2 --peer jxl \\",
      "    'cjxl -d {level} {in} {coded.jxl}' 'djxl {coded} {out}' 0.6,1.1,3,9"
    })
public final class RdCommand implements Callable<Integer> {
  /** The share of the progress bar before the close-ups. */
  private static final double SWEEP_SHARE = 0.93;

  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Pictures, folders, and zip or tar archives.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "The folder for index.html, points.csv, summary.json and the charts.")
  private Path folder;

  @Mixin private ExperimentOptions experimentOptions;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace such files even if no experiment wrote them.")
  private boolean force;

  @Option(names = "--quiet", order = 51, description = "Report only what was skipped.")
  private boolean quiet;

  @Mixin private ArchiveOption archives;
  @Mixin private ThreadOption threads;
  @Mixin private LimitOptions limits;

  public RdCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    int most = threads.count();
    DecodeOptions decoding = limits.decodeOptions();
    PictureSource reader =
        (bytes, notices) ->
            PictureReader.read(bytes, decoding, notice -> notices.accept(notice.message()));
    ExperimentDesign experiment = experimentOptions.experiment(console, reader);
    Corpus corpus =
        new Corpus(inputs, archives.walker(limits), reader, this::isOwnFile, Failure::describe);
    prepareFolder();
    long start = System.nanoTime();
    Results results;
    try (Journal journal = openJournal();
        ProgressBar bar = new ProgressBar(console, "measuring", !quiet)) {
      results = Sweep.run(experiment, corpus, journal, most, bar.part(0, SWEEP_SHARE));
      results
          .skipped()
          .forEach(skip -> console.message("skipped " + skip.name() + ": " + skip.reason()));
      if (!quiet) {
        results.notices().forEach(notice -> console.message(notice.image() + ": " + notice.text()));
      }
      if (results.subjects().isEmpty()) {
        throw new Failure("the inputs hold no picture that can be read");
      }
      List<CloseUp> closeUps =
          CloseUp.of(results, corpus, most, bar.part(SWEEP_SHARE, 1), console::message);
      write(Report.files(results, closeUps));
    }
    if (!quiet) {
      print(results, start);
    }
    return results.complete().size() == results.subjects().size() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Removes an earlier run's files that this one does not make, so that none is stale. */
  private void write(Map<String, String> files) throws IOException {
    for (String name : Report.FILE_NAMES) {
      String text = files.get(name);
      if (text == null) {
        Files.deleteIfExists(folder.resolve(name));
      } else {
        output(name, true).write(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
      }
    }
  }

  /** A folder with a journal is an experiment's own, and its results may be replaced. */
  private void prepareFolder() throws IOException {
    for (Path input : inputs) {
      if (Files.notExists(input)) {
        throw new Failure(input + ": no such file or folder");
      }
    }
    Files.createDirectories(folder);
    boolean replace = force || Files.exists(folder.resolve(Journal.FILE_NAME));
    for (String name : Report.FILE_NAMES) {
      output(name, replace);
    }
  }

  private Output output(String name, boolean replace) throws IOException {
    return OutputFile.of(folder.resolve(name), replace, inputs.toArray(Path[]::new));
  }

  private Journal openJournal() throws IOException {
    try {
      return new Journal(folder);
    } catch (IOException e) {
      throw Failure.of(folder, e);
    }
  }

  private boolean isOwnFile(Path file) {
    String name = String.valueOf(file.getFileName());
    try {
      return (Report.FILE_NAMES.contains(name) || name.equals(Journal.FILE_NAME))
          && Files.isSameFile(file, folder.resolve(name));
    } catch (IOException notInTheFolder) {
      return false;
    }
  }

  private void print(Results results, long start) throws IOException {
    for (String line : new Tables(results).lines()) {
      console.result(line);
    }
    console.message(
        folder.resolve("index.html")
            + ": "
            + Units.count(results.subjects().size(), "picture")
            + (results.skipped().isEmpty() ? "" : ", " + results.skipped().size() + " skipped")
            + (results.resumed() == 0
                ? ""
                : ", " + Units.count(results.resumed(), "point") + " resumed")
            + ", "
            + Units.secondsSince(start));
  }
}
