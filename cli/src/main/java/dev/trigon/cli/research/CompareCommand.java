package dev.trigon.cli.research;

import com.google.gson.stream.JsonWriter;
import dev.trigon.Picture;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.metrics.Differences;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.formats.api.Notice;
import dev.trigon.lab.metrics.Metric;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
    if (PathArguments.isStandardInput(first) && PathArguments.isStandardInput(second)) {
      throw Usage.error(command, "only one picture can come from standard input");
    }
    List<Notice> differences = new ArrayList<>();
    Picture original = read(first, "in reading the original, ", differences);
    Picture decoded = read(second, "in reading the copy, ", differences);
    differences.addAll(Differences.between(original, decoded));
    if (!Arrays.equals(profileOf(original), profileOf(decoded))
        || !original.metadata().cicp().equals(decoded.metadata().cicp())) {
      console.message(
          "the colour profiles differ; each picture's transfer curve is applied, and its primaries are not");
    }
    Map<Metric, Double> scores = Metric.scoreAll(original, new Ssimulacra2(original), decoded);
    if (json) {
      console.json(writer -> writeFields(scores, differences, writer));
    } else {
      print(scores);
      for (Notice difference : differences) {
        console.result("%-14s%s".formatted("Not scored:", difference.message()));
      }
    }
    return ExitCode.OK;
  }

  private static byte[] profileOf(Picture picture) {
    return picture.metadata().iccProfile().orElse(new byte[0]);
  }

  private static void writeFields(
      Map<Metric, Double> scores, List<Notice> differences, JsonWriter json) throws IOException {
    for (Map.Entry<Metric, Double> entry : scores.entrySet()) {
      Metric metric = entry.getKey();
      double score = entry.getValue();
      json.name(metric.field())
          .value(Double.isFinite(score) ? new BigDecimal(metric.format(score)) : null);
    }
    json.name("differences").beginArray();
    for (Notice difference : differences) {
      json.beginObject();
      json.name("kind").value(difference.kind().name().toLowerCase(Locale.ROOT));
      json.name("message").value(difference.message());
      json.endObject();
    }
    json.endArray();
  }

  private void print(Map<Metric, Double> scores) throws IOException {
    for (Map.Entry<Metric, Double> entry : scores.entrySet()) {
      Metric metric = entry.getKey();
      double score = entry.getValue();
      String unit = metric.isPsnr() ? " dB" : "";
      String value = Double.isFinite(score) ? metric.format(score) + unit : "infinite";
      console.result("%-14s%s".formatted(metric.label() + ":", value));
    }
  }

  /** Whatever the reader leaves out is not scored, and so joins the differences. */
  private Picture read(Path path, String preface, List<Notice> differences) throws IOException {
    Input input = PathArguments.input(console, path, limits.maxBytes());
    try {
      return input.picture(
          limits.decodeOptions(),
          notice -> {
            if (notice.isLoss()) {
              differences.add(new Notice(notice.kind(), preface + notice.message()));
            }
            if (json || !notice.isLoss()) {
              console.message(input + ": " + notice.message());
            }
          });
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(input, e);
    }
  }
}
