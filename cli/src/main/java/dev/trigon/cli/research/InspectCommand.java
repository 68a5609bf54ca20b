package dev.trigon.cli.research;

import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.pipeline.Inspector;
import dev.trigon.lab.inspect.Census;
import dev.trigon.lab.inspect.Drawing;
import dev.trigon.lab.inspect.HeatMap;
import dev.trigon.lab.inspect.Mesh;
import dev.trigon.lab.inspect.Sheet;
import dev.trigon.lab.report.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows how a file is built. */
@Command(
    name = "inspect",
    description = "Show a .tri file's triangles, and where its bits went.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon inspect photo.tri                        prints the tables only",
      "  trigon inspect photo.tri mesh.svg",
      "  trigon inspect photo.tri bits.png --view bits"
    })
public final class InspectCommand implements Callable<Integer> {
  /** By default a drawing is enlarged up to this many pixels a side. */
  private static final int COMFORTABLE_SIDE = 2400;

  enum View {
    MESH,
    BITS
  }

  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A .tri file, or - for standard input.")
  private Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description = "The picture or SVG file to write, or - for standard output.")
  private @Nullable Path out;

  @Option(
      names = "--view",
      paramLabel = "mesh|bits",
      description = "The mesh over the picture (default), or a heat map of bits.")
  private View view = View.MESH;

  @Option(
      names = "--plane",
      paramLabel = "0..2",
      description = "0 is luma, 1 and 2 are chroma (default: luma's mesh, the bits of all).")
  private @Nullable Integer plane;

  @Option(
      names = "--scale",
      paramLabel = "1..16",
      description = "Enlarge so many times (default: up to 4, by the picture's size).")
  private @Nullable Integer scale;

  @Option(
      names = {"-f", "--force"},
      description = "Replace an existing output.")
  private boolean force;

  @Option(names = "--json", description = "Print one JSON object in place of the tables.")
  private boolean json;

  @Mixin private LimitOptions limits;

  public InspectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Usage.inRange(command, "--plane", plane == null ? 0 : plane, 0, 2);
    Usage.inRange(command, "--scale", scale == null ? 1 : scale, 1, 16);
    if (json && out != null && PathArguments.isStandardOutput(out)) {
      throw Usage.error(command, "--json and the drawing cannot share standard output");
    }
    Input input = PathArguments.input(console, file, limits.maxBytes());
    DrawingFile target = out == null ? null : new DrawingFile(console, command, out, force, file);
    Census census;
    try (InputStream in = input.open()) {
      census = inspect(input, new TriFile(ByteSource.of(in), limits.decodeOptions()), target);
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(input, e);
    }
    if (json) {
      console.json(census::writeFields);
      return ExitCode.OK;
    }
    for (String line : Table.lines(census.tables())) {
      if (out != null && PathArguments.isStandardOutput(out)) {
        console.message(line);
      } else {
        console.result(line);
      }
    }
    return ExitCode.OK;
  }

  private Census inspect(Input input, TriFile tri, @Nullable DrawingFile target)
      throws IOException {
    Census census = new Census(tri);
    if (target == null) {
      Inspector.visit(tri, census);
    } else {
      Drawing drawing = startDrawing(input, tri, target.sheets());
      Inspector.visit(tri, census.andThen(drawing));
      target.write(drawing.finish());
    }
    return census;
  }

  private Drawing startDrawing(Input input, TriFile tri, Sheet.Factory sheets) throws IOException {
    if (tri.header().lossless()) {
      throw new IOException("the file is lossless, so it has no triangles to draw");
    }
    int chosen = plane == null ? 0 : plane;
    if (chosen >= tri.header().format().colourChannels()) {
      throw new IOException("the picture is grey, so it has no plane " + chosen);
    }
    int width = tri.header().grid().width();
    int height = tri.header().grid().height();
    int times =
        scale != null
            ? scale
            : Math.max(1, Math.min(4, COMFORTABLE_SIDE / Math.max(width, height)));
    return view == View.BITS
        ? new HeatMap(width, height, each -> plane == null || each == chosen, times, sheets)
        : new Mesh(input.decode(limits.decodeOptions()), chosen, times, sheets);
  }
}
