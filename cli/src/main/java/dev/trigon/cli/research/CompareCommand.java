package dev.trigon.cli.research;

import dev.trigon.Picture;
import dev.trigon.cli.console.Console;
import dev.trigon.cli.console.Failure;
import dev.trigon.cli.console.Json;
import dev.trigon.cli.files.Input;
import dev.trigon.cli.options.LimitOptions;
import dev.trigon.cli.options.Usage;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.metrics.Ssimulacra2;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores a picture against its original. */
@Command(
    name = "compare",
    description = "Score a picture against its original: PSNR, SSIM, MS-SSIM and SSIMULACRA 2.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon compare photo.png photo.tri",
      "  trigon compare photo.png photo.jpg --json"
    })
public final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "A", description = "The original, in any format.")
  private Path first;

  @Parameters(index = "1", paramLabel = "B", description = "A picture of the same size.")
  private Path second;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private LimitOptions limits;

  public CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (Input.isStandard(first) && Input.isStandard(second)) {
      throw Usage.error(command, "only one picture can come from standard input");
    }
    Picture original = read(first);
    Picture decoded = read(second);
    if (original.metadata().iccProfile().isPresent()
        != decoded.metadata().iccProfile().isPresent()) {
      console.message(
          "only one picture has a colour profile; the samples are compared as they are");
    }
    Map<Metric, Double> scores = Metric.scoreAll(original, new Ssimulacra2(original), decoded);
    Json object = new Json();
    for (Map.Entry<Metric, Double> entry : scores.entrySet()) {
      Metric metric = entry.getKey();
      double score = entry.getValue();
      boolean finite = Double.isFinite(score);
      if (json) {
        object.put(metric.field(), finite ? new BigDecimal(metric.format(score)) : null);
      } else {
        String unit = metric == Metric.PSNR ? " dB" : "";
        console.result(
            "%-14s%s"
                .formatted(
                    metric.label() + ":", finite ? metric.format(score) + unit : "infinite"));
      }
    }
    if (json) {
      console.result(object);
    }
    return ExitCode.OK;
  }

  private Picture read(Path path) throws IOException {
    Input input = Input.of(console, path, limits.maxBytes());
    try {
      return input.picture(
          limits.decodeOptions(), notice -> console.message(input + ": " + notice));
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(input, e);
    }
  }
}
