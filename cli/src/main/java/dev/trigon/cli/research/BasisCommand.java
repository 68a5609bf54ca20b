package dev.trigon.cli.research;

import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.lab.inspect.Basis;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Draws the transform's basis. */
@Command(
    name = "basis",
    description = "Draw the basis functions of the triangle transform.",
    footerHeading = "%nExamples:%n",
    footer = "  trigon basis 8 basis.png")
public final class BasisCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "N",
      description = "The samples along a triangle's side, 1 to 64.")
  private int side;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The picture to write, or - for standard output.")
  private Path out;

  @Option(
      names = {"-f", "--force"},
      description = "Replace an existing output.")
  private boolean force;

  public BasisCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Usage.inRange(command, "N", side, 1, Basis.MAX_SIDE);
    new DrawingFile(console, command, out, force).write(Basis.draw(side));
    return ExitCode.OK;
  }
}
