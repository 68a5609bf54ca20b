package dev.trigon.cli.research;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.rd.Corpus;
import dev.trigon.lab.train.ResidualExport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Exports what rotations are trained on. */
@Command(
    name = "residuals",
    description =
        "Export the cosine coefficients of luma's residuals, as a .npy file for each class.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon residuals photos/ --out residuals",
      "  trigon residuals photos/ --out flat --variant b2,tune=psnr,block=8"
    })
public final class ResidualsCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = CorpusOptions.INPUTS)
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "The folder for the arrays and for columns.csv, which names their frequencies.")
  private Path out;

  @Option(
      names = "--variant",
      paramLabel = "SPEC",
      order = 2,
      description = "How to encode, as in rd; once for each variant (default: b2, dct).")
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--qualities",
      paramLabel = "Q",
      split = ",",
      defaultValue = "40,80",
      order = 3,
      description = "Their levels (default: 40,80).")
  private List<Double> qualities;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace existing outputs.")
  private boolean force;

  @Mixin private CorpusOptions corpusOptions;

  public ResidualsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ResidualExport export = new ResidualExport(variants());
    ResultFolder folder = new ResultFolder(out, ResidualExport.names(), inputs);
    Corpus corpus = corpusOptions.corpus(inputs, folder::holds);
    folder.prepare(force);
    int pictures;
    try (ProgressBar bar = new ProgressBar(console, "encoding", true)) {
      pictures = corpus.forEach(export::add, bar, console::message);
    }
    for (String name : ResidualExport.names()) {
      folder.file(name).write(stream -> export.write(name, stream));
    }
    console.message(
        out
            + ": "
            + Units.count(export.pieces(), "piece")
            + " of "
            + Units.count(pictures, "picture"));
    return ExitCode.OK;
  }

  private List<Variant> variants() throws IOException {
    List<Variant> variants = new ArrayList<>();
    try {
      for (String spec : specs.isEmpty() ? List.of("b2", "dct") : specs) {
        Variant variant = Variant.parse(spec, TrigonCoder.FULL, qualities, corpusOptions.reader());
        if (!(variant.coder() instanceof TrigonCoder)) {
          throw new IllegalArgumentException("only b2, dct and mixed have residuals to export");
        }
        variants.add(variant);
      }
    } catch (IllegalArgumentException e) {
      throw Usage.error(command, String.valueOf(e.getMessage()));
    }
    return variants;
  }
}
