package dev.trigon.cli.research;

import dev.trigon.Picture;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.lab.inspect.RasterSheet;
import dev.trigon.lab.inspect.Sheet;
import dev.trigon.lab.inspect.SvgSheet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Where a drawing goes: a file in the format that its suffix names, or PNG on standard output. */
final class DrawingFile {
  private final Console console;

  /** Null for SVG. */
  private final @Nullable OutputFormat format;

  private final Output output;

  /** Checks, before any work is spent, that the drawing may be written. */
  DrawingFile(Console console, CommandSpec command, Path path, boolean force, Path... inputs)
      throws IOException {
    this.console = console;
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      format = null;
    } else if (PathArguments.isStandardOutput(path)) {
      format = OutputFormat.PNG;
    } else {
      format =
          OutputFormat.ofFileName(path.toString())
              .orElseThrow(() ->
                  Usage.error(
                      command, path + ": the suffix names no picture format; try .png or .svg"));
    }
    this.output = PathArguments.output(console, path, force, inputs);
  }

  boolean isSvg() {
    return format == null;
  }

  Sheet.Factory sheets() {
    return isSvg() ? SvgSheet::new : RasterSheet::new;
  }

  /** Writes one of this file's {@link #sheets}. */
  void write(Sheet sheet) throws IOException {
    OutputFormat pixels = format;
    if (pixels == null) {
      output.write(out -> out.write(((SvgSheet) sheet).svg().getBytes(StandardCharsets.UTF_8)));
    } else {
      Picture drawing = ((RasterSheet) sheet).picture();
      output.write(out ->
          PictureWriter.write(drawing, pixels, out, notice -> console.message(notice.message())));
    }
  }
}
