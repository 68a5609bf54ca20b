package dev.trigon.cli.research;

import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.lab.curves.Bootstrap;
import dev.trigon.lab.rd.CloseUp;
import dev.trigon.lab.rd.Corpus;
import dev.trigon.lab.rd.ExperimentDesign;
import dev.trigon.lab.rd.Journal;
import dev.trigon.lab.rd.Results;
import dev.trigon.lab.rd.Sweep;
import dev.trigon.lab.report.Report;
import dev.trigon.lab.report.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

  @Spec private CommandSpec command;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = CorpusOptions.INPUTS)
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 1,
      description =
          "The folder for index.html, points.csv, summary.json, the charts and their LaTeX.")
  private Path folder;

  @Mixin private ExperimentOptions experimentOptions;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 20,
      description = "The seed of the bootstrap that gives the means their intervals (default: 1).")
  private long seed = 1;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace such files even if no experiment wrote them.")
  private boolean force;

  @Option(names = "--quiet", order = 51, description = "Report only what was skipped.")
  private boolean quiet;

  @Mixin private ThreadOption threads;
  @Mixin private CorpusOptions corpusOptions;

  public RdCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    int most = threads.count();
    ExperimentDesign experiment = experimentOptions.experiment(console, corpusOptions.reader());
    Bootstrap bootstrap = new Bootstrap(seed);
    ResultFolder files = new ResultFolder(folder, Report.FILE_NAMES, inputs);
    Path journalFile = folder.resolve(Journal.FILE_NAME);
    Corpus corpus =
        corpusOptions.corpus(
            inputs, file -> files.holds(file) || ResultFolder.isSame(file, journalFile));
    // A folder with a journal is an experiment's own, and its results may be replaced.
    files.prepare(force || Files.exists(journalFile));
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
        throw new Failure(Corpus.NO_PICTURE);
      }
      List<CloseUp> closeUps =
          CloseUp.of(results, corpus, most, bar.part(SWEEP_SHARE, 1), console::message);
      List<String> words = new ArrayList<>(List.of(command.root().name()));
      words.addAll(command.root().commandLine().getParseResult().originalArgs());
      write(files, Report.files(results, closeUps, bootstrap, words));
    }
    if (!quiet) {
      print(results, bootstrap, start);
    }
    return results.complete().size() == results.subjects().size() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Removes an earlier run's files that this one does not make, so that none is stale. */
  private void write(ResultFolder files, Map<String, String> texts) throws IOException {
    for (String name : Report.FILE_NAMES) {
      String text = texts.get(name);
      if (text == null) {
        Files.deleteIfExists(folder.resolve(name));
      } else {
        files.write(name, text);
      }
    }
  }

  private Journal openJournal() throws IOException {
    try {
      return new Journal(folder);
    } catch (IOException e) {
      throw Failure.of(folder, e);
    }
  }

  private void print(Results results, Bootstrap bootstrap, long start) throws IOException {
    for (String line : new Tables(results, bootstrap).lines()) {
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
