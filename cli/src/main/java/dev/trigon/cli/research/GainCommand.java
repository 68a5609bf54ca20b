package dev.trigon.cli.research;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.ProgressBar;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.internal.partition.Shape;
import dev.trigon.lab.gain.Gain;
import dev.trigon.lab.gain.GainCharts;
import dev.trigon.lab.gain.GainMeter;
import dev.trigon.lab.gain.GainReport;
import dev.trigon.lab.gain.LinearTransform;
import dev.trigon.lab.gain.Source;
import dev.trigon.lab.gain.Support;
import dev.trigon.lab.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures transforms alone. */
@Command(
    name = "gain",
    description = "Measure transforms alone: coding gain, efficiency and energy compaction.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon gain --size 4,8,16 --model isotropic --rho 0.95 --out charts",
      "  trigon gain --model directional --angle 30 --transform mine=mine.npy",
      "  trigon gain photos/ --source residuals --json"
    })
public final class GainCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Option(
      names = "--size",
      paramLabel = "N",
      split = ",",
      defaultValue = "8",
      order = 1,
      description = "Block sizes, 2 to 32 (default: 8). The codec's own are 4, 8, 16 and 32.")
  private List<Integer> sizes;

  @Option(
      names = "--cut",
      paramLabel = "rising|upper|lower",
      order = 2,
      description = "How a block is cut: / (default), or \\ with that triangle first.")
  private TriangleCut cut = TriangleCut.RISING;

  @Mixin private SourceOptions sourceOptions;

  @Option(
      names = "--transform",
      paramLabel = "NAME=FILE",
      order = 20,
      description =
          "Add a matrix of your own, as .npy or CSV, with a function in each row; once for each.")
  private List<String> own = new ArrayList<>();

  @Mixin private TransformOptions transforms;

  @Option(names = "--json", order = 40, description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 41,
      description = "Draw SVG charts into this folder.")
  private @Nullable Path out;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace existing charts.")
  private boolean force;

  public GainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    sizes.forEach(size -> Usage.inRange(command, "--size", size, 2, Shape.SUPERBLOCK));
    GainMeter meter = meter();
    Source source = sourceOptions.source(meter);
    List<String> names = GainCharts.names(meter.sizes(), source);
    ResultFolder folder = out == null ? null : new ResultFolder(out, names, List.of());
    if (folder != null) {
      folder.prepare(force);
    }
    GainReport report;
    try (ProgressBar bar = new ProgressBar(console, "measuring", true)) {
      sourceOptions.fill(source, file -> folder != null && folder.holds(file), bar, console);
      report = new GainReport(meter, source, measure(meter, source));
      List<String> charts = folder == null ? List.of() : GainCharts.of(report, bar);
      for (int n = 0; folder != null && n < charts.size(); n++) {
        folder.write(names.get(n), charts.get(n));
      }
    }
    if (json) {
      console.json(report::writeFields);
    } else {
      for (String line : Table.lines(report.tables())) {
        console.result(line);
      }
    }
    return ExitCode.OK;
  }

  private static List<Gain> measure(GainMeter meter, Source source) throws IOException {
    List<Gain> rows = new ArrayList<>();
    for (Support support : meter.supports()) {
      if (!rows.addAll(meter.measure(source, support))) {
        throw new Failure("the pictures are too small for blocks of size " + support.size());
      }
    }
    return rows;
  }

  private GainMeter meter() throws IOException {
    List<LinearTransform> matrices = new ArrayList<>();
    GainMeter meter =
        new GainMeter(
            sizes.stream().distinct().toList(), cut.cut, transforms.rotations(), matrices);
    for (String spec : own) {
      String[] parts = spec.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isEmpty()) {
        throw Usage.error(
            command,
            "--transform takes NAME=FILE, not '"
                + spec
                + "'; the built-in transforms are always measured");
      }
      LinearTransform matrix = TransformOptions.read(parts[0], FileNames.ofArgument(parts[1]));
      if (LinearTransform.NAMES.contains(parts[0])
          || matrices.stream()
              .anyMatch(
                  each -> each.name().equals(parts[0]) && each.samples() == matrix.samples())) {
        throw Usage.error(command, "two transforms of one size are named '" + parts[0] + "'");
      } else if (meter.supports().stream().noneMatch(support -> meter.serves(matrix, support))) {
        throw new Failure(
            "%s: the matrix has the wrong shape, %sx%2$s; the pieces of this --size have %s samples"
                .formatted(
                    parts[1],
                    matrix.samples(),
                    meter.supports().stream()
                        .map(support -> Integer.toString(support.samples()))
                        .collect(Collectors.joining(", "))));
      }
      matrices.add(matrix);
    }
    return meter;
  }
}
