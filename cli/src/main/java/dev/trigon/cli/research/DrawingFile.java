package dev.trigon.cli.research;

import dev.trigon.Picture;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/** Where a drawing goes: a file in the format that its suffix names, or PNG on standard output. */
final class DrawingFile {
  private final Console console;
  private final OutputFormat format;
  private final Output output;

  /** Checks, before any work is spent, that the drawing may be written. */
  DrawingFile(Console console, CommandSpec command, Path path, boolean force, Path... inputs)
      throws IOException {
    this.console = console;
    this.format =
        PathArguments.isStandardOutput(path)
            ? OutputFormat.PNG
            : OutputFormat.ofFileName(path.toString())
                .orElseThrow(
                    () ->
                        Usage.error(
                            command, path + ": the suffix names no picture format; try .png"));
    this.output = PathArguments.output(console, path, force, inputs);
  }

  void write(Picture drawing) throws IOException {
    output.write(
        out ->
            PictureWriter.write(drawing, format, out, notice -> console.message(notice.message())));
  }
}
