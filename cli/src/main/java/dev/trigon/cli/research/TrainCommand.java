package dev.trigon.cli.research;

import dev.trigon.Monitor;
import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.lab.rd.Corpus;
import dev.trigon.lab.tables.TableFile;
import dev.trigon.lab.train.Trainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Trains a table for experiments. */
@Command(
    name = "train",
    description = "Train rotations and probabilities on pictures, as a table for rd.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon train photos/ --out trained.npz",
      "  trigon train photos/ --rotations mine.npz --out fitted.npz",
      "  trigon rd others/ --out results --variant b2 --variant b2,table=fitted.npz"
    })
public final class TrainCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = CorpusOptions.INPUTS)
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "TABLE.npz",
      order = 1,
      description = "The table to write.")
  private Path out;

  @Option(
      names = "--rotations",
      paramLabel = "TABLE|builtin",
      order = 2,
      description =
          "Keep these rotations, and fit only the probabilities: a .npz file or a folder of matrices by class, or the codec's own.")
  private @Nullable Path rotations;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace an existing output.")
  private boolean force;

  @Mixin private ThreadOption threads;
  @Mixin private CorpusOptions corpusOptions;

  public TrainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    int most = threads.count();
    Corpus corpus = corpusOptions.corpus(inputs, file -> ResultFolder.isSame(file, out));
    Output output =
        OutputFile.of(
            out,
            force,
            Stream.concat(inputs.stream(), Stream.ofNullable(rotations)).toArray(Path[]::new));
    Trainer trainer = new Trainer(given());
    int pictures = corpus.forEach(trainer::add, Monitor.NONE, console::message);
    try (ProgressBar bar = new ProgressBar(console, "training", true)) {
      trainer.train(most, bar);
    }
    output.write(trainer::write);
    console.message(
        output + ": " + Units.count(pictures, "picture") + ", " + Units.secondsSince(start));
    return ExitCode.OK;
  }

  private @Nullable RotationTable given() throws IOException {
    if (rotations == null) {
      return null;
    }
    return rotations.toString().equals("builtin")
        ? RotationTable.standard()
        : new TableFile(rotations).rotations();
  }
}
