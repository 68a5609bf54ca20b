package dev.trigon.cli.research;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.gain.LinearTransform;
import dev.trigon.lab.gain.Secondary;
import dev.trigon.lab.gain.Support;
import dev.trigon.lab.inspect.Basis;
import dev.trigon.lab.inspect.Sheet;
import dev.trigon.lab.tables.ClassNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Draws a transform's basis. */
@Command(
    name = "basis",
    description = "Draw the basis functions of a transform.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon basis 8 basis.png",
      "  trigon basis 8 rotated.svg --transform b2-rotated --mode 0",
      "  trigon basis 8 mine.svg --transform mine.npy"
    })
public final class BasisCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "N", description = "The samples along a side, 1 to 64.")
  private int side;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The picture or SVG file to write, or - for standard output.")
  private Path out;

  @Option(
      names = "--transform",
      paramLabel = "NAME|FILE",
      order = 1,
      description =
          "b2 (default), b2-weighted, b2-rotated, dct, dct-rotated, or a matrix as gain takes it.")
  private String name = LinearTransform.B2;

  @Option(
      names = "--cut",
      paramLabel = "rising|upper|lower",
      order = 2,
      description = "The cut that the triangle comes from (default: lower).")
  private TriangleCut cut = TriangleCut.LOWER;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      order = 3,
      description =
          "A rotation's prediction: smooth (default), dc, or an angle such as 0, 45 or 90.")
  private String mode = "smooth";

  @Option(
      names = "--rotation",
      paramLabel = "1|2",
      order = 4,
      description = "Which of that mode's rotations (default: 1).")
  private int rotation = 1;

  @Mixin private TransformOptions transforms;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace an existing output.")
  private boolean force;

  public BasisCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Usage.inRange(command, "N", side, 1, Basis.MAX_SIDE);
    Usage.inRange(command, "--rotation", rotation, 1, Kernels.ROTATIONS);
    boolean builtIn = LinearTransform.NAMES.contains(name);
    Path matrix = builtIn ? null : FileNames.ofArgument(name);
    if (matrix != null && Files.notExists(matrix)) {
      if (!name.contains("=")) {
        throw Usage.error(
            command,
            "'" + name + "' is no file, nor one of " + String.join(", ", LinearTransform.NAMES));
      }
      matrix = FileNames.ofArgument(name.substring(name.indexOf('=') + 1));
    }
    DrawingFile file =
        new DrawingFile(
            console, command, out, force, Stream.ofNullable(matrix).toArray(Path[]::new));
    if (side > Shape.SUPERBLOCK && (file.isSvg() || name.equals(LinearTransform.DCT))) {
      throw Usage.error(command, "for SVG and for dct, N must be 1 to " + Shape.SUPERBLOCK);
    }
    file.write(matrix == null ? drawBuiltIn(file.sheets()) : drawOwn(matrix, file.sheets()));
    return ExitCode.OK;
  }

  private Sheet drawBuiltIn(Sheet.Factory sheets) throws IOException {
    boolean square = name.startsWith(LinearTransform.DCT);
    Support support = new Support(side, square ? Cut.SQUARE : cut.cut, 0);
    if (name.equals(LinearTransform.rotatedName(support))) {
      support = square || support.isCoded() ? support : new Support(side + 1, cut.cut, 1);
      if (!support.isCoded()) {
        throw Usage.error(
            command, "the codec rotates pieces of side 4, 8, 16 and 32, and triangles of one less");
      }
      Secondary secondary = new Secondary(transforms.rotations(), support, mode(), rotation - 1);
      return Basis.draw(LinearTransform.rotated(support, secondary), support, sheets);
    }
    return Basis.draw(
        name.equals(LinearTransform.WEIGHTED)
            ? LinearTransform.weighted(support)
            : LinearTransform.cosine(support),
        support,
        sheets);
  }

  private int mode() {
    List<String> names = ClassNames.MODES.stream().map(ClassNames::ofMode).toList();
    int index = names.indexOf(mode.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw Usage.error(
          command, "--mode is one of " + String.join(", ", names) + ", not '" + mode + "'");
    }
    return ClassNames.MODES.get(index);
  }

  private Sheet drawOwn(Path matrix, Sheet.Factory sheets) throws IOException {
    LinearTransform transform = TransformOptions.read(name, matrix);
    Support triangle = new Support(side, cut.cut, 0);
    Support support =
        transform.samples() == triangle.samples() ? triangle : new Support(side, Cut.SQUARE, 0);
    if (transform.samples() != support.samples()) {
      throw new Failure(
          "%s: the matrix has the wrong shape, %sx%2$s; at side %s a triangle has %s samples and a square %s"
              .formatted(matrix, transform.samples(), side, triangle.samples(), support.samples()));
    }
    return Basis.draw(transform, support, sheets);
  }
}
